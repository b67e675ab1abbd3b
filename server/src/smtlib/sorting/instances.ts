// Finds the sorts for the parameters of a polymorphic declaration.
import { verbatim } from "../../syntax/names";
import { INT, Involves, type Sort, SortKind, type Sorts, UNKNOWN } from "../../terms/sorts";

export type Assignment = ReadonlyMap<Sort, Sort>;

/** What a symbol is applied to, and the sort that `as` asks of the result. */
export interface Use {
  args: readonly Sort[];
  result: Sort | undefined;
  allowsPartial: boolean;
}

export interface Instance {
  sort: Sort;
  assignment: Assignment;
  /** No `Int` had to stand for a `Real`. */
  isExact: boolean;
  /** The use fixes every parameter. */
  isDetermined: boolean;
}

/** Stands for parameter `index` in the declaration of a sort. No script can name it. */
export function placeholder(sorts: Sorts, index: number): Sort {
  return sorts.make(SortKind.Parameter, verbatim(`T${index + 1}`));
}

export function assigned(sorts: Sorts, pattern: Sort, assignment: Assignment): Sort {
  return sorts.mapped(sorts, pattern, (part) =>
    sorts.involves(part, Involves.Parameter) ? assignment.get(part) : part,
  );
}

export function withArguments(sorts: Sorts, pattern: Sort, args: readonly Sort[]): Sort {
  return assigned(sorts, pattern, new Map(args.map((arg, at) => [placeholder(sorts, at), arg])));
}

/** Gives each parameter the first sort found in its place. Whether the rest agrees is for the caller to check. */
export function assignmentFor(sorts: Sorts, pairs: readonly (readonly [pattern: Sort, found: Sort])[]): Assignment {
  const assignment = new Map<Sort, Sort>();
  const seen = new Set<Sort>();
  const visit = (pattern: Sort, found: Sort | undefined): void => {
    if (found === undefined || sorts.kind(found) >= SortKind.Unknown) return;
    if (!sorts.involves(pattern, Involves.Parameter) || seen.size === seen.add(pattern).size) return;
    if (sorts.kind(pattern) === SortKind.Parameter) assignment.set(pattern, found);
    sorts.parameters(pattern).forEach((part, at) => visit(part, sorts.parameters(found).at(at)));
  };
  for (const [pattern, found] of pairs) visit(pattern, found);
  return assignment;
}

/** The instance of a declared sort that suits a use, if there is one. */
export function instanceFor(sorts: Sorts, declared: Sort, { args, result, allowsPartial }: Use): Instance | undefined {
  const domain = sorts.domain(declared);
  if (args.length > domain.length || (args.length > 0 && args.length < domain.length && !allowsPartial)) {
    return undefined;
  }
  // An `Int` may stand for a `Real` only as a whole argument, so there it has the last word on a parameter.
  const pairs = args
    .map((arg, at) => [domain[at], arg] as const)
    .sort(([, a], [, b]) => Number(a === INT) - Number(b === INT));
  const nested = pairs.filter(([pattern]) => sorts.kind(pattern) !== SortKind.Parameter);
  const asked = result === undefined ? [] : [[sorts.result(declared, args.length), result] as const];
  const assignment = assignmentFor(sorts, [...asked, ...nested, ...pairs]);

  let isDetermined = true;
  const instance = (pattern: Sort): Sort =>
    sorts.mapped(sorts, pattern, (part) => {
      if (sorts.kind(part) !== SortKind.Parameter) return sorts.involves(part, Involves.Parameter) ? undefined : part;
      isDetermined &&= assignment.has(part);
      return assignment.get(part) ?? UNKNOWN;
    });
  const sort = instance(declared);
  const wanted = sorts.domain(sort);
  if (!args.every((arg, at) => sorts.fits(arg, wanted[at]) || sorts.involves(arg, Involves.Guess))) return undefined;
  if (result !== undefined && !isSameSort(sorts, sorts.result(sort, args.length), result)) return undefined;
  return { sort, assignment, isExact: args.every((arg, at) => arg === wanted[at]), isDetermined };
}

/** As `as` demands it: an `Int` is no `Real` here. A guess is no error. */
function isSameSort(sorts: Sorts, left: Sort, right: Sort): boolean {
  return sorts.mayFit(left, right) && sorts.mayFit(right, left);
}

/** False only if two declared sorts have no instance in common. */
export function mayOverlap(sorts: Sorts, first: Sort, second: Sort): boolean {
  const seen = new Set<string>();
  const overlap = (left: Sort, right: Sort): boolean => {
    if (left === right || [left, right].some((sort) => sorts.kind(sort) === SortKind.Parameter)) return true;
    if (![left, right].some((sort) => sorts.involves(sort, Involves.Parameter))) return false;
    if (seen.size === seen.add(`${left} ${right}`).size) return true;
    const [a, b] = [sorts.shapes[left], sorts.shapes[right]];
    if (a.kind !== b.kind || a.name !== b.name) return false;
    if (a.kind !== SortKind.Function) {
      return (
        a.parameters.length === b.parameters.length && a.parameters.every((part, at) => overlap(part, b.parameters[at]))
      );
    }
    const shared = Math.min(a.parameters.length, b.parameters.length) - 1;
    return (
      a.parameters.slice(0, shared).every((part, at) => overlap(part, b.parameters[at])) &&
      overlap(sorts.result(left, shared), sorts.result(right, shared))
    );
  };
  return overlap(first, second);
}
