// Every rule takes every sort to have a value, so a datatype must have one.
import { addTo, unique } from "../../syntax/arrays";
import { Limits } from "../../syntax/limits";
import { say } from "../../terms/message";
import { type Sort, SortKind } from "../../terms/sorts";
import { ReadError } from "../read-error";
import type { Scope } from "../scope";
import { constructorsOf } from "../theories/datatypes";
import { isOfFamily } from "../theories/sorts";

const MOST_SORTS = 100_000;

/** The ways to make a value of a sort, each as the sorts of the values that it needs. */
function waysToMake(scope: Scope, sort: Sort, declared: ReadonlySet<Sort>): (readonly Sort[])[] {
  const { terms } = scope;
  const { sorts } = terms;
  const parts = sorts.parameters(sort);
  const kind = sorts.kind(sort);
  if (kind === SortKind.Datatype && (parts.length > 0 || declared.has(sort))) {
    return constructorsOf(scope, sort).map(({ selectors }) =>
      selectors.map((selector) => sorts.result(terms.sort(selector), 1)),
    );
  }
  return [
    isOfFamily(sorts, sort, "Tuple")
      ? parts
      : kind === SortKind.Array || kind === SortKind.Function
        ? parts.slice(-1)
        : [],
  ];
}

export function refuseEmpty(scope: Scope, datatypes: readonly { sort: Sort; offset: number }[]): void {
  const { sorts } = scope.terms;
  const declared = new Set(datatypes.map(({ sort }) => sort));
  const reached = new Set(declared);
  const inhabited = new Set<Sort>();
  /** For each sort, the ways that wait for it, with how many sorts they still need. */
  const waiting = new Map<Sort, { result: Sort; missing: number }[]>();
  for (const result of reached) {
    // A parameter may grow with each level, without end.
    if (reached.size > MOST_SORTS || sorts.shapes[result].depth > Limits.sortDepth) break;
    const ways = waysToMake(scope, result, declared);
    for (const needs of ways.map(unique)) {
      const way = { result, missing: needs.length };
      if (needs.length === 0) inhabited.add(result);
      for (const need of needs) addTo(waiting, need, way);
    }
    if (!inhabited.has(result)) for (const need of ways.flat()) reached.add(need);
  }
  for (const sort of inhabited) {
    for (const way of waiting.get(sort) ?? []) if (--way.missing === 0) inhabited.add(way.result);
  }
  const empty = datatypes.find(({ sort }) => !inhabited.has(sort));
  if (empty) {
    throw new ReadError(
      "syntax",
      say`The datatype ${sorts.show(empty.sort)} has no value: each constructor needs one first.`,
      empty.offset,
    );
  }
}
