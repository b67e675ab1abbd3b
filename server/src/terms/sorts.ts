import { hashText, quoted } from "../syntax/names";

export type Sort = number;

/** The sort of a term from a theory that we do not know. It fits everywhere. */
export const UNKNOWN: Sort = 0;
export const BOOL: Sort = 1;
export const INT: Sort = 2;
export const REAL: Sort = 3;
export const STRING: Sort = 4;
export const REGLAN: Sort = 5;

export const enum SortKind {
  Basic,
  BitVector,
  Array,
  /** Parameters, then the result. */
  Function,
  /** Any number of one parameter, then the result. */
  Variadic,
  /** Made by `declare-sort`: any non-empty set will do. */
  Declared,
  /** A datatype, or a sort of a theory that we do not decide. */
  Foreign,
  /** Stands for a sort that is still being inferred. */
  Hole,
}

export interface SortShape {
  kind: SortKind;
  name: string;
  parameters: readonly Sort[];
  width: number;
  hash: number;
}

/** Hash-consed sorts. */
export class Sorts {
  readonly shapes: SortShape[] = [];
  private readonly ids = new Map<string, Sort>();

  constructor() {
    for (const name of ["?", "Bool", "Int", "Real", "String", "RegLan"]) this.make(SortKind.Basic, name);
  }

  make(kind: SortKind, name: string, parameters: readonly Sort[] = [], width: number = 0): Sort {
    const key = `${kind} ${width} ${parameters.join()} ${name}`;
    let sort = this.ids.get(key);
    if (sort === undefined) {
      const hash = hashText(`${name} ${width} ${parameters.map((parameter) => this.shapes[parameter].hash).join()}`);
      sort = this.shapes.push({ kind, name, parameters, width, hash }) - 1;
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

  /** Whether a term of sort `given` may stand where `wanted` is. Integers are among the reals. */
  fits(given: Sort, wanted: Sort): boolean {
    return given === wanted || (given === INT && wanted === REAL) || this.agree(given, wanted);
  }

  /** Rebuilds a sort of `from` in this table, with `replace` deciding the parts that it knows. */
  mapped(from: Sorts, sort: Sort, replace: (part: Sort) => Sort | undefined): Sort {
    const done = new Map<Sort, Sort>();
    const rebuild = (part: Sort): Sort => {
      const { kind, name, parameters, width } = from.shapes[part];
      const result = done.get(part) ?? replace(part) ?? this.make(kind, name, parameters.map(rebuild), width);
      done.set(part, result);
      return result;
    };
    return rebuild(sort);
  }

  show(sort: Sort, depth: number = 12): string {
    const { kind, name, parameters, width } = this.shapes[sort];
    if (kind === SortKind.BitVector) return `(_ BitVec ${width})`;
    const head = name.startsWith("(_ ") ? name : quoted(name);
    if (parameters.length === 0) return head;
    return depth === 0 ? "…" : `(${head} ${parameters.map((part) => this.show(part, depth - 1)).join(" ")})`;
  }

  private agree(left: Sort, right: Sort): boolean {
    if (left === right || left === UNKNOWN || right === UNKNOWN) return true;
    const [a, b] = [this.shapes[left], this.shapes[right]];
    if (a.name !== b.name || a.parameters.length === 0 || a.parameters.length !== b.parameters.length) return false;
    return a.parameters.every((part, at) => this.agree(part, b.parameters[at]));
  }
}

export function isNumeric(sort: Sort): boolean {
  return sort === INT || sort === REAL;
}
