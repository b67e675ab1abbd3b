import assert from "node:assert/strict";
import { follows } from "../../server/src/decide/follows";
import { replayed, SIGNATURE } from "../support/check";
import { randomClause, THEORIES } from "../support/formulas";
import { Random, rounds, SEED } from "../support/random";
import { askZ3 } from "../support/z3";

describe("the combined decision procedure", () => {
  for (const theory of THEORIES) {
    it(`never disagrees with z3 on ${theory}`, () => {
      const random = new Random(SEED);
      const clauses = Array.from({ length: rounds("CLAUSES", 1600) / THEORIES.length }, () =>
        randomClause(random, theory).join(" "),
      );
      const ours = clauses.map((clause) => {
        const { terms, commands } = replayed(`(step t (cl ${clause}) :rule none)`).proof;
        return follows(terms, [], commands[0].clause as number[]).outcome;
      });
      const theirs = askZ3(clauses.map((clause) => `${SIGNATURE}(assert (not (or ${clause})))(check-sat)`));
      const pairs = ours.map((outcome, at) => `${outcome}/${theirs[at]}`);
      assert.deepEqual(
        clauses.filter((_, at) => !/^(proved\/unsat|refuted\/sat|unknown\/(un)?sat|\w+\/unknown)$/.test(pairs[at])),
        [],
      );
      const count = (pair: string) => pairs.filter((found) => found === pair).length;
      console.log(
        `\n  ${theory}: ${[...new Set(pairs)]
          .sort()
          .map((pair) => `${count(pair)} ${pair}`)
          .join(", ")}`,
      );
      assert.ok(count("proved/unsat") > 0 && count("refuted/sat") > 0);
    });
  }
});
