// z3 and cvc5 read a script for themselves, and compare each assertion with our version of it.
import assert from "node:assert/strict";
import { Random, rounds, SEED } from "../support/random";
import { compareReadings } from "../support/reading/comparison";
import type { Script } from "../support/reading/probe";
import { damaged } from "../support/scripts/damage";
import { randomScript } from "../support/scripts/script";
import { HAS_SUITES, suite } from "../support/shared";
import { suiteNames } from "../support/suite-names";
import { Tally } from "../support/tally";

const SCRIPTS = rounds("SCRIPTS", 500);

function compared(scripts: readonly Script[]) {
  const tally = new Tally();
  compareReadings(scripts, tally);
  console.log(`\n  The queries of ${scripts.length} scripts:${tally}`);
  // For looking into an outcome that is no failure.
  if (process.env.EXAMPLES) console.log(tally.examples(new RegExp(process.env.EXAMPLES)));
  assert.equal(tally.count(/^MISREAD/), 0, tally.examples(/^MISREAD/));
  return tally;
}

function generated(count: number, isDamaged: boolean) {
  const random = new Random(isDamaged ? -SEED : SEED);
  return Array.from({ length: count }, () => {
    const { commands, ...hints } = randomScript(random);
    return { text: (isDamaged ? damaged(random, commands) : commands).join("\n"), isDamaged, ...hints };
  });
}

describe("our reading of a script", () => {
  it("is the solvers' for generated scripts, nearly always without doubt or guess", () => {
    const tally = compared(generated(Math.ceil(SCRIPTS * 0.7), false));
    const confirmed = tally.count(/confirmed$/);
    assert.ok(confirmed > 0.98 * tally.count(/^accepted/), tally.examples(/^accepted.* but/));
    assert.ok(confirmed > 0.93 * tally.count());
  });

  it("is the solvers' for damaged scripts, or is in doubt", () => {
    const tally = compared(generated(Math.floor(SCRIPTS * 0.3), true));
    assert.ok(tally.count(/confirmed$/) > 0 && tally.count(/^damaged/) > 0);
  });

  (HAS_SUITES ? it : it.skip)("is the solvers' for the problems of the suites", () => {
    const problems = [...new Set(suiteNames().flatMap((name) => suite(name).flatMap(({ problem }) => problem || [])))];
    const random = new Random(SEED);
    const share = rounds("PROBLEMS", 100) / problems.length;
    const tally = compared(problems.filter(() => random.below(1e6) < share * 1e6).map((text) => ({ text })));
    assert.ok(tally.count(/confirmed$/) > 0.95 * tally.count(/^accepted/), tally.examples(/^accepted.* but/));
    assert.ok(tally.count(/confirmed$/) > 0.9 * tally.count());
  });
});
