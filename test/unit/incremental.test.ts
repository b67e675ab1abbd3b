import assert from "node:assert/strict";
import { manySteps } from "../../bench/generate";
import { report } from "../../server/src/features/explain/report";
import { Printer } from "../../server/src/features/show";
import { checkProof } from "../../server/src/library";
import { Status } from "../../server/src/proof/command";
import { CASES } from "../rules/cases";
import { snippetOf } from "../rules/snippet";
import { check, open, replayed, SIGNATURE } from "../support/check";
import { randomEdit } from "../support/edits";
import { Random, rounds, SEED } from "../support/random";
import { example, VALID_EXAMPLES } from "../support/scratch";

describe("a check that only reports", () => {
  it("finds what the editor's finds, although it forgets premises", () => {
    const snippets = Object.entries(CASES).flatMap(([rule, entries]) =>
      entries.map((entry) => snippetOf(rule, entry).proof),
    );
    for (const proof of snippets) assert.deepEqual(checkProof(proof, { problem: SIGNATURE }), check(proof));
  });
});

describe("a check that drops valid subproofs", () => {
  it("reports what the editor does of damaged proofs, and of a premise that it has dropped", () => {
    const random = new Random(SEED);
    const padding = " ".repeat(40_000) + "(step pad (cl true) :rule true)";
    const cited = `(step first (cl true) :rule true) (anchor :step s) (assume s.h p) (step s.t (cl p) :rule contraction :premises (s.h))
      (step s (cl (not p) p) :rule subproof) ${padding} (step t (cl p) :rule contraction :premises (s.t))`;
    const { findings } = checkProof(cited, { problem: SIGNATURE });
    assert.deepEqual([findings[0].code, findings], ["hidden-premise", check(cited).findings]);
    for (const { proof, problem } of VALID_EXAMPLES.map(example)) {
      for (let round = 0; round < rounds("EDIT_SESSIONS", 12); round++) {
        const { start, end, text } = randomEdit(random, proof);
        const damaged = (proof.slice(0, start) + text + proof.slice(end)).replace(
          /\n(?=\(anchor)/g,
          ` ; ${"x".repeat(9000)}\n`,
        );
        assert.deepEqual(checkProof(damaged, { problem }), check(damaged, problem));
      }
    }
  });
});

describe("a check that keeps steps and names as integers", () => {
  const start = `(assume a (! (= p q) :named @n)) (step t1 (cl (not p) (! q :named @m)) :rule equiv1 :premises (a))
    (step t2 (cl @m (not p)) :rule reordering :premises (t1)) (step t3 (cl true) :rule true)`;
  const cite = (id: string) => `(step ${id} (cl (not p) q) :rule reordering :premises (t2))`;
  const endings = {
    "cited often": ["u1", "u2", "u3", "u4", "u5"].map(cite).join(" "),
    "cited wrongly": "(step u (cl @n) :rule reordering :premises (t2))",
    "cited twice by a wrong step": "(step u (cl) :rule resolution :premises (t2 t2))",
    "whose id is used again": cite("t2"),
    "of an earlier proof": `(step end (cl) :rule hole) unsat ${cite("u")} ${cite("t2")} ${cite("v")}`,
    "under a context that binds its symbol": `(anchor :step s :args ((p Bool))) ${cite("s.u")}`,
    "given again": "(step u (cl (! true :named @m)) :rule true) (step v (cl @m) :rule true)",
    "hidden by a variable": "(step u (cl (forall ((@m Int)) @m)) :rule hole)",
    applied: "(step u (cl (@m p)) :rule hole)",
    "before false": "(step u (cl false) :rule hole) (step v (cl true) :rule true) (step w (cl true) :rule true)",
  };
  for (const [name, ending] of Object.entries(endings)) {
    it(`reports what the editor does of one ${name}`, () => {
      const proof = `${start} ${" ".repeat(40_000)} (step pad (cl true) :rule true) ${ending}`;
      const padded = proof.replace("(step pad", `(step long (cl true ${" ".repeat(40_000)}) :rule true) (step pad`);
      assert.deepEqual(checkProof(padded, { problem: SIGNATURE }), check(padded));
    });
  }
});

describe("a proof whose only steps have been packed", () => {
  it("is not taken for another format", () => {
    const proof = `(assume h (holds 1) ${" ".repeat(70_000)}) (step t1 (cl true) :rule true) (anchor :step t2) (assume t2.a (holds 2)) (assume t2.b (hol`;
    const problem = "(declare-fun holds (Int) Bool) (assert (holds 1))";
    assert.deepEqual(checkProof(proof, { problem }), check(proof, problem));
  });
});

describe("a proof that starts with a subproof", () => {
  it("is reported at its anchor", () => {
    const proof =
      "sat\nunsat\n(anchor :step s)\n(assume s.h p)\n(step s (cl (not p) p) :rule subproof)\n(step t (cl) :rule hole)";
    const problem = "(declare-const p Bool) (check-sat) (assert false) (check-sat)";
    assert.equal(checkProof(proof, { problem }).queries?.[0].line, 3);
  });
});

describe("an edit", () => {
  const { proof, problem } = manySteps(2000);
  const workFor = (before: string, after: string) => {
    const replay = replayed(proof, problem);
    const [read, replays] = [replay.proof.readCount, replay.judge.replayCount];
    const start = proof.indexOf(before);
    replay.edit(start, start + before.length, after);
    replay.finish();
    return { read: replay.proof.readCount - read, replayed: replay.judge.replayCount - replays };
  };

  it("of blanks or comments replays nothing", () => {
    assert.deepEqual(workFor("(step e900 (cl", "(step e900\n   (cl"), { read: 1, replayed: 0 });
    assert.deepEqual(workFor("\n(step e900 ", "\n; a comment\n(step e900 ").replayed, 0);
  });

  it("of a rule replays that step alone", () => {
    assert.deepEqual(workFor("resolution :premises (e900", "th_resolution :premises (e900"), { read: 1, replayed: 1 });
  });

  it("of a clause replays that step and its users", () => {
    assert.deepEqual(workFor("(step e900 (cl", "(step e900 (cl false"), { read: 2, replayed: 2 });
  });

  it("of a shared name's spelling of its term replays nothing", () => {
    assert.equal(workFor("(! (p c901)", "(! (p |c901|)").replayed, 0);
  });

  it("that adds a stray parenthesis leaves the names of its command in force", () => {
    assert.deepEqual(workFor("(step c900 (cl", "(step c900 ((cl"), { read: 2, replayed: 1 });
  });

  it("that removes a subproof's last step and touches its closing step replays that step", () => {
    const text = "(anchor :step t) (assume e p) (step u (cl q) :rule hole) (step t (cl (not p) q) :rule subproof)";
    const replay = replayed(text);
    replay.edit(text.indexOf("(step u"), text.indexOf("(step t") + 1, "(");
    assert.equal(report(replay).steps.invalid, 1);
  });

  it("that removes one of two names for a term leaves the other to print", () => {
    const replay = replayed("(assume e (! (P a) :named first)) (assume o (! (P a) :named second))");
    replay.edit(0, "(assume e (! (P a) :named first))".length, "");
    const { proof } = replay.finish();
    assert.equal(new Printer(proof, Infinity).nameOf(proof.commands[0].clause?.[0] as number), "second");
  });

  it("replays the steps in view first", () => {
    const replay = open(proof, problem);
    while (replay.readToward(Infinity));
    replay.focus = { start: proof.length - 200, end: proof.length };
    replay.work();
    assert.deepEqual(
      [replay.proof.commands.at(-1)?.status, replay.proof.commands[0].status],
      [Status.Valid, Status.Pending],
    );
  });

  it("of a proof with no problem reads only that step again, and still follows a sort that changes", () => {
    const text = `(assume h (P m)) ${Array.from({ length: 50 }, (_, at) => `(step t${at} (cl (= m m)) :rule refl)`).join(" ")}`;
    const replay = replayed(text, null);
    const counts = () => [replay.proof.readCount, replay.inference?.scratch.readCount ?? NaN];
    const before = counts();
    const at = text.indexOf("(= m m)", 500);
    replay.edit(at, at, "(P m) ");
    replay.finish();
    assert.deepEqual(
      counts().map((count, which) => count - before[which]),
      [1, 1],
    );
    for (const [length, inserted] of [
      [0, "(< m 1) "],
      [8, ""],
      [0, "m "],
    ] as const) {
      replay.edit(at, at + length, inserted);
      assert.deepEqual(report(replay), check(replay.source.text(), null));
    }
  });

  it("that leaves a context's variables as they were may still make one a constant", () => {
    const text = `(assume h (P y)) (anchor :step s :args ((y Int) (:= (x Int) y))) (step u (cl (P y)) :rule contraction :premises (h))
      (step s (cl (= (let ((x y)) (P x)) (P y))) :rule let)`;
    const replay = replayed(text, null);
    replay.edit(text.indexOf("(y Int)"), text.indexOf("(:="), "");
    assert.deepEqual(report(replay), check(text.replace("(y Int) ", ""), null));
  });

  it("leaves the term store bounded", () => {
    const replay = replayed("(step t (cl (= 0 0)) :rule refl)");
    for (let round = 0, length = 1; round < 40_000; length = String(round++).length) {
      replay.edit(15, 15 + length, String(round));
      replay.finish();
    }
    assert.ok(replay.proof.terms.count < 50_000);
  });

  for (const [number, name] of [...VALID_EXAMPLES, "faulty"].entries()) {
    it(`at random in ${name} gives the results of a fresh open`, function () {
      this.timeout(0);
      const random = new Random(SEED * 100 + number);
      const original = example(name);
      for (let session = 0; session < rounds("EDIT_SESSIONS", 12); session++) {
        const given = session % 2 === 1 ? null : original.problem;
        const replay = open(original.proof, given);
        const undo: { start: number; end: number; text: string }[] = [];
        let text = original.proof;
        for (let round = 0; round < 16; round++) {
          const isUndo = undo.length > 0 && random.below(5) < 2;
          const edit = (isUndo && undo.pop()) || randomEdit(random, text);
          if (!isUndo) {
            undo.push({
              start: edit.start,
              end: edit.start + edit.text.length,
              text: text.slice(edit.start, edit.end),
            });
          }
          text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
          replay.edit(edit.start, edit.end, edit.text);
          // Sometimes the next edit comes at once, and sometimes in the middle of reading or replay.
          const pause = random.below(4);
          if (pause === 1) replay.proof.readOn(random.below(2000));
          if (pause === 1 && random.below(2) === 0) replay.work();
          if (pause > 1) {
            assert.deepEqual(
              report(replay),
              check(text, given),
              `session ${session}, edit ${round}: ${JSON.stringify(edit)}`,
            );
          }
        }
      }
    });
  }
});
