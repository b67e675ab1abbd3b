// The part of `simplify` that is about strings.
import { Op } from "../../terms/operators";
import { compare } from "../../terms/rational";
import { REGLAN } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import { languagesOf } from "./languages";
import { stringsOf } from "./strings";

/** Longer concatenations stay nested, since sharing can double them again and again. */
const LONGEST_FLAT = 2000;
const LONGEST_CANCELLED = 50_000;

/** An equal term with fewer kinds of operator, or the term itself. Its operands are simplified already. */
export function rewrittenString(terms: Terms, term: Term): Term {
  const { operatorOf, operandsOf, make, length, slice, partsOf, empty } = stringsOf(terms);
  const { zero, one, number, and, not, equal, atMost, plus, minus } = formulasOf(terms);
  const operator = operatorOf(term);
  const operands = operandsOf(term);
  const [a, b, c] = operands;
  if (terms.sort(term) === REGLAN) return languagesOf(terms).of(term);
  if ((operator === "str.<" || operator === "str.<=") && operands.length > 2) {
    return and(...operands.slice(1).map((next, at) => make(operator, operands[at], next)));
  }
  const isBelow = (value: Term, limit: number): boolean =>
    terms.op(value) === Op.Number && compare(terms.value(value), limit) < 0;
  // prettier-ignore
  switch (operator) {
    case "str.++": return concatenation(terms, operands);
    case "str.len": return operatorOf(a) === "str.++" && partsOf(a).length <= LONGEST_FLAT ? plus(...partsOf(a).map(length)) : term;
    case "str.at": return slice(a, b, one);
    case "str.substr": return a === empty || isBelow(b, 0) || isBelow(c, 1) ? empty : term;
    case "str.prefixof": return equal(a, slice(b, zero, length(a)));
    case "str.suffixof": return equal(a, slice(b, minus(length(b), length(a)), length(a)));
    case "str.contains": return atMost(zero, make("str.indexof", a, b, zero));
    case "str.<=": return not(make("str.<", b, a));
    case "str.is_digit": return atMost(number(48), make("str.to_code", a), number(57));
    default: return term;
  }
}

function concatenation(terms: Terms, operands: readonly Term[]): Term {
  const { partsOf, wordOf, literal, join, empty } = stringsOf(terms);
  const parts: Term[] = [];
  const flat = operands.flatMap((operand) => (partsOf(operand).length <= LONGEST_FLAT ? partsOf(operand) : operand));
  for (const part of flat) {
    const [before, word] = [parts.at(-1) ?? empty, part].map(wordOf);
    if (parts.length > 0 && before && word && before.length + word.length <= LONGEST_FLAT) {
      parts[parts.length - 1] = literal([...before, ...word]);
    } else parts.push(part);
  }
  return join(parts);
}

/** Two simplified strings without the start and the end that they share; undefined if they plainly differ there. */
export function cancelled(terms: Terms, left: Term, right: Term): [Term, Term] | undefined {
  const { partsOf, wordOf, literal, join } = stringsOf(terms);
  if ([left, right].flatMap(partsOf).reduce((sum, part) => sum + (wordOf(part)?.length ?? 1), 0) > LONGEST_CANCELLED) {
    return [left, right];
  }
  // A character is its code negated, less one, so that it is no term.
  const itemsOf = (text: Term): number[] =>
    partsOf(text).flatMap((part) => wordOf(part)?.map((code) => -code - 1) ?? part);
  const [a, b] = [left, right].map(itemsOf);
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  const [restA, restB] = [a, b].map((items) => items.slice(start, items.length - end));
  if ([0, -1].some((at) => (restA.at(at) ?? 0) < 0 && (restB.at(at) ?? 0) < 0)) return undefined;
  const textOf = (items: number[]): Term => {
    const parts: (Term | number[])[] = [];
    for (const item of items) {
      const last = parts.at(-1);
      if (item < 0 && Array.isArray(last)) last.push(-item - 1);
      else parts.push(item < 0 ? [-item - 1] : item);
    }
    return join(parts.map((part) => (Array.isArray(part) ? literal(part) : part)));
  };
  return start + end === 0 ? [left, right] : [textOf(restA), textOf(restB)];
}
