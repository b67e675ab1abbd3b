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
