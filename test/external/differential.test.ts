import assert from "node:assert/strict";
import { follows, STEP_WORK } from "../../server/src/decide/follows";
import { replayed, SIGNATURE } from "../support/check";
import { FURTHER_THEORIES, HINTS, randomClause, THEORIES } from "../support/formulas";
import { Random, rounds, SEED } from "../support/random";
import { askCvc5, askZ3 } from "../support/z3";

describe("the combined decision procedure", () => {
  const pairings = [
    ...[...THEORIES, ...FURTHER_THEORIES]
      .filter((theory) => !["powers", "string operators", "letters"].includes(theory))
      .map((theory) => [theory, "z3", askZ3] as const),
    ...FURTHER_THEORIES.map((theory) => [theory, "cvc5", askCvc5] as const),
  ];
  for (const [theory, solver, ask] of pairings) {
    it(`never disagrees with ${solver} on ${theory}`, () => {
      const random = new Random(SEED + solver.length - 2);
      const clauses = Array.from({ length: rounds("CLAUSES", 3000) / pairings.length }, () =>
        randomClause(random, theory).join(" "),
      );
      const ours = clauses.map((clause, at) => {
        const { terms, commands } = replayed(`(step t (cl ${clause}) :rule none)`).proof;
        return follows(terms, [], commands[0].clause as number[], STEP_WORK, HINTS[at % 3]).outcome;
      });
      const theirs = ask(clauses.map((clause) => `${SIGNATURE}(assert (not (or ${clause})))(check-sat)`));
      const pairs = ours.map((outcome, at) => `${outcome}/${theirs[at]}`);
      assert.deepEqual(
        clauses.filter((_, at) => !/^(proved\/unsat|refuted\/sat|unknown\/(un)?sat|\w+\/unknown)$/.test(pairs[at])),
        [],
      );
      const count = (pair: string) => pairs.filter((found) => found === pair).length;
      console.log(
        `\n  ${theory}, ${solver}: ${[...new Set(pairs)]
          .sort()
          .map((pair) => `${count(pair)} ${pair}`)
          .join(", ")}`,
      );
      assert.ok(count("proved/unsat") > 0 && count("refuted/sat") > 0);
    });
  }
});
