// The meaning of terms on strings, written straight from the definitions and apart from the product's.
import { Op } from "../../server/src/terms/operators";
import { numerator } from "../../server/src/terms/rational";
import type { Terms } from "../../server/src/terms/store";

type Matches = (text: string) => boolean;
type Meaning = boolean | number | string | Matches;

const upTo = (last: number) => Array.from({ length: Math.max(last + 1, 0) }, (_, at) => at);
const then =
  (a: Matches, b: Matches): Matches =>
  (text) =>
    upTo(text.length).some((at) => a(text.slice(0, at)) && b(text.slice(at)));
const star =
  (a: Matches): Matches =>
  (text) =>
    text === "" || upTo(text.length).some((at) => at > 0 && a(text.slice(0, at)) && star(a)(text.slice(at)));
const power = (a: Matches, count: number): Matches =>
  count === 0 ? (text) => text === "" : then(a, power(a, count - 1));
const substr = (text: string, at: number, length: number) => (at < 0 || length <= 0 ? "" : text.slice(at, at + length));

function replaceMatch(text: string, matches: Matches, by: string, isEach: boolean): string {
  for (const start of upTo(text.length)) {
    const end = upTo(text.length).find((at) => at >= start + Number(isEach) && matches(text.slice(start, at)));
    if (end !== undefined) {
      return text.slice(0, start) + by + (isEach ? replaceMatch(text.slice(end), matches, by, true) : text.slice(end));
    }
  }
  return text;
}

const FUNCTIONS = {
  "str.++": (...texts: string[]) => texts.join(""),
  "str.len": (text: string) => text.length,
  "str.<": (a: string, b: string) => a < b,
  "str.<=": (a: string, b: string) => a <= b,
  "str.at": (text: string, at: number) => substr(text, at, 1),
  "str.substr": substr,
  "str.prefixof": (a: string, b: string) => b.startsWith(a),
  "str.suffixof": (a: string, b: string) => b.endsWith(a),
  "str.contains": (a: string, b: string) => a.includes(b),
  "str.indexof": (a: string, b: string, at: number) => (at < 0 || at > a.length ? -1 : a.indexOf(b, at)),
  "str.replace": (a: string, b: string, c: string) => a.replace(b, () => c),
  "str.replace_all": (a: string, b: string, c: string) => (b === "" ? a : a.split(b).join(c)),
  "str.replace_re": (a: string, b: Matches, c: string) => replaceMatch(a, b, c, false),
  "str.replace_re_all": (a: string, b: Matches, c: string) => replaceMatch(a, b, c, true),
  "str.update": (a: string, at: number, b: string) =>
    at < 0 ? a : (a.slice(0, at) + b + a.slice(at + b.length)).slice(0, a.length),
  "str.rev": (text: string) => [...text].reverse().join(""),
  "str.to_lower": (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  "str.to_upper": (text: string) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
  "str.is_digit": (text: string) => /^\d$/.test(text),
  "str.to_code": (text: string) => (text.length === 1 ? text.charCodeAt(0) : -1),
  "str.from_code": (code: number) => (code < 0 || code > 0x2ffff ? "" : String.fromCharCode(code)),
  "str.to_int": (text: string) => (/^\d+$/.test(text) ? Number(text) : -1),
  "str.from_int": (value: number) => (value < 0 ? "" : String(value)),
  "str.in_re": (text: string, matches: Matches) => matches(text),
  "str.to_re": (own: string) => (text: string) => text === own,
  "re.none": () => () => false,
  "re.all": () => () => true,
  "re.allchar": () => (text: string) => text.length === 1,
  "re.range": (low: string, high: string) => (text: string) =>
    [low, high, text].every(({ length }) => length === 1) && low <= text && text <= high,
  "re.++": (...parts: Matches[]) => parts.reduce(then),
  "re.union":
    (...parts: Matches[]) =>
    (text: string) =>
      parts.some((part) => part(text)),
  "re.inter":
    (...parts: Matches[]) =>
    (text: string) =>
      parts.every((part) => part(text)),
  "re.diff": (a: Matches, b: Matches) => (text: string) => a(text) && !b(text),
  "re.comp": (a: Matches) => (text: string) => !a(text),
  "re.*": star,
  "re.+": (a: Matches) => then(a, star(a)),
  "re.opt": (a: Matches) => (text: string) => text === "" || a(text),
  "re.^": (count: number, a: Matches) => power(a, count),
  "re.loop": (low: number, high: number, a: Matches) => (text: string) =>
    upTo(high).some((count) => count >= low && power(a, count)(text)),
  code: (text: string, at: number) => text.charCodeAt(at) || 0,
  commonPrefix: (a: string, b: string) => upTo(a.length).findLast((length) => b.startsWith(a.slice(0, length))),
  count: (text: string, code: number) => text.split(String.fromCharCode(code)).length - 1,
} as unknown as Record<string, (...args: Meaning[]) => Meaning>;

/** @param symbols The value of each constant, by its name. */
export function meaningOf(terms: Terms, root: number, symbols: (name: string) => Meaning) {
  const known = new Map<number, Meaning>();
  const nameOf = (symbol: number) => terms.names.text(terms.name(symbol)).replace("|", "");
  const of = (term: number): Meaning => known.get(term) ?? (known.set(term, compute(term)).get(term) as Meaning);
  const compute = (term: number): Meaning => {
    const op = terms.op(term);
    const values = terms
      .args(term)
      .slice(Number(op === Op.Apply))
      .map(of);
    const numbers = values as number[];
    const [a, b] = numbers;
    const chain = (holds: (x: number, y: number) => boolean) =>
      numbers.slice(1).every((next, at) => holds(numbers[at], next));
    // prettier-ignore
    switch (op) {
      case Op.Symbol: return symbols(nameOf(term));
      case Op.Foreign: return FUNCTIONS[nameOf(term)]();
      case Op.Apply: return FUNCTIONS[nameOf(terms.arg(term, 0))](...values);
      case Op.String: return terms.names.text(terms.name(term)).replace(/\\u\{(\w+)\}/g, (_, code) => String.fromCharCode(Math.min(parseInt(code, 16), 0xffff))).replaceAll('""', '"');
      case Op.Number: return Number(numerator(terms.value(term)));
      case Op.True: case Op.False: return op === Op.True;
      case Op.Not: return !a;
      case Op.And: return values.every(Boolean);
      case Op.Or: return values.some(Boolean);
      case Op.Implies: return !a || b;
      case Op.Xor: return a !== b;
      case Op.Equal: return a === b;
      case Op.Ite: return values[a ? 1 : 2];
      case Op.Add: return numbers.reduce((x, y) => x + y);
      case Op.Subtract: return numbers.length === 1 ? -a : numbers.reduce((x, y) => x - y);
      case Op.Multiply: return a * b;
      case Op.Div: return Math.floor(a / b);
      case Op.Less: return chain((x, y) => x < y);
      case Op.LessEqual: return chain((x, y) => x <= y);
      case Op.GreaterEqual: return chain((x, y) => x >= y);
      default: throw new Error(`no meaning for operator ${op}`);
    }
  };
  return of(root);
}
