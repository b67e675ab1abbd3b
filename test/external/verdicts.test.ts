// Pairs satisfiable problems with proofs that are one edit away from being right.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type * as Library from "../../server/src/library";
import { solversAnswers } from "../support/near-misses/answers";
import { KINDS, nearMiss } from "../support/near-misses/near-miss";
import { Random, rounds, SEED } from "../support/random";
import { ROOT } from "../support/scratch";
import { Tally } from "../support/tally";

/** Another build's `library.js` may be named, to see what this test finds in it. */
const { checkProof }: typeof Library = createRequire(__filename)(
  resolve(process.env.ALETHE_LIBRARY ?? join(ROOT, "dist/library.js")),
);

type NearMiss = ReturnType<typeof nearMiss>;

describe("a proof that is one edit away from a refutation", () => {
  const [pairs, neighbours, skipped] = [new Tally(), new Tally(), new Tally()];

  function checkNeighbour({ kind, neighbour: { problem, outputs } }: NearMiss) {
    for (const output of new Set(outputs)) {
      const { verdict, findings } = checkProof(output, { problem });
      neighbours.add(`${verdict}: ${kind}`, `${problem}\n\n${output}\n\n${findings.at(0)?.message}`);
    }
  }

  function checkEdited({ kind, neighbour, edited }: NearMiss, truth: ReturnType<typeof solversAnswers>[number]) {
    const { problem, claimed, isIllFormed } = edited;
    for (const output of new Set([...edited.outputs, ...neighbour.outputs])) {
      const { verdict, queries = [] } = checkProof(output, { problem });
      const refuted = [...claimed, ...queries.map(({ checkSat }) => checkSat - 1)];
      const isWrong = truth ? refuted.some((query) => truth.answers[query] === "sat") : isIllFormed;
      if (!isWrong) skipped.add(`${truth?.answers.at(-1) ?? "rejected"}: ${kind}`, problem);
      else pairs.add(`${verdict}: ${kind} (${truth?.solver ?? "ill-formed"})`, `${problem}\n\n${output}`);
    }
  }

  before(() => {
    const random = new Random(SEED);
    const seen = new Set<string>();
    const isNew = ({ edited }: NearMiss) => seen.size < seen.add(edited.problem).size;
    while (pairs.count() < rounds("PAIRS", 8000)) {
      const misses = KINDS.flatMap((kind) => random.several(5, 5, () => nearMiss(random, kind))).filter(isNew);
      const counted = pairs.count();
      solversAnswers(misses.map(({ edited }) => edited)).forEach((truth, at) => {
        checkNeighbour(misses[at]);
        checkEdited(misses[at], truth);
      });
      assert.ok(pairs.count() > counted, "The solvers find no problem satisfiable.");
    }
    const byVerdict = ["valid", "holey", "invalid"].map(
      (verdict) => `${pairs.count(RegExp(`^${verdict}`))} ${verdict}`,
    );
    const bySolver = ["z3", "cvc5", "ill-formed"].map((judge) => `${pairs.count(RegExp(`${judge}\\)$`))} ${judge}`);
    console.log(`\n  ${pairs.count()} pairs of ${seen.size} problems: ${byVerdict.join(", ")}; ${bySolver.join(", ")}`);
    console.log(`  ${neighbours.count()} neighbours; ${skipped.count()} more pairs are not known to be satisfiable`);
    if (process.env.EXAMPLES) console.log(`${pairs}\n${skipped}\n${skipped.examples(RegExp(process.env.EXAMPLES))}`);
  });

  it("is never valid for a problem that is satisfiable or ill-formed", () => {
    assert.equal(pairs.count(/^valid/), 0, pairs.examples(/^valid/));
  });

  it("is valid without the edit", () => {
    assert.equal(neighbours.count(/^(?!valid)/), 0, neighbours.examples(/^(?!valid)/));
  });

  it("is tried for every kind of edit", () => {
    const untried = KINDS.filter((kind) => pairs.count(RegExp(`: ${kind} \\(`)) === 0);
    assert.deepEqual(untried, []);
  });
});
