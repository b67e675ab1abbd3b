import assert from "node:assert/strict";
import { report } from "../../server/src/features/explain/report";
import type { Replay } from "../../server/src/replay/replay";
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
    () => random.pick([`(assume ${id()} p :note (`, "))", "(assume | p)", "veriT", "sat"]),
  ]);
  return `${line()}\n`;
}

const SUBPROOFS = [
  [
    "(anchor :step t)",
    "(assume e p)",
    "(step u (cl p) :rule contraction :premises (e))",
    "(step t (cl (not p) p) :rule subproof)",
  ],
  [
    "(assume e (= a b))",
    "(anchor :step t :args ((:= (x U) b)))",
    "(step u (cl (= x b)) :rule refl)",
    "(step t (cl (= (let ((x a)) x) b)) :rule let :premises (e))",
  ],
].map((lines) => lines.map((line) => `${line}\n`));

function replace(replay: Replay, before: string, after: string) {
  const start = replay.source.text().indexOf(before);
  assert.ok(start >= 0);
  replay.edit(start, start + before.length, after);
}

function readThrough(replay: Replay, text: string) {
  const end = replay.source.text().indexOf(text) + text.length;
  while (replay.proof.readEnd < end) replay.proof.readOn(1);
}

/** Returns the verdict. */
function assertAsFresh(replay: Replay, problem: string | null, message?: string) {
  const result = report(replay);
  assert.deepEqual(result, check(replay.source.text(), problem), message);
  return result.verdict;
}

