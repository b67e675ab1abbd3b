import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { queryFor } from "../../server/src/features/slice/query";
import { sliceOf } from "../../server/src/features/slice/slice";
import { check, replayed, stepCalled } from "../support/check";
import { example, VALID_EXAMPLES } from "../support/scratch";
import { HAS_SUITES, suite } from "../support/shared";
import { askZ3 } from "../support/z3";

function pigeons(holes: number) {
  const range = (length: number) => [...Array(length).keys()];
  const sits = range(holes + 1).map((pigeon) => range(holes).map((hole) => `p${pigeon}_${hole}`));
  const apart = range(holes).flatMap((hole) =>
    sits.flatMap((row, at) => sits.slice(at + 1).map((other) => `(not (and ${row[hole]} ${other[hole]}))`)),
  );
  return `(set-logic QF_UF) ${sits
    .flat()
    .map((name) => `(declare-const ${name} Bool)`)
    .join(
      "",
    )} ${[...sits.map((row) => `(or ${row.join(" ")})`), ...apart].map((formula) => `(assert ${formula})`).join("")} (check-sat)`;
}

describe("proofs fresh from cvc5", () => {
  const problems = {
    pigeons: pigeons(3),
    congruence:
      "(set-logic QF_UF) (declare-sort U 0) (declare-const a U) (declare-fun f (U) U) (assert (= (f (f (f a))) a)) (assert (= (f (f a)) a)) (assert (not (= (f a) a))) (check-sat)",
    integers:
      "(set-logic QF_LIA) (declare-const i Int) (declare-const j Int) (assert (< i j)) (assert (< j (+ i 1))) (check-sat)",
    schedule: example("schedule.cvc5").problem,
    instance: example("faulty").problem,
  };
  for (const [name, problem] of Object.entries(problems)) {
    it(`${name} is valid, and is invalid for a problem that lacks an assertion`, () => {
      const flags = [
        "--lang=smt2",
        "--dump-proofs",
        "--proof-format-mode=alethe",
        "--simplification=none",
        "--dag-thresh=0",
        "--proof-granularity=theory-rewrite",
      ];
      const { stdout, error } = spawnSync("cvc5", flags, { input: problem, encoding: "utf8" });
      assert.ifError(error);
      const { findings, steps } = check(stdout, problem);
      assert.deepEqual(findings, []);
      assert.ok(steps.valid > 5);
      assert.equal(check(stdout, problem.replace("(assert", "(set-info :dropped")).verdict, "invalid");
    });

    it(`${name} at the default flags is valid, with the last step that is offered where it stops at false`, () => {
      const flags = ["--lang=smt2", "--dump-proofs", "--proof-format-mode=alethe"];
      const { stdout, error } = spawnSync("cvc5", flags, { input: problem, encoding: "utf8" });
      assert.ifError(error);
      const errors = check(stdout, problem).findings.filter(({ kind }) => kind === "invalid");
      assert.ok(errors.length <= 1 && errors.every(({ code }) => code === "no-empty-clause"), JSON.stringify(errors));
      const offered = errors.flatMap(({ message }) => message.split("\n").slice(1));
      const { verdict, steps } = check([stdout, ...offered].join("\n"), problem);
      assert.equal(verdict, "valid");
      assert.ok(steps.valid > 5);
    });
  }
});

describe("the query for a step", () => {
  it("is unsatisfiable in z3 for each step of the examples, and satisfiable for the faulty one", () => {
    for (const name of [...VALID_EXAMPLES, "faulty"]) {
      const { proof } = replayed(example(name).proof, example(name).problem);
      const steps = proof.commands.filter(({ statesClause }) => statesClause);
      const answers = askZ3(steps.map((step) => queryFor(proof, step) as string));
      // z3 gives up on a few steps with nested quantifiers.
      const decided = steps.filter((_, at) => answers[at] !== "unknown");
      assert.deepEqual(
        answers.filter((answer) => answer !== "unknown"),
        decided.map(({ fault }) => (fault ? "sat" : "unsat")),
        name,
      );
      assert.ok(decided.length > 0.9 * steps.length);
    }
  });
});

(HAS_SUITES ? describe : describe.skip)("the mutants of real proofs", () => {
  it("each fail at the same step in their slice, and have a query that z3 runs and never refutes", () => {
    const queries = suite("mutants").map(({ id, proof: text, problem, invalid: [step] = [] }) => {
      const replay = replayed(text, problem);
      const failed = stepCalled(replay, step);
      const slice = sliceOf(replay.proof, failed);
      const errors = check(slice.proof, slice.problem).findings.filter(({ kind }) => kind === "invalid");
      assert.deepEqual(
        errors.map((error) => `${id} ${error.step} ${error.code}`),
        [`${id} ${step} ${failed.fault?.code}`],
      );
      return queryFor(replay.proof, failed) as string;
    });
    const answers = askZ3(queries);
    console.log(
      `\n  ${queries.length} slices; z3 finds ${answers.filter((answer) => answer === "sat").length} of their queries satisfiable`,
    );
    assert.deepEqual(
      answers.filter((answer) => answer !== "sat" && answer !== "unknown"),
      [],
    );
  });
});
