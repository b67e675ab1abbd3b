// The operators whose rank depends on their indices, or on the number and shape of their arguments.
import { Limits } from "../../syntax/limits";
import { isNumeric, REAL, type Sort, SortKind, type Sorts } from "../../terms/sorts";
import { floatSort, isOfFamily, tupleSort } from "./sorts";

export interface Application {
  indices: readonly bigint[];
  /** The sorts of the arguments. */
  given: readonly Sort[];
}

/** The parameters and then the result, or undefined if the operator has no rank for such an application. */
type Compute = (sorts: Sorts, application: Application) => readonly Sort[] | undefined;

function partsOf(sorts: Sorts, sort: Sort | undefined, family: string): readonly Sort[] | undefined {
  return sort !== undefined && isOfFamily(sorts, sort, family) ? sorts.parameters(sort) : undefined;
}

function isRounded(sorts: Sorts, given: readonly Sort[]): boolean {
  return given.length === 2 && isOfFamily(sorts, given[0], "RoundingMode");
}

const special: Compute = (sorts, { indices }) => [floatSort(sorts, indices[0], indices[1])];

const fromFields: Compute = (sorts, { given }) => {
  const [sign, exponent, fraction] = given.map((sort) => BigInt(sorts.width(sort)));
  return given.length === 3 && sign === 1n ? [...given, floatSort(sorts, exponent, fraction + 1n)] : undefined;
};

const toFloat: Compute = (sorts, { indices: [exponent, significand], given }) => {
  const result = floatSort(sorts, exponent, significand);
  if (given.length === 1 && BigInt(sorts.width(given[0])) === exponent + significand) return [...given, result];
  if (!isRounded(sorts, given)) return undefined;
  if (isNumeric(given[1])) return [given[0], REAL, result];
  return sorts.width(given[1]) > 0 || isOfFamily(sorts, given[1], "FloatingPoint") ? [...given, result] : undefined;
};

const fromUnsigned: Compute = (sorts, { indices, given }) =>
  isRounded(sorts, given) && sorts.width(given[1]) > 0
    ? [...given, floatSort(sorts, indices[0], indices[1])]
    : undefined;

const toBits: Compute = (sorts, { indices: [width], given }) =>
  isRounded(sorts, given) &&
  isOfFamily(sorts, given[1], "FloatingPoint") &&
  width > 0n &&
  width <= Limits.bitVectorWidth
    ? [...given, sorts.bitVector(Number(width))]
    : undefined;

/** An operator on one tuple, which has every position that the indices name. */
function onTuple(rank: (sorts: Sorts, tuple: Sort, chosen: Sort[]) => Sort[]): Compute {
  return (sorts, { indices, given }) => {
    const parts = partsOf(sorts, given.at(0), "Tuple");
    if (!parts || indices.some((index) => index >= parts.length)) return undefined;
    return rank(
      sorts,
      given[0],
      indices.map((index) => parts[Number(index)]),
    );
  };
}

function onRelations(arity: number, columns: (...relations: (readonly Sort[])[]) => Sort[] | undefined): Compute {
  return (sorts, { given }) => {
    const relations = given.flatMap((sort) => {
      const parts = partsOf(sorts, partsOf(sorts, sort, "Set")?.[0], "Tuple");
      return parts ? [parts] : [];
    });
    const result = given.length === arity && relations.length === arity ? columns(...relations) : undefined;
    return result && [...given, sorts.make(SortKind.Theory, "Set", [tupleSort(sorts, result)])];
  };
}

/** Solvers disagree on the sort of an integer's power. */
const power: Compute = (_, { given }) =>
  given.every(isNumeric) && given.includes(REAL) ? [REAL, REAL, REAL] : undefined;

/** Each operator's number of indices, undefined for any but none, and its rank. */
export const COMPUTED_RANKS: ReadonlyMap<string, readonly [number | undefined, Compute]> = new Map(
  Object.entries({
    ...Object.fromEntries(["+oo", "-oo", "+zero", "-zero", "NaN"].map((name) => [name, [2, special] as const])),
    fp: [0, fromFields],
    to_fp: [2, toFloat],
    to_fp_unsigned: [2, fromUnsigned],
    "fp.to_ubv": [1, toBits],
    "fp.to_sbv": [1, toBits],
    tuple: [0, (sorts, { given }) => (given.length > 0 ? [...given, tupleSort(sorts, given)] : undefined)],
    "tuple.select": [1, onTuple((_, tuple, [part]) => [tuple, part])],
    "tuple.update": [1, onTuple((_, tuple, [part]) => [tuple, part, tuple])],
    "tuple.project": [undefined, onTuple((sorts, tuple, parts) => [tuple, tupleSort(sorts, parts)])],
    "rel.transpose": [0, onRelations(1, (columns) => [...columns].reverse())],
    "rel.product": [0, onRelations(2, (left, right) => [...left, ...right])],
    "rel.join": [
      0,
      onRelations(2, (left, right) =>
        left.at(-1) === right[0] ? [...left.slice(0, -1), ...right.slice(1)] : undefined,
      ),
    ],
    "^": [0, power],
  } satisfies Record<string, readonly [number | undefined, Compute]>),
);
