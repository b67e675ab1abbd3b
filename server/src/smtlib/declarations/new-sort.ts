import { range } from "../../syntax/arrays";
import { Limits } from "../../syntax/limits";
import type { Name } from "../../syntax/names";
import { say } from "../../terms/message";
import type { Sort, SortKind } from "../../terms/sorts";
import { ReadError } from "../read-error";
import { Meaning, type Particulars, type Scope } from "../scope";
import { placeholder } from "../sorting/instances";

/** Declares a sort that is no other's synonym. Returns it with placeholders for its parameters. */
export function introduceSort(
  scope: Scope,
  kind: SortKind,
  name: Name,
  offset: number,
  arity: number,
  particulars?: Particulars,
): Sort {
  if (arity > Limits.sortDepth) {
    throw new ReadError("limit", say`A sort may have ${String(Limits.sortDepth)} parameters at most.`, offset);
  }
  const { sorts, names } = scope.terms;
  const sort = sorts.make(
    kind,
    names.text(name),
    range(arity).map((at) => placeholder(sorts, at)),
  );
  scope.declare(name, offset, Meaning.Sort, sort, arity, particulars);
  return sort;
}
