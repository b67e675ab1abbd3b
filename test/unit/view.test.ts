import assert from "node:assert/strict";
import type { Formula, Handle, Notation } from "../../server/src/features/view/model";
import { unfold, viewOf } from "../../server/src/features/view/view";
import { replayed } from "../support/check";

function text({ parts, label }: Formula): string {
  return parts ? parts.map((part) => (typeof part === "string" ? part : text(part))).join("") : `‹${label}›`;
}

function firstLiteral(proof: string, notation: Notation = "math") {
  const replay = replayed(proof);
  return {
    replay,
    formula: viewOf(replay, { tab: "step", notation, offset: proof.length }).step?.step.clause?.[0] as Formula,
  };
}

describe("mathematical notation", () => {
  const cases = {
    "(=> (and p (not q)) (=> r (or p s)))": "p ∧ ¬q → r → p ∨ s",
    "(=> (=> p q) r)": "(p → q) → r",
    "(and (and p q) (or r s))": "(p ∧ q) ∧ (r ∨ s)",
    "(= (not (= a b)) false)": "¬(a = b) ↔ ⊥",
    "(<= (- (- x y) (- x y)) (* 2 (+ x -1)))": "x − y − (x − y) ≤ 2 · (x + −1)",
    "(and (forall ((m U)) (R m (choice ((n U)) (P n)))) p)": "(∀m:U. R(m, εn:U. P(n))) ∧ p",
    "(= (select (store A i 1) j) (ite p 1 (abs k)))": "A[i ≔ 1][j] = (if p then 1 else |k|)",
  };
  for (const [formula, expected] of Object.entries(cases)) {
    it(expected, () => {
      assert.equal(text(firstLiteral(`(assume e ${formula})`).formula), expected);
      assert.equal(text(firstLiteral(`(assume e ${formula})`, "smt").formula), formula);
    });
  }
});

describe("the proof view's model", () => {
  const folded = (formula: Formula): Formula[] =>
    formula.parts ? formula.parts.flatMap((part) => (typeof part === "string" ? [] : folded(part))) : [formula];

  it("reaches the bottom of an exponential term, one click at a time", () => {
    const doubling = Array.from(
      { length: 60 },
      (_, at) => `(assume e${at} (P (! (g s${at} s${at}) :named s${at + 1})))`,
    );
    const { replay, formula } = firstLiteral(`(assume e (P (! (f a) :named s0))) ${doubling.join("\n")}`);
    let shown = formula;
    for (let clicks = 0; folded(shown).length > 0; clicks++) {
      assert.ok(clicks < 60 && JSON.stringify(shown).length < 30_000);
      shown = unfold(replay, folded(shown)[0].handle as Handle, "math") as Formula;
    }
    assert.match(text(shown), /f\(a\)/);
  });

  it("shows a very wide term a part at a time", () => {
    const { replay, formula } = firstLiteral(`(assume e (or ${"p ".repeat(100)} q))`);
    assert.match(text(formula), /^(p ∨ ){60}‹…›$/);
    assert.match(text(unfold(replay, folded(formula)[0].handle as Handle, "math") as Formula), /^(p ∨ ){40}q$/);
  });
});
