// A script is read once. Each thing in it is kept with the queries, counted from 0, that see it.
import { countWhile } from "../../syntax/arrays";

export interface Lifetime {
  from: number;
  until: number;
}

export const ALWAYS: Lifetime = { from: 0, until: Infinity };

export function isAlive({ from, until }: Lifetime, query: number): boolean {
  return from <= query && query < until;
}

/** Of things in the order of the script, the last that was there before a query. It may have ended since. */
export function lastBefore<T extends { lifetime: Lifetime }>(items: readonly T[], query: number): T | undefined {
  return items[countWhile(items.length, (at) => items[at].lifetime.from <= query) - 1];
}

interface Level {
  /** One `push` may make many levels, of which only the last can hold anything. */
  height: number;
  lifetimes: Lifetime[];
}

/** The stack of assertion levels, which gives lifetimes and ends them. */
export class AssertionStack {
  /** The next `check-sat`. */
  query = 0;
  /** `:global-declarations`. */
  keepsDeclarations = false;
  private readonly levels: Level[] = [{ height: 0, lifetimes: [] }];
  private readonly global: Lifetime[] = [];

  get height(): number {
    return this.top.height;
  }

  forAssertion(): Lifetime {
    return this.current(this.top.lifetimes);
  }

  forDeclaration(): Lifetime {
    return this.current(this.keepsDeclarations ? this.global : this.top.lifetimes);
  }

  push(count: number): void {
    if (count > 0) this.levels.push({ height: this.height + count, lifetimes: [] });
  }

  /** `count` must not be more than the height. */
  pop(count: number): void {
    const height = this.height - count;
    while (this.height > height) this.end((this.levels.pop() as Level).lifetimes);
    this.push(height - this.height);
  }

  resetAssertions(): void {
    this.pop(this.height);
    this.end(this.top.lifetimes);
  }

  reset(): void {
    this.resetAssertions();
    this.end(this.global);
    this.keepsDeclarations = false;
  }

  private get top(): Level {
    return this.levels[this.levels.length - 1];
  }

  private current(lifetimes: Lifetime[]): Lifetime {
    if (lifetimes.at(-1)?.from !== this.query) lifetimes.push({ from: this.query, until: Infinity });
    return lifetimes[lifetimes.length - 1];
  }

  private end(lifetimes: Lifetime[]): void {
    for (const lifetime of lifetimes.splice(0)) lifetime.until = this.query;
  }
}
