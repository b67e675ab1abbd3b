import assert from "node:assert/strict";
import { report } from "../../server/src/features/explain/report";
import { check, replayed } from "../support/check";
import { Random, rounds, SEED } from "../support/random";

const PROBLEM = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const p Bool)
  (assert p) (assert (not p)) (assert (not (= (let ((x a)) x) b)))`;
const IDS = ["s", "t", "u", "e"];

/** Tiny proofs whose few ids collide, so that most edits change what is nested in what, and what can be cited. */
function randomLine(random: Random) {
  const id = () => random.pick(IDS);
  const premises = () => random.pick(["", ` :premises (${id()})`, ` :premises (${id()} ${id()})`]);
  const line = random.pick([
    () => `(anchor :step ${id()})`,
    () => `(anchor :step ${id()}${random.pick(["", " :args ((:= (x U) b))", " :args ((p Bool))", " :args (("])})`,
    () => `(assume ${id()} ${random.pick(["p", "(not p)", "(= a b)", "(! p :named n)", "n"])})`,
    () => `(step ${id()} (cl (not p) p) :rule subproof${random.pick([premises(), ` :discharge (${id()})`])})`,
    () => `(step ${id()} (cl (= (let ((x a)) x) b)) :rule let${premises()})`,
    () => `(step ${id()} (cl (= ${random.pick(["x", "b"])} b)) :rule refl)`,
    () => `(step ${id()} (cl p) :rule contraction :premises (${id()}))`,
    () => `(step ${id()} (cl) :rule ${random.pick(["resolution", "hole", "la_mult_abs_comparison"])}${premises()})`,
    () =>
      random.pick(["unsat", "(", ")", "(define-fun n () Bool (not p))", "(declare-const x U)", `(step ${id()} (cl`]),
  ]);
  return `${line()}\n`;
}

describe("an edit that changes the nesting of subproofs", () => {
  it("hides a premise from the step that had closed two of them at once", () => {
    const start = `(assume h (not (= (let ((x a)) x) b))) (anchor :step t :args ((:= (x U) b)))
      (anchor :step s) (assume e (= a b)) (step s.1 (cl (= b b)) :rule refl) `;
    const end = ` (step t (cl (= (let ((x a)) x) b)) :rule let :premises (e)) (step end (cl) :rule resolution :premises (h t))`;
    const replay = replayed(start + end, PROBLEM);
    const inserted = "(step s (cl (not (= a b)) (= b b)) :rule subproof) (step t.1 (cl (= x b)) :rule refl)";
    replay.edit(start.length, start.length, inserted);
    const { verdict, findings } = report(replay);
    assert.deepEqual([verdict, findings.map(({ code }) => code)], ["invalid", ["hidden-premise"]]);
  });

  it("gives the results of a fresh open", function () {
    this.timeout(0);
    const random = new Random(SEED);
    for (let session = 0; session < rounds("NESTING_SESSIONS", 600); session++) {
      const problem = session % 4 === 0 ? null : PROBLEM;
      const lines = random.several(3, 12, () => randomLine(random));
      const history = [lines.join("")];
      const replay = replayed(history[0], problem);
      for (let round = 0; round < 12; round++) {
        const at = random.below(lines.length + 1);
        const start = lines.slice(0, at).join("").length;
        const added = random.several(0, 2, () => randomLine(random));
        const removed = lines.splice(at, random.below(3), ...added).join("");
        // An edit that touches the next command has it read again, which would hide a stale result.
        const isApart = at > 0 && random.below(4) > 0;
        if (isApart) replay.edit(start - 1, start - 1 + removed.length, `\n${added.join("")}`.slice(0, -1));
        else replay.edit(start, start + removed.length, added.join(""));
        history.push(lines.join(""));
        const pause = random.below(5);
        if (pause === 0) replay.proof.readOn(random.below(200));
        if (pause > 1) assert.deepEqual(report(replay), check(lines.join(""), problem), history.join("---\n"));
      }
    }
  });
});
