import { type Rational, show } from "../../terms/rational";

/** A bit-vector is a `bigint`. An element of a declared sort is a number; a string is its text. */
export type Value = boolean | Rational | bigint | string | ArrayValue;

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
  return isArray(value) ? value.key : typeof value === "object" ? show(value) : String(value);
}
