import { Limits } from "../syntax/limits";
import { quoted, verbatim } from "../syntax/names";
import { Token } from "../syntax/scanner";
import { say } from "../terms/message";
import { ReadError } from "./read-error";
import type { Tokens } from "./tokens";

/** A numeral, or a symbol or other literal as it is written. */
export type Index = bigint | string;

/** Reads the indices of `(_ name i …)` and its `)`. */
export function readIndices(tokens: Tokens): Index[] {
  const indices: Index[] = [];
  do {
    const token = tokens.next();
    if (token !== Token.Symbol && token !== Token.Number) throw tokens.unexpected(token, "an index");
    const text = tokens.names.text(tokens.name);
    checkDigits(text, tokens.offset);
    indices.push(token === Token.Symbol ? quoted(text) : /^\d+$/.test(text) ? BigInt(text) : text);
  } while (!tokens.closes());
  return indices;
}

export function checkDigits(text: string, offset: number): void {
  if (text.length <= Limits.numeralDigits) return;
  throw new ReadError("limit", say`A number may have ${String(Limits.numeralDigits)} digits at most.`, offset);
}

export function areNumerals(indices: readonly Index[], amount: number = indices.length): indices is readonly bigint[] {
  return indices.length === amount && indices.every((index) => typeof index === "bigint");
}

/** One name for each indexed identifier. */
export function indexedName(name: string, indices: readonly Index[]): string {
  return verbatim(`(_ ${name} ${indices.join(" ")})`);
}
