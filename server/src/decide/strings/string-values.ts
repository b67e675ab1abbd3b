// The operators on strings, on constants.
import { NONE } from "../../proof/command";
import { codePointsOf, stringText } from "../../smtlib/theories/strings";
import type { Budget } from "../../terms/budget";
import { numerator, ratio, type Rational, show } from "../../terms/rational";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import type { LanguageValue, Value } from "../models/value";
import { Derivatives } from "./derivatives";
import { languagesOf } from "./languages";
import { LAST_CODE, type Word } from "./strings";

/** Sharing can double a string sixty times in sixty lines. */
const LONGEST = 10_000;
const LONGEST_NUMERAL = 5000;

function occursAt(text: Word, part: Word, at: number): boolean {
  return at >= 0 && at + part.length <= text.length && part.every((code, offset) => text[at + offset] === code);
}

export function findWord(text: Word, part: Word, from: number, budget: Budget): number {
  for (let at = from; at >= 0 && at + part.length <= text.length; at++) {
    budget.spend(text[at] === part[0] ? 1 + (part.length >> 4) : 0);
    if (occursAt(text, part, at)) return at;
  }
  return -1;
}

function order(left: Word, right: Word): number {
  const at = left.findIndex((code, position) => position < right.length && code !== right[position]);
  return at < 0 ? left.length - right.length : left[at] - right[at];
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** The start and end of the leftmost of the shortest matches from a position on. */
type Finder = (from: number) => [number, number] | undefined;

function replaced(text: Word, finder: Finder, by: Word, isEach: boolean, budget: Budget): Word {
  const pieces: Word[] = [];
  let done = 0;
  for (let match = finder(0); match; match = isEach ? finder(done) : undefined) {
    budget.spend(1 + (by.length >> 2));
    pieces.push(text.slice(done, match[0]), by);
    done = match[1];
  }
  return [...pieces, text.slice(done)].flat();
}

function matcher(terms: Terms, text: Word, regex: Term, mayBeEmpty: boolean, budget: Budget): Finder {
  const languages = languagesOf(terms);
  const derivatives = new Derivatives(terms, budget);
  return (from) => {
    for (let start = from; start <= text.length; start++) {
      for (let end = start, rest = regex; rest !== languages.none; rest = derivatives.after(rest, text[end++])) {
        if (languages.isNullable(rest) && (mayBeEmpty || end > start)) return [start, end];
        if (end === text.length) break;
      }
    }
    return undefined;
  };
}

/** Evaluates an operator whose result is no regular expression. */
export function applyToStrings(terms: Terms, operator: string, values: Value[], budget: Budget): Value | undefined {
  budget.spend(values.reduce<number>((sum, value) => sum + (typeof value === "string" ? value.length : 0), 0));
  const result = computed(terms, operator, values, budget);
  if (!Array.isArray(result)) return result as Value | undefined;
  return result.length > LONGEST ? undefined : stringText(result as Word);
}

function computed(terms: Terms, operator: string, values: Value[], budget: Budget): Value | Word | undefined {
  const words = values.map((value): Word => (typeof value === "string" ? (codePointsOf(value) as Word) : NONE));
  const [a, b, c] = words;

  // A number too large to be exact is out of every range.
  const number = (at: number): number => Number(numerator(values[at] as Rational));
  const regex = (): Term => (values[1] as LanguageValue).regex;
  const chain = (holds: (order: number) => boolean): boolean =>
    words.slice(1).every((next, at) => holds(order(words[at], next)));
  const slice = (start: number, length: number): Word =>
    start < 0 || length <= 0 ? NONE : a.slice(start, start + length);
  const occurrence: Finder = (from) => {
    const at = findWord(a, b, from, budget);
    return at < 0 ? undefined : [at, at + b.length];
  };
  // prettier-ignore
  switch (operator) {
    case "str.++": return words.flat();
    case "str.len": return a.length;
    case "str.<": return chain((sign) => sign < 0);
    case "str.<=": return chain((sign) => sign <= 0);
    case "str.at": return slice(number(1), 1);
    case "str.substr": return slice(number(1), number(2));
    case "str.prefixof": return occursAt(b, a, 0);
    case "str.suffixof": return occursAt(b, a, b.length - a.length);
    case "str.contains": return findWord(a, b, 0, budget) >= 0;
    case "str.indexof": return findWord(a, b, number(2), budget);
    case "str.replace": return replaced(a, occurrence, c, false, budget);
    case "str.replace_all": return b.length === 0 ? a : replaced(a, occurrence, c, true, budget);
    case "str.replace_re": return replaced(a, matcher(terms, a, regex(), true, budget), c, false, budget);
    case "str.replace_re_all": return replaced(a, matcher(terms, a, regex(), false, budget), c, true, budget);
    case "str.indexof_re": return number(2) < 0 ? -1 : (matcher(terms, a, regex(), true, budget)(number(2))?.[0] ?? -1);
    case "str.in_re": return new Derivatives(terms, budget).accepts(regex(), a);
    case "str.is_digit": return a.length === 1 && isDigit(a[0]);
    case "str.to_code": return a.length === 1 ? a[0] : -1;
    case "str.from_code": return number(0) >= 0 && number(0) <= LAST_CODE ? [number(0)] : NONE;
    case "str.to_int":
      if (a.length === 0 || !a.every(isDigit)) return -1;
      return a.length > LONGEST_NUMERAL ? undefined : ratio(BigInt(stringText(a)));
    case "str.from_int": return number(0) < 0 ? NONE : show(values[0] as Rational);
    case "str.rev": return a.toReversed();
    case "str.to_lower": return a.map((code) => (code >= 65 && code <= 90 ? code + 32 : code));
    case "str.to_upper": return a.map((code) => (code >= 97 && code <= 122 ? code - 32 : code));
    case "str.update": return number(1) < 0 ? a : a.map((code, at) => (at >= number(1) ? (c.at(at - number(1)) ?? code) : code));
    default: return undefined;
  }
}
