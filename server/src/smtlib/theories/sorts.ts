// The sorts of the theories, each under all its names.
import { verbatim } from "../../syntax/names";
import { say } from "../../terms/message";
import { BOOL, INT, REAL, REGLAN, type Sort, SortKind, type Sorts, STRING } from "../../terms/sorts";
import { areNumerals, type Index, indexedName } from "../indices";
import type { Logic, Theory } from "../logic";
import { ReadError } from "../read-error";
import { checkWidth } from "../sorting/sort-check";
import { wrongArity } from "../sorting/sort-errors";

interface Family {
  /** Undefined for any number of parameters. */
  arity: number | undefined;
  /** The theory of the standard that reserves the name, if one does. */
  theory?: Theory;
  build(sorts: Sorts, args: readonly Sort[]): Sort | undefined;
}

function basic(theory: Theory, sort: Sort): Family {
  return { arity: 0, theory, build: () => sort };
}

function float(exponent: bigint, significand: bigint): Family {
  return { arity: 0, theory: "floats", build: (sorts) => floatSort(sorts, exponent, significand) };
}

function named(name: string, arity: number | undefined, theory?: Theory): Family {
  return { arity, theory, build: (sorts, args) => sorts.make(SortKind.Theory, name, args) };
}

function ofTuples(collection: string): Family {
  return {
    arity: undefined,
    build: (sorts, args) => sorts.make(SortKind.Theory, collection, [tupleSort(sorts, args)]),
  };
}

const FAMILIES = new Map<string, Family>(
  Object.entries({
    Bool: basic("core", BOOL),
    Int: basic("integers", INT),
    Real: basic("reals", REAL),
    String: basic("strings", STRING),
    RegLan: basic("strings", REGLAN),
    RegEx: { arity: 1, build: (_, [text]) => (text === STRING ? REGLAN : undefined) },
    Array: { arity: 2, theory: "arrays", build: (sorts, [index, element]) => sorts.array(index, element) },
    "->": {
      arity: undefined,
      build: (sorts, args) => (args.length > 1 ? sorts.function(args.slice(0, -1), args[args.length - 1]) : undefined),
    },
    RoundingMode: named("RoundingMode", 0, "floats"),
    Float16: float(5n, 11n),
    Float32: float(8n, 24n),
    Float64: float(11n, 53n),
    Float128: float(15n, 113n),
    Seq: named("Seq", 1),
    Set: named("Set", 1),
    Bag: named("Bag", 1),
    Nullable: named("Nullable", 1),
    Tuple: { arity: undefined, build: tupleSort },
    UnitTuple: { arity: 0, build: tupleSort },
    Relation: ofTuples("Set"),
    Table: ofTuples("Bag"),
  } satisfies Record<string, Family>),
);

/** Undefined if no theory has such a sort. */
export function theorySort(sorts: Sorts, name: string, args: readonly Sort[], offset: number): Sort | undefined {
  const family = FAMILIES.get(name);
  if (family?.arity === undefined || family.arity === args.length) return family?.build(sorts, args);
  if (family.theory) throw wrongArity(say`The sort \`${name}\``, family.arity, family.arity, args.length, offset);
  return undefined;
}

export function reservesSort(logic: Logic, name: string): boolean {
  const theory = FAMILIES.get(name)?.theory;
  return theory !== undefined && logic.has(theory);
}

export function indexedSort(sorts: Sorts, name: string, indices: readonly Index[], offset: number): Sort {
  if (name === "BitVec") {
    if (!areNumerals(indices, 1)) {
      throw new ReadError("wrong-arity", say`\`BitVec\` takes one numeral as its index.`, offset);
    }
    checkWidth(Number(indices[0]), offset);
    return sorts.bitVector(Number(indices[0]));
  }
  if (name === "FloatingPoint" && areNumerals(indices, 2)) return floatSort(sorts, indices[0], indices[1]);
  const isField = name === "FiniteField" && areNumerals(indices, 1);
  return sorts.make(isField ? SortKind.Theory : SortKind.Unknown, indexedName(name, indices));
}

export function floatSort(sorts: Sorts, exponent: bigint, significand: bigint): Sort {
  const exists = exponent > 1n && significand > 1n;
  return sorts.make(exists ? SortKind.Theory : SortKind.Unknown, indexedName("FloatingPoint", [exponent, significand]));
}

export function tupleSort(sorts: Sorts, parts: readonly Sort[]): Sort {
  return sorts.make(SortKind.Theory, parts.length === 0 ? "UnitTuple" : "Tuple", parts);
}

/** Whether a theory's sort is of a family such as `Set` or `FloatingPoint`. */
export function isOfFamily(sorts: Sorts, sort: Sort, family: string): boolean {
  const { kind, name } = sorts.shapes[sort];
  return kind === SortKind.Theory && (name === family || name.startsWith(verbatim(`(_ ${family} `)));
}
