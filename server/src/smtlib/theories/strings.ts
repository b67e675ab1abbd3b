// A string is a sequence of code points. JavaScript would join two surrogates into one, so each is kept escaped.
import { say } from "../../terms/message";
import { ReadError } from "../read-error";

const LAST_CODE_POINT = 0x2ffff;
const REPLACEMENT_CHARACTER = 0xfffd;
const CHARACTER = /""|\\u\{([0-2]?[\da-fA-F]{1,4})\}|\\u([\da-fA-F]{4})|[^]/gu;

/** The characters that the text between the quotes of a literal denotes. */
export function codePointsOf(written: string, offset: number): number[] {
  return Array.from(written.matchAll(CHARACTER), ([text, braced, plain]: (string | undefined)[]) => {
    const digits = braced ?? plain;
    if (digits !== undefined) return parseInt(digits, 16);
    const code = text?.codePointAt(0) as number;
    // The replacement character is what is left of any bytes that could not be decoded.
    if (code <= LAST_CODE_POINT && code !== REPLACEMENT_CHARACTER) return code;
    throw new ReadError("unknown-operator", say`This string has a character that SMT-LIB gives no value.`, offset);
  });
}

/** The one spelling of a string, without its quotes. */
export function stringText(codePoints: readonly number[]): string {
  const spell = (code: number): string =>
    code === 34
      ? '""'
      : code >= 32 && code < 127 && code !== 92
        ? String.fromCharCode(code)
        : `\\u{${code.toString(16)}}`;
  return codePoints.map(spell).join("");
}
