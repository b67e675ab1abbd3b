import { hashText, spelling } from "../syntax/names";

export type Sort = number;

/** The sort of a term that we could not sort. Such a term is a guess, and no verdict rests on it. */
export const UNKNOWN: Sort = 0;
export const BOOL: Sort = 1;
export const INT: Sort = 2;
export const REAL: Sort = 3;
export const STRING: Sort = 4;
export const REGLAN: Sort = 5;
/** Without a problem, the sort of the symbols whose use would suit any. It is one sort like every other. */
export const UNCONSTRAINED: Sort = 6;

export const enum SortKind {
  Basic,
  BitVector,
  Array,
  /** Parameters, then the result. */
  Function,
  /** Made by `declare-sort`: any non-empty set will do. */
  Declared,
  Datatype,
  /** A sort of a theory whose signature we know, such as sets. */
  Theory,
  /** In a declaration it stands for any sort. In a term it is one sort, of which nothing is known. */
  Parameter,
  /** Nothing declares it, so it might be another name for any sort. */
  Unknown,
  /** Stands for a sort that is still being inferred. */
  Hole,
}

/** Facts about a sort or any part of it. */
export const enum Involves {
  Guess = 1,
  Parameter = 2,
  Unconstrained = 4,
}

export interface SortShape {
  kind: SortKind;
  name: string;
  parameters: readonly Sort[];
  width: number;
  hash: number;
  depth: number;
  involves: number;
}

/** Hash-consed sorts. */
export class Sorts {
  readonly shapes: SortShape[] = [];
  private readonly ids = new Map<string, Sort>();

  constructor() {
    this.make(SortKind.Unknown, "Unknown");
    for (const name of ["Bool", "Int", "Real", "String", "RegLan", "?"]) this.make(SortKind.Basic, name);
    this.shapes[UNCONSTRAINED].involves = Involves.Unconstrained;
  }

  make(kind: SortKind, name: string, parameters: readonly Sort[] = [], width: number = 0): Sort {
    const key = `${kind} ${width} ${parameters.join()} ${name}`;
    let sort = this.ids.get(key);
    if (sort === undefined) {
      const parts = parameters.map((parameter) => this.shapes[parameter]);
      const hash = hashText(`${name} ${width} ${parts.map((part) => part.hash).join()}`);
      const depth = parts.reduce((deepest, part) => Math.max(deepest, part.depth + 1), 0);
      const own = kind >= SortKind.Unknown ? Involves.Guess : kind === SortKind.Parameter ? Involves.Parameter : 0;
      const involves = parts.reduce<number>((sofar, part) => sofar | part.involves, own);
      sort = this.shapes.push({ kind, name, parameters, width, hash, depth, involves }) - 1;
      this.ids.set(key, sort);
    }
    return sort;
  }

  bitVector(width: number): Sort {
    return this.make(SortKind.BitVector, "BitVec", [], width);
  }

  array(index: Sort, element: Sort): Sort {
    return this.make(SortKind.Array, "Array", [index, element]);
  }

  function(parameters: readonly Sort[], result: Sort): Sort {
    if (parameters.length === 0) return result;
    const rest = this.kind(result) === SortKind.Function ? this.parameters(result) : [result];
    return this.make(SortKind.Function, "->", [...parameters, ...rest]);
  }

  /** What a function gives for its first `given` arguments, which must not be too many. */
  result(sort: Sort, given: number): Sort {
    const parts = this.parameters(sort);
    if (given === 0) return sort;
    return given === parts.length - 1 ? parts[given] : this.function(parts.slice(given, -1), parts[parts.length - 1]);
  }

  /** The sorts that a function takes; none for any other sort. */
  domain(sort: Sort): readonly Sort[] {
    return this.kind(sort) === SortKind.Function ? this.parameters(sort).slice(0, -1) : [];
  }

  kind(sort: Sort): SortKind {
    return this.shapes[sort].kind;
  }

  parameters(sort: Sort): readonly Sort[] {
    return this.shapes[sort].parameters;
  }

  /** Zero unless the sort is a bit-vector. */
  width(sort: Sort): number {
    return this.shapes[sort].width;
  }

  involves(sort: Sort, facts: Involves): boolean {
    return (this.shapes[sort].involves & facts) !== 0;
  }

  /** Whether a term of sort `given` may stand where `wanted` is. Integers are among the reals. */
  fits(given: Sort, wanted: Sort): boolean {
    return given === wanted || (given === INT && wanted === REAL);
  }

  /** Whether it would be no error to find `given` for `wanted`. A guess is never an error, and never checked. */
  mayFit(given: Sort, wanted: Sort): boolean {
    return this.fits(given, wanted) || this.involves(given, Involves.Guess) || this.involves(wanted, Involves.Guess);
  }

  /** Rebuilds a sort of `from` in this table, with `replace` deciding the parts that it knows. */
  mapped(from: Sorts, sort: Sort, replace: (part: Sort) => Sort | undefined): Sort {
    const done = new Map<Sort, Sort>();
    const build = ({ kind, name, parameters, width }: SortShape): Sort => {
      const parts = parameters.map(rebuild);
      return kind === SortKind.Function
        ? this.function(parts.slice(0, -1), parts[parts.length - 1])
        : this.make(kind, name, parts, width);
    };
    const rebuild = (part: Sort): Sort => {
      const result = done.get(part) ?? replace(part) ?? build(from.shapes[part]);
      done.set(part, result);
      return result;
    };
    return rebuild(sort);
  }

  /** @param most About how many parts to show: sorts share their parts, so one may be exponentially long. */
  show(root: Sort, most: number = 100): string {
    let left = most;
    const text = (sort: Sort): string => {
      const { kind, name, parameters, width } = this.shapes[sort];
      if (kind === SortKind.BitVector) return `(_ BitVec ${width})`;
      const head = spelling(name);
      if (parameters.length === 0) return head;
      return (left -= parameters.length) < 0 && sort !== root ? "…" : `(${head} ${parameters.map(text).join(" ")})`;
    };
    return text(root);
  }

  /** For a program to read back. */
  written(sort: Sort): string {
    return this.show(sort, 100_000);
  }
}

export function isNumeric(sort: Sort): boolean {
  return sort === INT || sort === REAL;
}
