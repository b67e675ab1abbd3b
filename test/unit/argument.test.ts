import assert from "node:assert/strict";
import { manySteps } from "../../bench/generate";
import { builtinSolution } from "../../server/src/elaborate/builtin";
import { argumentAsMarkdown } from "../../server/src/features/view/argument-text";
import { viewOf } from "../../server/src/features/view/view";
import { finished } from "../../server/src/replay/progress";
import { Source } from "../../server/src/syntax/source";
import { argument } from "../support/argument";
import { SIGNATURE } from "../support/check";
import { example } from "../support/scratch";

const rowsOf = (name: string, hasDetails = false) =>
  argument(example(name).proof, example(name).problem, hasDetails).rows;

/** The argument of the builtin solver's proof. */
function about(formulas: string[], hasDetails = false, signature = SIGNATURE) {
  const problem = `${signature} ${formulas.map((formula) => `(assert ${formula})`).join(" ")}`;
  const { answer, text } = finished(builtinSolution(new Source(problem)));
  assert.equal(answer, "unsat");
  return argument(text, problem, hasDetails);
}

describe("the argument", () => {
  it("tells veriT's proof in the problem's words", () => {
    assert.deepEqual(rowsOf("growing.verit"), [
      "Assume  h1  ∀x. f(x) > x",
      "Assume  h2  b = f(a)",
      "Assume  h3  f(b) < a + 2",
      "(1)  f(a) > a  h1 with x := a",
      "(2)  f(b) > b  h1 with x := b",
      "Contradiction  h2, h3, (1), (2) by integer arithmetic",
    ]);
  });

  it("tells cvc5's alike, with its weights and equalities on demand", () => {
    assert.deepEqual(rowsOf("growing.cvc5").slice(3), [
      "(1)  f(a) > a  a0 with x := a",
      "(2)  f(f(a)) > f(a)  a0 with x := f(a)",
      "Contradiction  a1, a2, (1), (2) by integer arithmetic and equality",
    ]);
    assert.match(rowsOf("growing.cvc5", true).join("\n"), /\| f\(b\) = f\(f\(a\)\)\n.*\| 1 × \([^]*is impossible/);
  });

  it("introduces a Skolem once, under a short name, whichever solver found it", () => {
    const [verit, cvc5] = ["verit", "cvc5"].map((solver) => rowsOf(`ancestors.${solver}`).join("\n"));
    assert.match(verit, /\(1\) {2}take x₁ such that ¬\(∃y, z\. parent\(y, x₁\) ∧ parent\(z, y\)\) {2}h2\n/);
    assert.equal(
      verit.replace(/h(\d)/g, (_, number) => `a${number - 1}`),
      cvc5,
    );
  });

  it("states a lemma as an implication", () => {
    assert.deepEqual(rowsOf("schedule.verit").slice(3, 5), [
      "(1)  a ≥ 0 ∧ b + 4 ≤ 6 → a + 3 > b  by arithmetic",
      "(2)  a + 3 ≤ 6 ∧ b ≥ 0 → b + 4 > a  by arithmetic",
    ]);
  });

  it("gives the chain of equalities", () => {
    assert.match(
      about(["(= a b)", "(= c b)", "(not (= (f a) (f c)))"], true).rows.join("\n"),
      /by equality\n +\| f\(a\) = f\(c\)/,
    );
    assert.match(about(["(= a b)", "(= c b)", "(P a)", "(not (P c))"], true).rows.join("\n"), /\| a = b = c/);
  });

  it("shows of a long conjunction only the conjuncts that are used", () => {
    const idle = Array.from({ length: 30 }, (_, at) => `(< k ${at + 1})`).join(" ");
    assert.deepEqual(about([`(and (forall ((m U)) (P m)) ${idle} (not (P a)))`]).rows, [
      "Assume  h1  32 facts in one formula, shown where they are used",
      "(1)  ¬P(a)  part of h1",
      "(2)  ∀m. P(m)  part of h1",
      "(3)  P(a)  (2) with m := a",
      "Contradiction  (1), (3) by propositional logic",
    ]);
  });

  it("opens a quantifier where it stands", () => {
    assert.equal(about(["(=> p (forall ((m U)) (P m)))", "p", "(not (P a))"]).rows[3], "(1)  p → P(a)  h1 with m := a");
  });

  it("splits into cases where that is short", () => {
    assert.deepEqual(about(["(or p q)", "(or p (not q))", "(or (not p) r)", "(or (not p) (not r))"]).rows.slice(4), [
      "(1)  the case p is impossible  h3, h4",
      "(2)  the case ¬p is impossible  h1, h2",
      "Contradiction  (1), (2) by cases",
    ]);
  });

  it("names a step that is invalid or unchecked", () => {
    assert.match(rowsOf("faulty").at(-1) ?? "", /the invalid step t11/);
    const proof = "(assume h p) (step t (cl (not p)) :rule magic) (step u (cl) :rule resolution :premises (h t))";
    assert.match(argument(proof, `${SIGNATURE} (assert p)`).rows.join("\n"), /¬p +by the unchecked step t\n/);
  });

  it("folds a long argument into an outline that opens by levels", () => {
    const { proof, problem } = manySteps(1500);
    const { replay, lines } = argument(proof, problem);
    const shown = (expanded: number[]) =>
      viewOf(replay, { tab: "reading", notation: "math", offset: 0, expanded }, lines).reading?.lines ?? [];
    const top = shown([]);
    assert.ok(lines.length > 200 && top.length <= 26, `${lines.length} ${top.length}`);
    assert.equal(
      top.reduce((sum, { inside }) => sum + inside + 1, 0),
      lines.length,
    );
    const opened = shown([top[top.length - 1].index]).filter(({ depth }) => depth === 1);
    assert.ok(opened.length > 0 && opened.length <= 24);
  });

  it("copies as Markdown in which no name is markup", () => {
    const { replay, lines } = about(["|`[a](b)*|", "(not |`[a](b)*|)"], false, "(declare-const |`[a](b)*| Bool)");
    assert.equal(
      argumentAsMarkdown(replay.proof, lines),
      "- **Assume h1** `` |`[a](b)*| ``\n- **Assume h2** `` ¬|`[a](b)*| ``\n- **Contradiction** — h1, h2 by propositional logic\n",
    );
  });
});
