import assert from "node:assert/strict";
import { fixesFor } from "../../server/src/features/explain/fixes";
import { report } from "../../server/src/features/explain/report";
import { queryFor } from "../../server/src/features/slice/query";
import { sliceOf } from "../../server/src/features/slice/slice";
import { viewOf } from "../../server/src/features/view/view";
import { CASES } from "../rules/cases";
import { snippetOf } from "../rules/snippet";
import { open, SIGNATURE } from "../support/check";
import { randomEdit } from "../support/edits";
import { Random, rounds, SEED } from "../support/random";
import { example, VALID_EXAMPLES } from "../support/scratch";

const RICH_PROBLEM = `${SIGNATURE} (define-sort Set (T) (Array T Bool)) (declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))
(declare-const l (List Int)) (define-fun-rec size ((m (List Int))) Int (match m ((nil 0) ((cons e o) (+ 1 (size o))))))
(define-fun twice ((m Int)) Int (* 2 m)) (push 1) (assert (! (let ((e (twice i))) (> e (size l))) :named big)) (check-sat-assuming (p)) (pop 1)`;

describe("damaged input", () => {
  it("gives located findings, never a crash", function () {
    this.timeout(0);
    const random = new Random(SEED);
    const snippets = Object.entries(CASES).flatMap(([rule, entries]) =>
      entries.map((entry) => snippetOf(rule, entry).proof),
    );
    const examples = VALID_EXAMPLES.map(example);
    const damaged = (whole: string, most: number) =>
      random
        .several(0, most, () => 0)
        .reduce((text) => {
          const edit = randomEdit(random, text);
          return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
        }, whole);
    for (let round = 0; round < rounds("FUZZ_ROUNDS", 2500); round++) {
      const base = round % 8 === 0 ? random.pick(examples) : { proof: random.pick(snippets), problem: RICH_PROBLEM };
      const renamed =
        random.below(4) === 0
          ? base.proof.replace(/(.*:rule )\w+/s, `$1${random.pick(Object.keys(CASES))}`)
          : base.proof;
      const [proof, problem] = [
        damaged(renamed, 2),
        random.below(8) === 0 ? null : damaged(base.problem, random.below(3) === 0 ? 2 : 0),
      ];
      try {
        const replay = open(proof, problem);
        const lines = proof.split(/\r\n|\r|\n/);
        for (const { line, column, message } of report(replay).findings) {
          assert.ok(line >= 1 && column >= 1 && column <= lines[line - 1].length + 1, `${line}:${column} is no place`);
          assert.doesNotMatch(message, /\[object|NaN/);
        }
        const failed = replay.proof.commands.findLast((command) => command.statesClause && command.fault);
        if (!failed) continue;
        fixesFor(replay, failed);
        queryFor(replay.proof, failed);
        sliceOf(replay.proof, failed);
        viewOf(replay, {
          tab: random.pick(["step", "step", "graph", "reading", "summary"]),
          notation: "math",
          offset: failed.start,
        });
      } catch (error) {
        assert.fail(
          `round ${round}: ${(error as Error).stack}\n--- proof\n${proof}\n--- problem\n${problem === base.problem ? "unchanged" : problem}`,
        );
      }
    }
  });
});
