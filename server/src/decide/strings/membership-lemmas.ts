// Valid formulas about `str.in_re`.
import type { Budget } from "../../terms/budget";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import type { Characters, Lengths } from "./automaton";
import { Derivatives } from "./derivatives";
import { languagesOf } from "./languages";
import { stringsOf } from "./strings";

/** The same membership in other words, by the outermost operator of its regular expression. */
export function restatedMembership(terms: Terms, membership: Term, budget: Budget): Term[] {
  const { operandsOf, make, length, slice, from, join, partsOf, wordOf } = stringsOf(terms);
  const { zero, one, number, and, or, not, equal, atMost, minus } = formulasOf(terms);
  const languages = languagesOf(terms);
  const [text, written] = operandsOf(membership);
  const regex = languages.of(written);
  const { kind, parts, low, high, isConstant } = languages.shape(regex);
  const isIn = (part: Term): Term => make("str.in_re", text, part);
  const pieces = partsOf(text);
  const [head, tail] = [pieces.at(0), pieces.at(-1)].map((piece) =>
    piece === undefined || !isConstant ? undefined : wordOf(piece),
  );
  const derivatives = new Derivatives(terms, budget);
  const peeled = (): Term[] => {
    if (head) return [make("str.in_re", join(pieces.slice(1)), derivatives.afterWord(regex, head))];
    if (!tail) return [];
    const before = derivatives.reversed(derivatives.afterWord(derivatives.reversed(regex), tail.toReversed()));
    return [make("str.in_re", join(pieces.slice(0, -1)), before)];
  };
  const textOf = (part: Term): Term | undefined =>
    languages.shape(part).kind === "text" ? languages.shape(part).parts[0] : undefined;
  const sizeOf = (part: Term): Term | undefined => {
    const own = textOf(part);
    return own !== undefined ? length(own) : languages.shape(part).kind === "range" ? one : undefined;
  };
  const cut = (at: Term, before: readonly Term[], after: readonly Term[]): Term =>
    and(
      atMost(zero, at, length(text)),
      make("str.in_re", slice(text, zero, at), languages.sequence(before)),
      make("str.in_re", from(text, at), languages.sequence(after)),
    );
  const ofSequence = (): Term[] => {
    const [first, last] = [parts[0], parts[parts.length - 1]].map(sizeOf);
    const middle = parts.slice(1, -1).map(textOf);
    if (first !== undefined) return [cut(first, parts.slice(0, 1), parts.slice(1))];
    if (last !== undefined) return [cut(minus(length(text), last), parts.slice(0, -1), parts.slice(-1))];
    if (parts[0] !== languages.all || parts.at(-1) !== languages.all) return [];
    if (!middle.includes(undefined)) return [make("str.contains", text, join(middle as Term[]))];
    // What follows the first occurrence has the most room.
    const [part] = middle;
    if (part === undefined || parts[2] !== languages.all) return [];
    const end = formulasOf(terms).plus(make("str.indexof", text, part, zero), length(part));
    return [
      and(make("str.contains", text, part), make("str.in_re", from(text, end), languages.sequence(parts.slice(2)))),
    ];
  };
  const unfolded = (): Term[] => {
    // prettier-ignore
    switch (kind) {
      case "none": case "all": return [terms.boolean(kind === "all")];
      case "text": return [equal(text, parts[0])];
      case "range": return [atMost(number(low), make("str.to_code", text), number(high))];
      case "union": return [or(...parts.map(isIn))];
      case "inter": return [and(...parts.map(isIn))];
      case "comp": return [not(isIn(parts[0]))];
      case "sequence": return ofSequence();
      default: return [];
    }
  };
  return [...peeled(), ...unfolded()].map((formula) => equal(membership, formula));
}

/** A star has the empty string, and the words of its operand. */
export function starLemmas(terms: Terms, membership: Term): Term[] {
  const { operandsOf, make, empty } = stringsOf(terms);
  const { or, implies, equal } = formulasOf(terms);
  const languages = languagesOf(terms);
  const [text, regex] = operandsOf(membership);
  const { kind, parts, isConstant } = languages.shape(languages.of(regex));
  return kind === "star" && !isConstant
    ? [implies(or(equal(text, empty), make("str.in_re", text, parts[0])), membership)]
    : [];
}

/** A string in two parts is in the sequence of their languages. Nothing is said if `whole` has another language. */
export function composition(terms: Terms, whole: Term, first: Term, second: Term): Term[] {
  const { operandsOf, join } = stringsOf(terms);
  const { and, implies, equal } = formulasOf(terms);
  const languages = languagesOf(terms);
  const [text, start, end] = [whole, first, second].map((membership) => operandsOf(membership)[0]);
  const [regex, before, after] = [whole, first, second].map((membership) => languages.of(operandsOf(membership)[1]));
  const fits = regex === languages.sequence([before, after]) || (regex === after && regex === languages.star(before));
  return fits ? [implies(and(first, second, equal(text, join([start, end]))), whole)] : [];
}

export function isAmong(terms: Terms, value: Term, ranges: readonly Characters[]): Term {
  const { number, or, atMost } = formulasOf(terms);
  const merged: [number, number][] = [];
  for (const [first, last] of ranges) {
    const previous = merged.at(-1);
    if (previous?.[1] === first - 1) previous[1] = last;
    else merged.push([first, last]);
  }
  return or(...merged.map(([first, last]) => atMost(number(first), value, number(last))));
}

export function hasLengthIn(terms: Terms, text: Term, { accepts, start }: Lengths): Term {
  const { number, and, or, atMost, minus, mod } = formulasOf(terms);
  const size = stringsOf(terms).length(text);
  const places = (some: boolean[]): Characters[] =>
    some.flatMap((isAccepted, at): Characters[] => (isAccepted ? [[at, at]] : []));
  const residue = mod(minus(size, number(start)), number(accepts.length - start));
  return or(
    isAmong(terms, size, places(accepts.slice(0, start))),
    and(atMost(number(start), size), isAmong(terms, residue, places(accepts.slice(start)))),
  );
}
