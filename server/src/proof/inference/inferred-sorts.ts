import type { Name } from "../../syntax/names";
import { type Sort, Sorts, UNKNOWN } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Frame } from "../command";
import type { MissingSorts } from "../names/missing-sorts";

export function variableKey(terms: Terms, frame: Frame, name: Name): string {
  return `${frame.part}|${terms.names.text(frame.anchor?.id ?? 0)}|${terms.names.text(name)}`;
}

export function symbolKey(terms: Terms, name: Name, entry: number): string {
  return `symbol|${entry}|${terms.names.text(name)}`;
}

/** The sorts of undeclared symbols, and of variables that a context gives no sort. */
export class InferredSorts implements MissingSorts {
  readonly areFinal = true;

  constructor(
    private readonly sorts: Sorts,
    private readonly found: Map<string, Sort>,
  ) {}

  /** A symbol that only broken commands have is a guess. */
  ofSymbol(terms: Terms, name: Name, entry: number): Sort {
    return this.imported(terms, symbolKey(terms, name, entry)) ?? UNKNOWN;
  }

  isConstant(terms: Terms, frame: Frame, name: Name): boolean {
    return this.found.has(`constant|${variableKey(terms, frame, name)}`);
  }

  ofVariable(terms: Terms, frame: Frame, name: Name): Sort {
    return this.imported(terms, variableKey(terms, frame, name)) ?? UNKNOWN;
  }

  ofUnlisted(terms: Terms, frame: Frame, name: Name): Sort | undefined {
    return frame
      .path()
      .map((outer) => this.imported(terms, `kept|${variableKey(terms, outer, name)}`))
      .findLast((sort) => sort !== undefined);
  }

  equals(other: InferredSorts): boolean {
    const common = new Sorts();
    const sortIn = ({ sorts, found }: InferredSorts, key: string): Sort | undefined =>
      found.has(key) ? common.mapped(sorts, found.get(key) as Sort, () => undefined) : undefined;
    return (
      this.found.size === other.found.size &&
      [...this.found.keys()].every((key) => sortIn(this, key) === sortIn(other, key))
    );
  }

  private imported(terms: Terms, key: string): Sort | undefined {
    const sort = this.found.get(key);
    return sort === undefined ? undefined : terms.sorts.mapped(this.sorts, sort, () => undefined);
  }
}
