import { Limits } from "../../syntax/limits";
import { count, type Message, say } from "../../terms/message";
import { BOOL, Involves, type Sort, type Sorts } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { ReadError } from "../read-error";

/** @param wanted A sort, or words such as "a number". */
export function wrongSort(
  terms: Terms,
  term: Term,
  wanted: Sort | string,
  where: Message,
  offset: number,
  child?: number,
): ReadError {
  const { sorts } = terms;
  const described =
    typeof wanted === "string" ? wanted : wanted === BOOL ? "a formula" : `of sort ${sorts.show(wanted)}`;
  if (
    [terms.sort(term), wanted].some((sort) => typeof sort !== "string" && sorts.involves(sort, Involves.Unconstrained))
  ) {
    return new ReadError(
      "unknown-operator",
      say`Without the problem, it cannot be told whether ${term} is ${described}.`,
      offset,
      child,
    );
  }
  const message = say`${where} must be ${described}, but ${term} has sort ${sorts.show(terms.sort(term))}.`;
  return new ReadError("wrong-sort", message, offset, child);
}

export function wrongArity(head: Message, fewest: number, most: number, given: number, offset: number): ReadError {
  const wanted = fewest === most ? count(most, "argument") : `at least ${count(fewest, "argument")}`;
  return new ReadError("wrong-arity", say`${head} takes ${wanted}, but is given ${String(given)}.`, offset);
}

/** Definitions and instances can nest a sort deeper than any text does. */
export function withinDepth(sorts: Sorts, sort: Sort, offset: number): Sort {
  if (sorts.shapes[sort].depth > Limits.sortDepth) throw tooDeep(offset);
  return sort;
}

export function tooDeep(offset: number): ReadError {
  return new ReadError("limit", say`Sorts may be nested ${String(Limits.sortDepth)} deep at most.`, offset);
}
