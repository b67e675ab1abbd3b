import assert from "node:assert/strict";
import { STRING_RULES } from "../../server/src/rules/decided";
import { checkProof, elaborateProof } from "../../server/src/library";
import { Replay } from "../../server/src/replay/replay";
import { report } from "../../server/src/features/explain/report";
import { searchCount } from "../../server/src/rules/decided";
import { Source } from "../../server/src/syntax/source";
import { CASES } from "../rules/cases";
import { snippetOf } from "../rules/snippet";
import { check, SIGNATURE } from "../support/check";
import { elaborate, hole, needing } from "../support/elaboration";
import { randomClause, THEORIES } from "../support/formulas";
import { Random, rounds, SEED } from "../support/random";
import { example, VALID_EXAMPLES } from "../support/scratch";

const SNIPPETS = Object.entries(CASES).flatMap(([rule, entries]) =>
  entries.map((entry) => ({ rule, ...snippetOf(rule, entry) })),
);

describe("elaboration", () => {
  for (const name of VALID_EXAMPLES) {
    it(`makes ${name} need no search`, () => {
      const { proof, problem } = example(name);
      const { left, text } = elaborate(proof, problem);
      assert.deepEqual(left, []);
      assert.doesNotMatch(text, /hole|rare_rewrite|th_resolution|define-fun|^unsat/);
    });
  }

  it("writes out each right use of each rule, unless no rule of the specification gives it", () => {
    const stuck = SNIPPETS.filter(
      ({ code, proof }) =>
        !code && check(needing(proof)).verdict !== "invalid" && elaborate(needing(proof)).left.includes("t"),
    );
    assert.deepEqual([...new Set(stuck.map(({ rule }) => rule))].filter((rule) => !(rule in STRING_RULES)).sort(), [
      "div_intro",
      "la_mult_abs_comparison",
      "log2_intro",
      "rare_rewrite",
      "to_int_intro",
    ]);
  });

  it("takes the short way", () => {
    const ways = {
      "(= (not (not p)) p)": ["not_simplify"],
      "(= p (not (not p)))": ["not_simplify", "symm"],
      "(= (= a b) (= b a))": ["eq_symmetric"],
      "(= (+ i j i) (+ j (* 2 i)))": ["poly_simp"],
      "(= (< 1 2) true)": ["evaluate"],
      "(= (or p q) (or q p))": ["aci_simp"],
      "(= (<= i j) (<= (* 2 i) (* 2 j)))": ["poly_simp", "poly_simp_rel"],
      "(= (Q (+ i 0)) (Q i))": ["poly_simp", "cong"],
      "(< i j) (<= j i)": ["la_generic"],
    };
    for (const [clause, rules] of Object.entries(ways)) assert.deepEqual(elaborate(hole(clause)).rules, rules, clause);
  });

  const reasoning = {
    "congruence and transitivity": ["(not (= a b)) (not (= c b)) (= (f a) (f c))", "trans"],
    "a split on integers": ["(not (= (* 2 i) (+ (* 2 j) 1)))", "la_generic"],
    "a split on a face": [
      "(not (<= 1 (+ (* 3 i) (* (- 3) j) k))) (not (<= (+ (* 3 i) (* (- 3) j) (* 2 k)) 2)) (not (= k 0))",
      "la_generic",
    ],
    division: ["(<= (* 2 (div i 2)) i)", "div_intro"],
    "a term `ite`": ["(<= 0 (ite p 1 2))", "ite_intro"],
    "a product": ["(not (> x 0.0)) (not (< y 0.0)) (< (* x y) 0.0)", "la_mult_"],
    arrays: ["(= (store A i (select A i)) A)", "arrays_ext"],
    "a binder": ["(= (forall ((m U)) (not (not (P m)))) (forall ((n U)) (P n)))", "bind"],
    witnesses: ["(= (forall ((m U) (n U)) (R m n)) (forall ((n U) (m U)) (R m n)))", "sko_forall"],
    "nested quantifiers that are joined": [
      "(= (forall ((m U)) (forall ((n U)) (forall ((o U)) (or (R m n) (P o))))) (forall ((m U) (n U) (o U)) (or (R m n) (P o))))",
      "qnt_join",
    ],
    "a variable that is bound twice and never used": [
      "(= (exists ((m U) (m U)) p) (exists ((m U)) p))",
      "qnt_rm_unused",
    ],
    "each truth value of a variable": [
      "(= (forall ((m Bool)) (or (= (not p) m) (not (forall ((n Bool)) (= m (and q n)))))) (not (forall ((n Bool)) (= p (and q n)))))",
      "forall_inst",
    ],
    "a tangent": [
      "(= (>= (* x x) (- (* 2.0 4369/2520 x) (* 4369/2520 4369/2520))) (or (<= x 4369/2520) (>= x 4369/2520)))",
      "la_mult_",
    ],
    "a `choice`": ["(not (P a)) (P (choice ((m U)) (P m)))", "sko_ex"],
    "an instance under a variable of its name": [
      "(not (forall ((m U)) (forall ((a Int)) (or (Q a) (P m))))) (Q 0) (P a)",
      "forall_inst",
    ],
    "a `let`": ["(= (let ((a b) (b a)) (R a b)) (R b a))", "let"],
    bits: ["(= (bvand v (bvnot v)) #b00)", "bitblast_and"],
    "a narrow operator without a rule": ["(= (bvule v w) (not (bvult w v)))", "evaluate"],
  };
  for (const [name, [clause, rule]] of Object.entries(reasoning)) {
    it(`writes down ${name}`, () => {
      const { left, rules } = elaborate(hole(clause));
      assert.deepEqual(left, []);
      assert.ok(
        rules.some((used) => used.startsWith(rule)),
        rules.join(),
      );
    });
  }

  it("multiplies a wide bit-vector by a negative constant through its opposite", () => {
    const clause = "(= (bvmul s #xfffffffe) (concat ((_ extract 30 0) (bvneg s)) #b0))";
    assert.deepEqual(elaborate(hole(clause), "(declare-const s (_ BitVec 32))").left, []);
  });

  for (const theory of THEORIES) {
    it(`derives random holes on ${theory} that the checker proves`, () => {
      const random = new Random(SEED);
      const clauses = Array.from({ length: rounds("HOLES", 40) }, () => randomClause(random, theory).join(" "));
      // No rule of the specification defines `mod`, `abs`, rounding, or division by a variable.
      const derivable = clauses
        .map((clause) =>
          clause.replace(/\((mod|div) /g, theory === "nonlinear" ? "(+ " : "(div ").replaceAll("(abs ", "(- "),
        )
        .filter((clause) => !/_int|bv2nat/.test(clause) && check(hole(clause)).decided === 1);
      assert.ok(derivable.length > 0);
      const stuck = derivable.filter((clause) => elaborate(hole(clause)).left.length > 0);
      assert.ok(stuck.length <= derivable.length / 10, stuck.join("\n"));
    });
  }

  const implicit = {
    "a turned premise": "(step e (cl (= b a)) :rule unknown) (step t (cl (= (f a) (f b))) :rule cong :premises (e))",
    "a chain out of order": "(step t (cl (not (= c b)) (not (= a b)) (= a c)) :rule eq_transitive)",
    "a turned pivot":
      "(step e (cl (= a b) p) :rule unknown) (step e2 (cl (not (= b a))) :rule unknown) (step t (cl p) :rule resolution :premises (e e2))",
    "an idle premise":
      "(step e (cl q p) :rule unknown) (step e2 (cl (not q)) :rule unknown) (step e3 (cl r s) :rule unknown) (step t (cl p) :rule resolution :premises (e e3 e2))",
    "a double negation": "(step t (cl (or (not p) q) p) :rule or_neg)",
    "a repeated literal": "(step t (cl (not (ite p q p)) p) :rule ite_pos1)",
    "a tautology": "(step t (cl true) :rule equiv_pos2)",
    "the order of literals": "(step t (cl q (not (and p q))) :rule and_pos)",
    "`div` as a coefficient": "(step t (cl (not (<= (* 4 i) 0)) (<= i 0)) :rule la_generic :args ((div 1 4) 1))",
    "one coefficient for two bounds": "(step t (cl (not (< i 0)) (<= i (- 1))) :rule la_generic :args (1))",
    "Boolean constants": "(step t (cl (= (= true false) false)) :rule eq_simplify)",
    "symmetry as a clause": "(step t (cl (not (= a b)) (= b a)) :rule eq_symmetric)",
    "a nested instance":
      "(step t (cl (or (not (forall ((m U)) (or p (forall ((n U)) (R m n))))) (or p (R a b)))) :rule forall_inst :args ((:= m a) (:= n b)))",
    "a late assumption":
      "(anchor :step t) (step u (cl (= a a)) :rule refl) (assume h p) (step w (cl p q) :rule weakening :premises (h)) (step t (cl (not p) p q) :rule subproof)",
    "sharing by `let`": "(step t (let ((_let_1 (and p q))) (cl (not _let_1) p)) :rule and_pos)",
    "a point that is spelt otherwise": `(anchor :step t :args ((:= (n Int) -1))) (step u (cl (= (=> (= n (- 1)) (Q n)) (=> (= -1 (- 1)) (Q -1)))) :rule refl)
      (step t (cl (= (forall ((n Int)) (=> (= n (- 1)) (Q n))) (=> (= -1 (- 1)) (Q -1)))) :rule onepoint)`,
    "a renaming that reuses a name": `(anchor :step t :args ((n U) (o U) (:= (m U) n) (:= (n U) o))) (step u (cl (= (= m n) (= o n))) :rule refl)
      (step t (cl (= (forall ((m U) (n U)) (= m n)) (forall ((n U) (o U)) (= o n)))) :rule bind)`,
    "a turned witness": `(define-fun sk () U (choice ((m U)) (= a m))) (anchor :step t :args ((:= m sk)))
      (step u (cl (= (= m a) (= sk a))) :rule refl) (step t (cl (= (exists ((m U)) (= m a)) (= sk a))) :rule sko_ex)`,
    "a swap of two names": `(anchor :step t :args ((m U) (n U) (:= (m U) n) (:= (n U) m))) (step u (cl (= (R m n) (R n m))) :rule refl)
      (step t (cl (= (forall ((m U) (n U)) (R m n)) (forall ((n U) (m U)) (R n m)))) :rule bind)`,
  };
  for (const [name, snippet] of Object.entries(implicit)) {
    it(`spells out ${name}`, () => {
      assert.deepEqual(
        elaborate(needing(snippet)).left.filter((step) => !step?.startsWith("e")),
        [],
      );
    });
  }

  it("assumes an assertion as it is written, under the same id", () => {
    const proof = "(assume h1 (= b a)) (assume h2 (not (= b a))) (step t (cl) :rule resolution :premises (h1 h2))";
    const { text, left } = elaborate(proof, `${SIGNATURE} (assert (= a b)) (assert (not (not (not (= b a)))))`);
    assert.deepEqual(left, []);
    assert.match(text, /^\(assume h1 \(= a b\)\)\n\(assume h2 \((! \()?not \((! \()?not/);
  });

  it("ends where a search first comes upon the empty clause", () => {
    const proof =
      "(assume h1 p) (assume h2 (not p)) (assume h3 (not q)) (step t (cl q) :rule hole :premises (h1 h2)) (step z (cl) :rule resolution :premises (t h3))";
    assert.deepEqual(elaborate(proof, `${SIGNATURE} (assert p) (assert (not p)) (assert (not q))`).rules, [
      "resolution",
    ]);
  });

  it("writes no sort that it does not know", () => {
    const snippet =
      "(anchor :step t :args ((:= m a))) (step u (cl (= (P m) (P a))) :rule refl) (step t (cl (= (let ((m a)) (P m)) (P a))) :rule let)";
    assert.match(elaborateProof(needing(snippet)).proof ?? "", /:args \(\(:= m a\)\)/);
  });

  it("assumes the definitions that a hole needs", () => {
    const problem = `${SIGNATURE} (define-fun two () Int 2) (define-fun twice ((n Int)) Int (* two n))`;
    const { left, rules } = elaborate(hole("(= (twice i) (+ i i))"), problem);
    assert.deepEqual(left, []);
    assert.ok(rules.includes("beta_equiv"));
  });

  it("drops what the refutation does not use, and keeps the ids of the rest", () => {
    const proof = `unsat ((assume h1 p) (assume h2 q) (assume h3 (not p)) (step t1 (cl r) :rule hole)
      (step t2 (cl) :rule th_resolution :premises (h1 h3)))`;
    assert.equal(
      elaborate(proof, `${SIGNATURE} (assert p) (assert q) (assert (not p))`).text,
      "(assume h1 p)\n(assume h3 (not p))\n(step t2 (cl) :rule resolution :premises (h1 h3) :args (p true))\n",
    );
  });

  it("leaves a step that it cannot derive as it is, with its arguments", () => {
    const { left, text } = elaborate(
      needing(
        '(step e (cl (= (! (mod i 2) :named @m) (mod i 2))) :rule refl) (step t (cl (< @m 2)) :rule hole :args ("why" @m (a b)))',
      ),
    );
    assert.deepEqual(left, ["t"]);
    assert.match(text, /^\(step t \(cl \(< \(mod i 2\) 2\)\) :rule hole :args \("why" \(mod i 2\) \(a b\)\)\)/);
  });

  it("keeps each proof with its `check-sat`", () => {
    const problem =
      "(declare-const p Bool) (check-sat) (push 1) (assert false) (check-sat) (get-proof) (pop 1) (assert (and p (not p))) (check-sat) (get-proof)";
    const refute = (formula: string) => `unsat (assume h ${formula}) (step t (cl) :rule hole :premises (h))`;
    const { text, left } = elaborate(`sat ${refute("false")} ${refute("(and p (not p))")}`, problem);
    assert.deepEqual([left, checkProof(text, { problem }).queries?.map(({ checkSat }) => checkSat)], [[], [2, 3]]);
  });

  it("gives an invalid proof's errors, and no output", () => {
    const { proof, problem } = example("faulty");
    const result = elaborateProof(proof, { problem });
    assert.deepEqual(
      [result.verdict, result.proof, result.findings.map(({ step }) => step)],
      ["invalid", undefined, ["t11"]],
    );
  });

  it("turns an equality round under a hundred thousand functions", () => {
    const deep = (atom: string) => `(P ${"(f ".repeat(100_000)}(F ${atom})${")".repeat(100_000)})`;
    const { findings } = elaborateProof(needing(`(step t (cl (= ${deep("(= a b)")} ${deep("(= b a)")})) :rule refl)`), {
      problem: SIGNATURE,
    });
    assert.deepEqual(
      findings.map(({ step }) => step),
      ["end"],
    );
  });
});

describe("checking an elaborated proof", () => {
  const resultOf = (snippet: string, problem = SIGNATURE) =>
    checkProof(snippet, { problem, elaborated: true })
      .findings.filter(({ step }) => step === "t")
      .map(({ kind }) => kind)
      .join() || "valid";

  it("accepts no wrong use of a rule", () => {
    const wrong = SNIPPETS.filter(({ code }) => code && !["departure", "implicit-step"].includes(code));
    assert.deepEqual(
      wrong.filter(({ proof }) =>
        checkProof(proof, { problem: SIGNATURE, elaborated: true }).findings.every(
          ({ step, rule }) => !step || (rule === "hole" && step !== "t"),
        ),
      ),
      [],
    );
  });

  it("never searches, not even to explain an error", () => {
    const replay = new Replay(
      new Source("(step t (cl p (not p)) :rule hole) (step u (cl (= p q)) :rule refl)"),
      new Source(SIGNATURE),
      { elaborated: true },
    );
    assert.deepEqual(report(replay).steps, { valid: 0, invalid: 1, unchecked: 1 });
    assert.equal(searchCount(replay.proof), 0);
  });

  const refused = {
    resolution: [
      "p q; (not p) |- q",
      "(= a b) q; (not (= b a)) |- q :args ((= a b) true)",
      "(not (not p)); (not (not (not (not (not p))))) |- :args ((not (not p)) true)",
    ],
    and: ["(and p q) |- q"],
    or_neg: ["(or p q) (not q)"],
    la_generic: ["(< i j) (<= j i)", "(< (ite (= a b) i j) 0) (>= (ite (= b a) i j) 0) :args (1 1)"],
    trans: ["(= b a); (= b c) |- (= a c)", "(= b c); (= a b) |- (= a c)"],
    cong: ["(= b a) |- (= (f a) (f b))", "(= a b) |- (= (= a c) (= c b))"],
    eq_congruent: ["(not (= a b)) (= (g a c) (g b c))"],
    refl: ["(= (= a b) (= b a))"],
    not_simplify: ["(= p (not (not p)))"],
    equiv1: ["(= p q) |- (not q) p"],
    poly_simp_rel: ["(= (* 1 (- i j)) (* 1 (- i j))) |- (= (= i j) (= j i))"],
    contraction: ["p q p |- q p", "(= a b) (= b a) |- (= a b)"],
    aci_simp: ["(= (or (= a b) p) (or p (= b a)))"],
    ac_simp: ["(= (and p (and q (or r (or r s)))) (and p q (or r (or r s))))"],
    forall_inst: ["(or (not (forall ((m U)) (P m))) (P a)) :args ((:= m a))"],
    tmp_ac_simp: ["(= (and p (and q r)) (and p q r))"],
    subproof: [
      "(anchor :step t) (assume h p) (step u (cl p) :rule reordering :premises (h)) (step t (cl (not p) p) :rule RULE)",
    ],
  };
  for (const [rule, entries] of Object.entries(refused)) {
    it(`refuses what ${rule} leaves implicit`, () => {
      for (const { proof } of entries.map((entry) => snippetOf(rule, entry))) {
        assert.deepEqual(
          [check(proof).findings.some(({ step }) => step === "t"), resultOf(proof)],
          [false, "invalid"],
          proof,
        );
      }
    });
  }

  it("leaves a step that needs search unchecked", () => {
    for (const rule of ["hole", "rare_rewrite", "lia_generic"]) {
      assert.equal(resultOf(`(step t (cl (<= i i)) :rule ${rule})`), "unchecked");
    }
  });

  it("wants an assumption as it is asserted, with or without its `let`s", () => {
    const problem = `${SIGNATURE} (assert (let ((m a)) (= m b)))`;
    const results = ["(let ((m a)) (= m b))", "(= a b)", "(= b a)"].map((formula) =>
      resultOf(`(assume t ${formula})`, problem),
    );
    assert.deepEqual(results, ["valid", "valid", "invalid"]);
  });
});
