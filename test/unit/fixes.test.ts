import assert from "node:assert/strict";
import { fixesFor } from "../../server/src/features/explain/fixes";
import { CASES } from "../rules/cases";
import { snippetOf } from "../rules/snippet";
import { applied, faults, replayed, stepCalled } from "../support/check";

function fixed(proof: string) {
  const replay = replayed(proof);
  return new Map(
    fixesFor(replay, stepCalled(replay, "t")).map(({ title, changes }) => [title, applied(proof, changes)]),
  );
}

describe("quick fixes", () => {
  const given =
    "(step e (cl (or p q)) :rule hole) (step o (cl (not p)) :rule hole) (step u (cl p q) :rule hole) (step m (cl (not q)) :rule hole)\n";
  const cases = [
    [
      "(step t (cl (< x 1) (> x 0)) :rule la_totality)",
      "Change the rule to la_generic",
      ":rule la_generic :args (1.0 1.0))",
    ],
    [
      "(step t (cl (or (not (forall ((m U)) (P m))) (P a))) :rule qnt_cnf :args (a))",
      "Change the rule to forall_inst",
      ":rule forall_inst :args (a))",
    ],
    ["(step t (cl (not (and p q)) p) :rule or_neg)", "Change the rule to and_pos", ":rule and_pos)"],
    [
      `${given}(step t (cl q) :rule resolutoin :premises (u o))`,
      "Change the rule to resolution",
      ":rule resolution :premises",
    ],
    [
      "(step t (cl (< x 1) (> x 0)) :rule la_genric :args (1 1))",
      "Change the rule to la_generic",
      ":rule la_generic :args (1 1))",
    ],
    [
      "(step t (cl (not (! (= p q) :named n)) (not p) r) :rule equiv_pos2) (step l (cl n) :rule hole)",
      "Conclude what the rule gives: (cl (not (= p q)) (not p) q)",
      "(cl (not (! (= p q) :named n)) (not p) q)",
    ],
    [`${given}(step t (cl) :rule resolution :premises (u o))`, "Add the premise m", ":premises (u o m))"],
    [`${given}(step t (cl q) :rule resolution :premises (u nobody))`, "Add the premise o", ":premises (u o))"],
    [
      `${given}(step t (cl q) :rule resolution :premises (e o))`,
      "Add the missing or step",
      "(step t.or1 (cl p q) :rule or :premises (e))\n(step t (cl q) :rule resolution :premises (t.or1 o))",
    ],
    [
      "(step e (cl (= a b)) :rule hole) (step o (cl (= c d)) :rule hole) (step t (cl (= (g a c) (g b d))) :rule cong :premises (o))",
      "Add the premise e",
      ":premises (e o))",
    ],
    ["(step t (cl (not (and p q r)) r) :rule and_pos :args (0))", "Use the index 2", ":args (2))"],
    ["(step t (cl (< (* 2 x) 1) (> x 0)) :rule la_generic :args (1 1))", /^Use the coefficients/, ":args ("],
  ] as const;
  for (const [proof, title, text] of cases) {
    it(String(title), () => {
      const fixes = fixed(proof);
      const result = [...fixes].find(([offered]) =>
        typeof title === "string" ? offered === title : title.test(offered),
      )?.[1];
      assert.ok(result?.includes(text), [...fixes].join("\n"));
      assert.deepEqual(faults(result as string), []);
    });
  }

  it("offers none that would lose a name which a later step uses", () => {
    assert.deepEqual(
      [...fixed("(step t (cl (=> p q) (! r :named n)) :rule implies_neg1) (step l (cl n) :rule hole)").keys()],
      [],
    );
  });

  it("makes the step valid with every fix that it offers for the wrong uses of every rule", () => {
    const wrong = Object.entries(CASES)
      .flatMap(([rule, entries]) => entries.map((entry) => snippetOf(rule, entry)))
      .filter(({ code }) => code);
    const results = wrong.flatMap(({ proof }) => [...fixed(proof).values()]);
    assert.ok(results.length > 100);
    for (const result of results) assert.deepEqual(faults(result), [], result);
  });
});
