import { range, unique } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { Derivatives } from "./derivatives";
import { languagesOf } from "./languages";
import { LAST_CODE } from "./strings";

/** The first and last code of some characters. */
export type Characters = readonly [number, number];

/** A set of lengths: `accepts` tells the first ones, and from `start` on it repeats. */
export interface Lengths {
  accepts: boolean[];
  start: number;
}

/** The derivatives of a constant regular expression from which some word is accepted. State 0 is the first. */
export class Automaton {
  /** The characters that it does not tell apart. */
  readonly classes: Characters[];
  private readonly isFinal: boolean[] = [];
  /** By state and class; -1 where no word is accepted any more. */
  private readonly moves: number[][];
  private readonly starts: number[];

  constructor(
    terms: Terms,
    private readonly budget: Budget,
    regex: Term,
  ) {
    const derivatives = new Derivatives(terms, budget);
    const cuts = derivatives.cutsOf(regex);
    const states = new Map([[regex, 0]]);
    const sources: number[][] = [[]];
    const moves: number[][] = [];
    for (const [state, from] of states) {
      this.isFinal.push(languagesOf(terms).isNullable(state));
      const move = (code: number): number => {
        const next = derivatives.after(state, code);
        if (!states.has(next)) states.set(next, sources.push([]) - 1);
        const to = states.get(next) as number;
        sources[to].push(from);
        return to;
      };
      moves.push(cuts.map(move));
    }
    const live = new Set(range(moves.length).filter((state) => this.isFinal[state]));
    for (const state of live) for (const source of sources[state]) live.add(source);
    this.classes = cuts.map((first, at) => [first, (cuts.at(at + 1) ?? LAST_CODE + 1) - 1]);
    this.moves = moves.map((row) => row.map((to) => (live.has(to) ? to : -1)));
    this.starts = live.has(0) ? [0] : [];
  }

  /** The characters that occur in some word. */
  alphabet(): Characters[] {
    return this.classes.filter((_, at) => this.moves.some((row) => row[at] >= 0));
  }

  lengths(): Lengths {
    const seen = new Map<string, number>();
    const accepts: boolean[] = [];
    for (let states = this.starts; ; states = this.step(states, undefined)) {
      const start = seen.get(states.join());
      if (start !== undefined) return { accepts, start };
      seen.set(states.join(), accepts.push(states.some((state) => this.isFinal[state])) - 1);
    }
  }

  /** Whether some word has these characters, where undefined is any; and no more of them, if it `isWhole`. */
  allows(pattern: readonly (number | undefined)[], isWhole: boolean): boolean {
    const states = pattern.reduce<number[]>((sofar, code) => this.step(sofar, code), this.starts);
    return states.some((state) => !isWhole || this.isFinal[state]);
  }

  classOf(code: number): number {
    return this.classes.findLastIndex(([first]) => first <= code);
  }

  private step(states: readonly number[], code: number | undefined): number[] {
    this.budget.spend(1 + states.length * this.classes.length);
    const next = states.flatMap((state) =>
      code === undefined ? this.moves[state] : this.moves[state][this.classOf(code)],
    );
    return unique(next)
      .filter((state) => state >= 0)
      .sort((a, b) => a - b);
  }
}