describe("an edit", () => {
  const refutation = "\n(step end (cl) :rule resolution :premises (h g))";

  it("hides a premise from the step that had closed two subproofs at once", () => {
    const replay = replayed(
      `(assume h (not (= (let ((x a)) x) b))) (anchor :step t :args ((:= (x U) b)))
      (anchor :step s) (assume e (= a b)) (step s.1 (cl (= b b)) :rule refl) ; here
      (step t (cl (= (let ((x a)) x) b)) :rule let :premises (e))
      (step end (cl) :rule resolution :premises (h t))`,
      PROBLEM,
    );
    replace(replay, "; here", "(step s (cl (not (= a b)) (= b b)) :rule subproof) (step t.1 (cl (= x b)) :rule refl)");
    assert.equal(assertAsFresh(replay, PROBLEM), "invalid");
  });

  it("of a subproof reaches its closing step, though another closed it for a moment", () => {
    const replay = replayed(
      `(assume h p) (anchor :step t) (assume e p) (step u (cl false) :rule contraction :premises (e)) ; here
      (step t (cl (not p) false) :rule subproof) (step f (cl (not false)) :rule false)
      (step end (cl) :rule resolution :premises (t h f))`,
      PROBLEM,
    );
    const early = "(step t (cl) :rule subproof)";
    replace(replay, "(cl false)", "(cl p)");
    replace(replay, "here", `here\n${early}`);
    readThrough(replay, early);
    replace(replay, early, "");
    assert.equal(assertAsFresh(replay, PROBLEM), "invalid");
  });

  it("that moves a definition past an answer changes what the name means", () => {
    const problem = "(declare-const p Bool) (check-sat) (assert p) (assert (not p)) (check-sat)";
    const replay = replayed(
      `sat (define-fun p () Bool true) unsat\n(assume h p) (assume g (not p))${refutation}`,
      problem,
    );
    replace(replay, "(define-fun p () Bool true) unsat", "unsat (define-fun p () Bool true)");
    assert.equal(assertAsFresh(replay, problem), "invalid");
  });

  it("closes a list that was left open several commands before", () => {
    const replay = replayed(
      `(assume h p)\n(assume g (not p) :note (\n(assume c p)\n(assume d p)\n; here${refutation}`,
      PROBLEM,
    );
    replace(replay, "; here", "))");
    assert.equal(assertAsFresh(replay, PROBLEM), "valid");
  });

  it("makes a banner of a line that was too long for one", () => {
    const long = "x".repeat(200);
    const replay = replayed(
      `veriT (assume c p) (assume d p) ; ${long}\n(assume h p) (assume g (not p))${refutation}`,
      PROBLEM,
    );
    replace(replay, long, "");
    assert.equal(assertAsFresh(replay, PROBLEM), "valid");
  });

  it("mends the broken command at which reading had stopped", () => {
    const replay = replayed(`(assume h p)\n(assume g (not p) :note\n(assume c p) ; here${refutation}`, PROBLEM);
    replace(replay, ":note\n", ":note ");
    replay.proof.readOn(1);
    replace(replay, "; here", ")");
    assert.equal(assertAsFresh(replay, PROBLEM), "valid");
  });

  it("that turns a sort into a datatype of the same name changes the inferred sorts", () => {
    const replay = replayed(
      "(declare-sort D 0) (declare-const c D) (step t (cl (= x c) (not (= x c))) :rule hole)",
      null,
    );
    replace(replay, "(declare-sort D 0)", "(declare-datatype D ((k)))");
    assertAsFresh(replay, null);
    assert.equal(report(replay).steps.valid, 1);
  });

  it("of an excerpt whose count of answers depends on its reading keeps its verdict", () => {
    const problem =
      "(declare-const p Bool) (assert p) (check-sat) (declare-const q Bool) (assert (not p)) (check-sat) (get-proof)";
    const replay = replayed(
      `; c\nunsat\n(assume h p) (assume g (not p))${refutation}\n(define-fun n () Bool q) success sat`,
      problem,
    );
    replace(replay, "; c", "; cc");
    assert.equal(assertAsFresh(replay, problem), "valid");
  });

  it("that breaks a command leaves the answer after it counted", () => {
    const problem =
      "(declare-const p Bool) (assert p) (check-sat) (declare-const q Bool) (assert (not p)) (check-sat) (get-proof)";
    const replay = replayed(
      `unsat\n(assume h p) (assume g (not p))${refutation}\n(define-fun n () Bool p) sat`,
      problem,
    );
    replace(replay, "Bool p", "Bool q");
    assert.equal(assertAsFresh(replay, problem), "invalid");
    assert.equal(report(replay).queries?.[0].checkSat, 1);
  });

  it("that adds stray words adds no answer", () => {
    const problem = "(declare-const p Bool) (assert p) (assert (not p)) (check-sat)";
    for (const stray of ["this step is unsat by resolution", "ERROR: unknown parameter", "(assume) |sat|"]) {
      const replay = replayed(`(assume h p) (assume g (not p))\n; c${refutation}`, problem);
      replace(replay, "; c", stray);
      assertAsFresh(replay, problem);
      assert.deepEqual(
        report(replay).findings.map(({ line }) => line),
        [2],
        stray,
      );
    }
  });

  it("that changes inferred sorts leaves the answers counted alike", () => {
    const problem = "(declare-const p Bool) (assert p) (check-sat) (assert (not p)) (check-sat) (get-proof)";
    const renaming = (sort: string, value: string) => `(anchor :step t :args ((:= x y)))
      (step u (cl (= (! (= x ${value}) :named n) (= y ${value}))) :rule refl)
      (step t (cl (= (forall ((x ${sort})) n) (forall ((y ${sort})) (= y ${value})))) :rule bind)`;
    const replay = replayed(
      `unsat\n(assume h p) (assume g (not p))${refutation}\n${renaming("Int", "0")} sat`,
      problem,
    );
    replace(replay, renaming("Int", "0"), renaming("Bool", "p"));
    assert.equal(assertAsFresh(replay, problem), "invalid");
  });

  it("of an excerpt counts the answers as a fresh open does", () => {
    const problem =
      "(declare-const p Bool) (assert p) (push) (declare-const q Bool) (check-sat) (pop) (assert (not p)) (check-sat) (get-proof)";
    const replay = replayed(`unsat\n(assume h p) (assume g (not p))${refutation}\n; c`, problem);
    assert.equal(report(replay).verdict, "valid");
    // Under the second query this is broken.
    replace(replay, "; c", "(define-fun n () Bool q) sat");
    assert.equal(assertAsFresh(replay, problem), "invalid");
  });

  it("of an excerpt, or of a proof with a curried function, does not start it afresh", () => {
    const problem = "(check-sat) (declare-const p Bool) (assert p) (assert (not p)) (check-sat) (get-proof)";
    for (const replay of [
      replayed(`; c\nunsat\n(assume h p) (assume g (not p))${refutation}`, problem),
      replayed("; c\n(assume h (= (f x) k)) (assume g (= (k y) 1))", null),
    ]) {
      const { proof } = replay;
      replace(replay, "; c", "; cc");
      assert.ok(replay.finish().proof === proof);
    }
  });

  it("lends a step only premises that are still there", () => {
    const text = "(anchor :step t)\n(assume | true)\n(step u (cl true) :rule la_mult_abs_comparison)\n\n";
    const replay = replayed(text, PROBLEM);
    replay.edit(text.length, text.length, " ");
    const { commands } = replay.finish().proof;
    assert.equal(commands[2].premises[0], commands[1]);
  });

  it("of whole lines, some undone while half read, gives the results of a fresh open", function () {
    this.timeout(0);
    const random = new Random(SEED);
    for (let session = 0; session < rounds("NESTING_SESSIONS", 600); session++) {
      const problem = session % 4 === 0 ? null : PROBLEM;
      const first = session % 3 === 0 ? random.pick(SUBPROOFS) : random.several(3, 12, () => randomLine(random));
      const lines = [...first];
      const history = [lines.join("")];
      const replay = replayed(history[0], problem);
      const splice = (at: number, count: number, added: string[]) => {
        const start = lines.slice(0, at).join("").length;
        const removed = lines.splice(at, count, ...added);
        const end = start + removed.join("").length;
        // An edit that touches the next command has it read again, which would hide a stale result.
        if (at > 0 && random.below(4) > 0) replay.edit(start - 1, end - 1, `\n${added.join("")}`.slice(0, -1));
        else replay.edit(start, end, added.join(""));
        history.push(lines.join(""));
        return () => void splice(at, added.length, removed);
      };
      const undo: (() => void)[] = [];
      for (let round = 0; round < 14; round++) {
        const added = random.several(0, 2, () => (random.below(2) ? randomLine(random) : random.pick(first)));
        if (undo.length > 0 && random.below(5) < 2) undo.pop()?.();
        else undo.push(splice(random.below(lines.length + 1), random.below(3), added));
        const pause = random.below(5);
        for (let count = pause < 2 ? random.below(4) : 0; count > 0; count--) replay.proof.readOn(1);
        if (pause > 2) assertAsFresh(replay, problem, history.join("---\n"));
      }
    }
  });
});
