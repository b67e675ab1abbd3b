import assert from "node:assert/strict";
import { sliceOf } from "../../server/src/features/slice/slice";
import type { Replay } from "../../server/src/replay/replay";
import { CASES } from "../rules/cases";
import { snippetOf } from "../rules/snippet";
import { check, faults, replayed, SIGNATURE, stepCalled } from "../support/check";
import { example, VALID_EXAMPLES } from "../support/scratch";

function keepsResult(replay: Replay, id: string) {
  const step = stepCalled(replay, id);
  const { proof, problem } = sliceOf(replay.proof, step);
  assert.deepEqual(
    faults(proof, problem ?? null),
    step.fault && !step.fault.code.endsWith("hole") ? [`${id} ${step.fault.code}`] : [],
    `${proof}\n${problem}`,
  );
  return { proof, problem };
}

describe("a slice", () => {
  for (const name of [...VALID_EXAMPLES, "faulty"]) {
    it(`of each step of ${name} gives the same result`, () => {
      const replay = replayed(example(name).proof, example(name).problem);
      for (const { id } of replay.proof.commands.filter(({ statesClause }) => statesClause)) {
        keepsResult(replay, replay.proof.terms.names.text(id));
      }
    });
  }

  it("of each use of each rule gives the same result", () => {
    for (const [rule, entries] of Object.entries(CASES)) {
      for (const entry of entries) keepsResult(replayed(snippetOf(rule, entry).proof), "t");
    }
  });

  it("of a step of megabytes shares its terms, or is refused with the reason", () => {
    const long = `(and ${"(or p (not q) (and p q r p)) ".repeat(40_000)})`;
    const step = `(step t (cl (not (! ${long} :named n)) (! (or p (not q) (and p q r p)) :named m)) :rule and_pos :args (0))`;
    assert.ok(keepsResult(replayed(step), "t").proof.length < step.length / 3);
    const instance = `(step t (cl (or (not (forall ((v Bool)) v)) (! ${long} :named n))) :rule forall_inst :args (n))`;
    keepsResult(replayed(instance), "t");
    for (const [text, why] of [
      [step.replace("(not (!", "(not nowhere (!"), /line 1 is too long to copy, and it has no clause that can be read/],
      [`(step t (cl p) :rule hole :args (${long}))`, /most of it is not its clause/],
    ] as const) {
      const replay = replayed(text);
      assert.throws(() => sliceOf(replay.proof, stepCalled(replay, "t")), why);
    }
  });

  it("keeps what a step depends on without citing it", () => {
    const comparison = "(= (abs x) (abs y))";
    const borrowing = `(anchor :step s) (assume s.a ${comparison}) (assume s.b ${comparison})
      (step t (cl (= (abs (* x x)) (abs (* y y)))) :rule la_mult_abs_comparison)
      (step s (cl (not ${comparison}) (not ${comparison}) (= (abs (* x x)) (abs (* y y)))) :rule subproof :discharge (s.a s.b))`;
    assert.match(keepsResult(replayed(borrowing), "t").proof, /\(assume s\.a .*\n\(assume s\.b /);
    const late = `(anchor :step s) (step u (cl true) :rule true) (assume t p) (step v (cl true) :rule true)
      (step s (cl (not p) true) :rule subproof :discharge (t))`;
    assert.match(keepsResult(replayed(late), "t").proof, /\(step u .*\n\(assume t p\)/);
  });

  it("stays holey, and says what its own holes are for", () => {
    const replay = replayed(example("faulty").proof, example("faulty").problem);
    const { proof, problem } = keepsResult(replay, "t6");
    const { verdict, findings } = check(proof, problem);
    assert.deepEqual(
      [verdict, findings.map(({ message }) => message)],
      ["holey", ["This hole stands for a part of the proof that the slice leaves out."]],
    );
  });

  it("holds only the declarations that it needs", () => {
    const replay = replayed(
      "(step e (cl (! (= (twice a) b) :named n)) :rule hole) (step t (cl (= b (f (f a)))) :rule hole :premises (e))",
      `${SIGNATURE} (define-fun twice ((m U)) U (f (f m)))`,
    );
    assert.deepEqual(
      keepsResult(replay, "t")
        .problem?.match(/\(de\S+ \w+/g)
        ?.sort(),
      ["(declare-fun a", "(declare-fun b", "(declare-fun f", "(declare-sort U", "(define-fun twice"],
    );
  });

  it("keeps a malformed step and an unmatched assumption as they are", () => {
    keepsResult(replayed("(step e (cl (! p :named n)) :rule hole) (step t (cl n (P i)) :rule refl)"), "t");
    keepsResult(replayed("(assume e q) (assume t (P b))", `${SIGNATURE} (assert q) (assert (P a))`), "t");
  });

  it("stays small where the term, unfolded, is exponential", () => {
    const doubling = Array.from(
      { length: 60 },
      (_, at) => `(step t${at} (cl (P (! (g s${at} s${at}) :named s${at + 1}))) :rule hole)`,
    );
    assert.ok(
      keepsResult(
        replayed(
          `(step e (cl (P (! (f a) :named s0))) :rule hole) ${doubling.join("\n")} (step t (cl (= s60 s59)) :rule refl)`,
        ),
        "t",
      ).proof.length < 3000,
    );
  });
});
