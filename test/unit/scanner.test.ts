import assert from "node:assert/strict";
import { Names } from "../../server/src/syntax/names";
import { Scanner, Token } from "../../server/src/syntax/scanner";
import { Source } from "../../server/src/syntax/source";
import { Random, SEED } from "../support/random";

// prettier-ignore
const PIECES = [
  " ", " ", " ", " ", "(", ")", "\n", "\t", "\0", "a", "b", "ab", "@p_1", "t12", "1", "-", ":", ":named", "#", "#b1", "!", "$", "'", "*",
  "|a|", "|a b|", '"a"', ";a\n", "\xe9", "\xa9", "abcdefgh",
];

function tokensOf(scanner: Scanner) {
  const tokens: string[] = [];
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    tokens.push(
      `${token} ${scanner.start} ${scanner.end} ${token > Token.Close ? scanner.names.text(scanner.name) : ""}`,
    );
  }
  return tokens;
}

describe("a scanner that remembers words", () => {
  for (const isExact of [false, true]) {
    it(`gives the tokens of one that does not, in a ${isExact ? "problem" : "proof"} and after edits`, () => {
      const random = new Random(SEED);
      const source = new Source(random.several(60_000, 60_000, () => random.pick(PIECES)).join(""));
      const [plain, quick] = [0, 1].map(() => Object.assign(new Scanner(source, new Names()), { isExact }));
      quick.rememberWords();
      assert.ok(quick["recent"]);
      // The first two keep the array; the others make it longer, and wider.
      for (const text of ["ab ab", "", "@p_1 ".repeat(9), "\u03b1"]) {
        const limit = source.length - random.below(30);
        assert.deepEqual(tokensOf(quick.seek(source, 0, limit)), tokensOf(plain.seek(source, 0, limit)));
        source.replace(100, 105, text);
      }
      assert.deepEqual(tokensOf(quick.seek(source, 0)), tokensOf(plain.seek(source, 0)));
    });
  }
});
