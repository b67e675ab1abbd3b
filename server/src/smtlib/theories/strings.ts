// A string is a sequence of code points. JavaScript would join two surrogates into one, so each is kept escaped.

const CHARACTER = /""|\\u\{([0-2]?[\da-fA-F]{1,4})\}|\\u([\da-fA-F]{4})|[^]/gu;

/** The characters that the text between the quotes denotes. Undefined if it is not ASCII: solvers disagree on such a text. */
export function codePointsOf(written: string): number[] | undefined {
  if (/[^\0-~]/.test(written)) return undefined;
  return Array.from(written.matchAll(CHARACTER), ([text, braced, plain]: (string | undefined)[]) => {
    const digits = braced ?? plain;
    return digits === undefined ? (text as string).charCodeAt(0) : parseInt(digits, 16);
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
