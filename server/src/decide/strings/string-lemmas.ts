// Valid formulas that reduce each operator to lengths, codes, concatenation and `str.substr`.
import { range } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { STRING } from "../../terms/sorts";
import { type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import { simplify } from "../simplify";
import { languagesOf } from "./languages";
import { LAST_CODE, stringsOf } from "./strings";

const MOST_PARTS = 40;

/** What is said of a term as soon as it is met. */
export function stringLemmas(terms: Terms, term: Term): Term[] {
  const { operatorOf, operandsOf, length, isCode } = stringsOf(terms);
  const { zero, number, equal, implies, atMost } = formulasOf(terms);
  if (terms.is(term, Op.Equal, 2) && terms.sort(terms.arg(term, 0)) === STRING) {
    return [implies(term, equal(length(terms.arg(term, 0)), length(terms.arg(term, 1)))), ...halves(terms, term)];
  }
  if (isCode(term)) return [atMost(zero, term, number(LAST_CODE))];
  const meaning = meaningOf(terms, term, operatorOf(term), operandsOf(term));
  return terms.sort(term) === STRING && operatorOf(term) !== "str.++"
    ? [atMost(zero, length(term)), ...meaning]
    : meaning;
}

/** An equation of concatenations falls in two where both sides have a prefix of the same length. */
function halves(terms: Terms, equality: Term): Term[] {
  const { partsOf, join, length } = stringsOf(terms);
  const { zero, and, equal, plus } = formulasOf(terms);
  const sides = terms.args(equality).map(partsOf);
  if (sides.some((parts) => parts.length > MOST_PARTS)) return [];
  const [left, right] = sides.map((parts) => {
    let sum = zero;
    return parts.slice(0, -1).map((part) => (sum = simplify(terms, plus(sum, length(part)))));
  });
  const common = left.find((sum) => right.includes(sum));
  if (common === undefined) return [];
  const [[a, b], [c, d]] = [left, right].map((sums, at) =>
    [sides[at].slice(0, sums.indexOf(common) + 1), sides[at].slice(sums.indexOf(common) + 1)].map(join),
  );
  return [equal(equality, and(equal(a, c), equal(b, d)))];
}

function meaningOf(terms: Terms, term: Term, operator: string | undefined, [a, b, c]: Term[]): Term[] {
  const { make, length, slice, from, join, code, helper } = stringsOf(terms);
  const { zero, one, number, and, or, not, implies, ite, equal, less, atMost, within, plus, minus } = formulasOf(terms);
  const hasLength = (text: Term, value: Term): Term => equal(length(text), value);
  switch (operator) {
    case "str.substr": {
      const left = minus(length(a), b);
      const size = ite(atMost(c, left), hasLength(term, c), hasLength(term, left));
      return [ite(and(within(b, length(a)), less(zero, c)), size, hasLength(term, zero))];
    }
    // That no occurrence comes earlier is said on demand, by `firstOccurrence`.
    case "str.indexof":
      return [
        atMost(number(-1), term),
        simplify(terms, hasLength(a, length(b))) === TRUE ? or(less(term, zero), equal(a, b)) : TRUE,
        or(less(term, zero), and(atMost(zero, c, term), occursAt(terms, a, b, term))),
        implies(and(hasLength(b, zero), atMost(zero, c, length(a))), equal(term, c)),
      ];
    case "str.replace": {
      const at = make("str.indexof", a, b, zero);
      return [
        ite(less(at, zero), equal(term, a), equal(term, join([slice(a, zero, at), c, from(a, plus(at, length(b)))]))),
      ];
    }
    case "str.replace_all":
      return [implies(equal(b, c), equal(term, a)), implies(equal(length(b), length(c)), hasLength(term, length(a)))];
    case "str.<": {
      const common = helper("commonPrefix", ...[a, b].sort(terms.order));
      const [endsA, endsB] = [a, b].map((text) => hasLength(text, common));
      return [
        and(atMost(zero, common, length(a)), atMost(common, length(b))),
        equal(slice(a, zero, common), slice(b, zero, common)),
        or(endsA, endsB, not(equal(code(a, common), code(b, common)))),
        equal(term, and(not(endsB), or(endsA, less(code(a, common), code(b, common))))),
      ];
    }
    case "str.to_code":
      return [equal(term, ite(hasLength(a, one), code(a, zero), number(-1)))];
    case "str.from_code":
      return [
        ite(
          atMost(zero, a, number(LAST_CODE)),
          and(hasLength(term, one), equal(code(term, zero), a)),
          hasLength(term, zero),
        ),
      ];
    case "str.to_int": {
      const languages = languagesOf(terms);
      const digit = languages.range(48, 57);
      return [
        atMost(number(-1), term),
        equal(atMost(zero, term), make("str.in_re", a, languages.sequence([digit, languages.star(digit)]))),
      ];
    }
    case "str.from_int": {
      const isUnpadded = or(hasLength(term, one), not(equal(code(term, zero), number(48))));
      return [
        ite(
          less(a, zero),
          hasLength(term, zero),
          and(less(zero, length(term)), equal(make("str.to_int", term), a), isUnpadded),
        ),
      ];
    }
    case "str.update": {
      const written = slice(c, zero, minus(length(a), b));
      const updated = join([slice(a, zero, b), written, from(a, plus(b, length(c)))]);
      return [hasLength(term, length(a)), ite(within(b, length(a)), equal(term, updated), equal(term, a))];
    }
    case "str.rev":
    case "str.to_lower":
    case "str.to_upper":
      return [hasLength(term, length(a))];
    case "str.indexof_re":
      return [or(equal(term, number(-1)), atMost(zero, c, term, length(a)))];
    default:
      return [];
  }
}

function occursAt(terms: Terms, text: Term, part: Term, position: Term): Term {
  const { length, slice } = stringsOf(terms);
  const { and, equal, atMost, plus } = formulasOf(terms);
  return and(atMost(plus(position, length(part)), length(text)), equal(slice(text, position, length(part)), part));
}

/** `str.indexof` finds an occurrence that is no later than any other. */
export function firstOccurrence(terms: Terms, search: Term, position: Term): Term {
  const { zero, and, implies, atMost } = formulasOf(terms);
  const [text, part, start] = stringsOf(terms).operandsOf(search);
  return implies(
    and(atMost(zero, start, position), occursAt(terms, text, part, position)),
    atMost(zero, search, position),
  );
}

/** Two strings are equal, or their lengths differ, or they differ at `position`, which must be a new constant. */
export function extensionality(terms: Terms, left: Term, right: Term, position: Term): Term {
  const { length, code } = stringsOf(terms);
  const { and, or, not, equal, within } = formulasOf(terms);
  const differs = and(within(position, length(left)), not(equal(code(left, position), code(right, position))));
  return or(equal(left, right), not(equal(length(left), length(right))), differs);
}

/** One round of the definition of `str.replace_all`, which the term must apply. */
export function unfolding(terms: Terms, term: Term): Term[] {
  const { operandsOf, make, length, slice, from, join } = stringsOf(terms);
  const { zero, or, ite, equal, less, plus } = formulasOf(terms);
  const [text, part, by] = operandsOf(term);
  const at = make("str.indexof", text, part, zero);
  const rest = make("str.replace_all", from(text, plus(at, length(part))), part, by);
  return [
    ite(
      or(equal(length(part), zero), less(at, zero)),
      equal(term, text),
      equal(term, join([slice(text, zero, at), by, rest])),
    ),
  ];
}

export const BY_CHARACTER = ["str.rev", "str.to_lower", "str.to_upper"];

/** The character at a position of a term that applies one of `BY_CHARACTER`. */
export function characterAt(terms: Terms, term: Term, position: Term): Term {
  const { operatorOf, operandsOf, length, code } = stringsOf(terms);
  const { one, number, implies, ite, equal, atMost, within, plus, minus } = formulasOf(terms);
  const [text] = operandsOf(term);
  const [found, given] = [term, text].map((string) => code(string, position));
  const shifted = (first: number, by: number): Term =>
    ite(atMost(number(first), given, number(first + 25)), equal(found, plus(given, number(by))), equal(found, given));
  const mirrored = (): Term => equal(found, code(text, minus(length(text), plus(position, one))));
  const operator = operatorOf(term);
  return implies(
    within(position, length(text)),
    operator === "str.rev" ? mirrored() : operator === "str.to_lower" ? shifted(65, 32) : shifted(97, -32),
  );
}

/** The value of a numeral of so many digits. */
export function numeralOfLength(terms: Terms, conversion: Term, digits: number): Term {
  const { length, code } = stringsOf(terms);
  const { zero, number, and, implies, equal, atMost, plus, minus, times } = formulasOf(terms);
  const text = terms.arg(conversion, 1);
  const codes = range(digits).map((at) => code(text, number(at)));
  const value = codes.reduce((sofar, next) => plus(times(number(10), sofar), minus(next, number(48))), zero);
  const areDigits = and(...codes.map((next) => atMost(number(48), next, number(57))));
  const lemma = and(equal(atMost(zero, conversion), areDigits), implies(areDigits, equal(conversion, value)));
  return digits === 0 ? TRUE : implies(equal(length(text), number(digits)), lemma);
}

/** Equal strings have a character equally often. */
export function equalCounts(terms: Terms, equality: Term, character: number): Term {
  const { partsOf, wordOf, helper } = stringsOf(terms);
  const { zero, number, and, implies, equal, atMost, plus } = formulasOf(terms);
  const countIn = (part: Term): Term => {
    const word = wordOf(part);
    return word ? number(word.filter((code) => code === character).length) : helper("count", part, number(character));
  };
  const [left, right] = terms.args(equality).map((side) => partsOf(side).map(countIn));
  return and(
    implies(equality, equal(plus(...left), plus(...right))),
    ...[...left, ...right].map((count) => atMost(zero, count)),
  );
}
