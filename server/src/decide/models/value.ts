import { type Rational, show } from "../../terms/rational";
import type { Term } from "../../terms/term";

/** A bit-vector is a `bigint`. An element of a declared sort is a number; a string is its text. */
export type Value = boolean | Rational | bigint | string | ArrayValue | LanguageValue;

/** A constant regular expression in normal form. Equal languages may have different ones, so it has no key. */
export interface LanguageValue {
  regex: Term;
}

export function isLanguage(value: Value | undefined): value is LanguageValue {
  return typeof value === "object" && "regex" in value;
}

export interface ArrayValue {
  /** Equal arrays have equal keys. */
  key: string;
  base: Value;
  entries: ReadonlyMap<string, readonly [Value, Value]>;
}

export function isArray(value: Value): value is ArrayValue {
  return typeof value === "object" && "entries" in value;
}

export function keyOf(value: Value): string {
  if (isLanguage(value)) throw new Error("a language has no key");
  if (typeof value === "string") return `"${value}"`;
  return isArray(value) ? value.key : typeof value === "object" ? show(value) : String(value);
}
