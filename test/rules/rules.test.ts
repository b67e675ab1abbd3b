import assert from "node:assert/strict";
import { RULES } from "../../server/src/rules/table";
import { check, faults, SIGNATURE } from "../support/check";
import { CASES } from "./cases";
import { snippetOf } from "./snippet";

describe("rules", () => {
  for (const rule of RULES.keys()) {
    it(rule, () => {
      const snippets = CASES[rule].map((entry) => snippetOf(rule, entry));
      assert.ok(snippets.some(({ code }) => code) && snippets.some(({ code }) => !code), "needs right and wrong uses");
      const results = snippets.map(({ proof }) =>
        check(proof).findings.filter(({ step, rule: named }) => step === "t" || (step && named !== "hole")),
      );
      assert.deepEqual(
        results.map((findings, at) => `${findings.map(({ code }) => code).join()} ← ${snippets[at].proof}`),
        snippets.map(({ code = "", proof }) => `${code} ← ${proof}`),
      );
    });
  }
});

describe("implicit steps", () => {
  const named = {
    "double negation": "(step t (cl (or (not p) q) p) :rule or_neg)",
    "repeated literal": "(step t (cl (not (ite p q p)) p) :rule ite_pos1)",
    tautology: "(step t (cl true) :rule equiv_pos2)",
  };
  for (const [name, proof] of Object.entries(named)) {
    it(`warns of a ${name}, which strict checking refuses`, () => {
      const [lenient, strict] = [false, true].map((isStrict) => check(proof, SIGNATURE, isStrict).findings[0]);
      assert.deepEqual([lenient.kind, strict.kind], ["warning", "invalid"]);
      assert.match(lenient.message, new RegExp(name));
    });
  }

  it("applies between an assertion and its assumption", () => {
    const problem = `${SIGNATURE} (assert (not (not p))) (assert (or q r q)) (assert (or s (not s))) (assert (= a b))`;
    const { findings } = check("(assume h1 p) (assume h2 (or q r)) (assume h3 true) (assume h4 (= b a))", problem);
    assert.deepEqual(
      findings.filter(({ step }) => step).map(({ message }) => /double|repeated|tautology/.exec(message)?.[0]),
      ["double", "repeated", "tautology"],
    );
  });

  it("leaves a provable hole unchecked when strict", () => {
    assert.equal(check("(step t (cl true) :rule hole)", SIGNATURE, true).steps.unchecked, 1);
  });
});

describe("contexts", () => {
  it("refuses a premise whose symbol an anchor has bound anew", () => {
    const proof = `(step e (cl (= a b)) :rule hole) (anchor :step t :args ((a U))) (step u (cl (= (P a) (P b))) :rule cong :premises (e))
      (step t (cl (= (forall ((a U)) (P a)) (forall ((a U)) (P b)))) :rule bind)`;
    assert.deepEqual(faults(proof), ["u captured-premise"]);
  });

  it("does not quantify a symbol that the problem defines, or uses in a definition", () => {
    const over = (name: string) => `(anchor :step t) (step u (cl (= (P e) (P (f a)))) :rule hole)
      (step t (cl (= (forall ((${name} U)) (P e)) (forall ((${name} U)) (P (f a))))) :rule bind)`;
    for (const name of ["e", "a"]) {
      assert.deepEqual(faults(over(name), `${SIGNATURE} (define-fun e () U (f a))`), ["t wrong-context"]);
    }
  });

  it("takes a swap of two names only where the result is a mere renaming", () => {
    const swap = (
      last: string,
      right: string,
    ) => `(anchor :step t :args ((m U) (n U) (:= (m U) n) (:= (n U) m))) (step u (cl (= (R m n) ${last})) :rule refl)
      (step t (cl (= (forall ((m U) (n U)) (R m n)) (forall ((n U) (m U)) ${right}))) :rule bind)`;
    assert.deepEqual(faults(swap("(R n m)", "(R n m)")), []);
    assert.deepEqual(faults(swap("(R m n)", "(R m n)")), ["t undecided"]);
  });

  it("Skolemizes eight variables in one step without unfolding the witnesses", () => {
    const names = [0, 1, 2, 3, 4, 5, 6, 7].map((at) => `m${at}`);
    const bind = (variables: string[], body: string) =>
      variables.length ? `(forall (${variables.map((name) => `(${name} U)`).join(" ")}) ${body})` : body;
    const body = (known: number) => `(W ${names.map((name, at) => (at < known ? `sk${at}` : name)).join(" ")})`;
    const proof = (last: string) =>
      [
        ...names.map(
          (name, at) => `(define-fun sk${at} () U (choice ((${name} U)) (not ${bind(names.slice(at + 1), body(at))})))`,
        ),
        `(anchor :step t :args (${names.map((name, at) => `(:= ${name} ${at === 7 ? last : `sk${at}`})`).join(" ")}))`,
        `(step u (cl (= ${body(0)} ${body(8).replace("sk7", last)})) :rule refl)`,
        `(step t (cl (= ${bind(names, body(0))} ${body(8).replace("sk7", last)})) :rule sko_forall)`,
      ].join("\n");
    const problem = "(declare-sort U 0) (declare-fun W (U U U U U U U U) Bool)";
    assert.deepEqual(faults(proof("sk7"), problem), []);
    assert.deepEqual(faults(proof("sk6"), problem), ["t wrong-context"]);
  });
});
