import assert from "node:assert/strict";
import { report, type Report } from "../../server/src/features/explain/report";
import { report } from "../../server/src/features/explain/report";
import { check, faults, replayed, SIGNATURE } from "../support/check";

const LARGER = "(> (abs x) (abs y))";

function inSubproof(assumptions: string[], conclusion: string) {
  return `(anchor :step s) ${assumptions.map((formula, at) => `(assume s.${at} ${formula})`).join(" ")}
    (step t (cl ${conclusion}) :rule la_mult_abs_comparison)
    (step s (cl ${assumptions.map((formula) => `(not ${formula})`).join(" ")} ${conclusion}) :rule subproof)`;
}

describe("a departure from the specification", () => {
  const named = {
    "written with `div`": "(step t (cl (not (<= (* 4 i) 0)) (not (>= i 1))) :rule la_generic :args ((div 1 4) 1))",
    "one coefficient": "(step t (cl (not (< i 1)) (<= i 0)) :rule la_generic :args (1))",
    "Boolean constants": "(step t (cl (= (= true false) false)) :rule eq_simplify)",
    "takes no part":
      "(step e (cl p) :rule hole) (step o (cl q r) :rule hole) (step t (cl p) :rule resolution :premises (e o))",
    "inside the formula":
      "(step t (cl (or (not (forall ((m U)) (forall ((n U)) (R m n)))) (R a b))) :rule forall_inst :args ((:= m a) (:= n b)))",
    "another order": "(step t (cl p (not (and p q))) :rule and_pos)",
    "two literals": "(step t (cl (not (= a b)) (= b a)) :rule eq_symmetric)",
    "assumptions of its subproof": inSubproof([LARGER], "(> (abs (* x x)) (abs (* y y)))"),
    "comes after a step":
      "(anchor :step s) (step e (cl true) :rule true) (assume t p) (step s (cl (not p) p) :rule subproof)",
    "shared with `let`": "(step t (cl (not (let ((_let_1 (P a))) (and _let_1 _let_1))) (P a)) :rule and_pos)",
  };
  for (const [name, proof] of Object.entries(named)) {
    it(`is a warning, and an error when strict: ${name}`, () => {
      const [lenient, strict] = [false, true].map((isStrict) =>
        check(proof, SIGNATURE, isStrict).findings.filter(({ step }) => step === "t"),
      );
      assert.deepEqual(
        [lenient, strict].flat().map(({ kind }) => kind),
        ["warning", "invalid"],
      );
      assert.ok(lenient[0].message.includes(name), lenient[0].message);
    });
  }

  it("lets no idle premise hide a literal that the others leave", () => {
    const premises = "(step e (cl p s) :rule hole) (step o (cl q r) :rule hole)";
    assert.deepEqual(faults(`${premises} (step t (cl p) :rule resolution :premises (e o))`), ["t leftover-literal"]);
  });

  it("does not expand a let that cvc5 did not make", () => {
    assert.deepEqual(faults("(step t (cl (not (let ((m (P a))) (and m m))) (P a)) :rule and_pos)"), ["t wrong-form"]);
  });

  it("reads a term that cvc5 moved out of the choice that binds its variable", () => {
    const choice = (term: string) => `(choice ((m U)) (R ${term} ${term}))`;
    assert.deepEqual(
      faults(`(step t (let ((_let_1 (f m))) (cl (= ${choice("_let_1")} ${choice("(f m)")}))) :rule refl)`),
      ["t departure"],
    );
  });

  describe("a `choice` in the form of `arrays_ext` that captures a constant", () => {
    const bodyAt = (index: string, value = "0") =>
      `(or (= A (store B ${index} ${value})) (not (= (select A ${index}) (select (store B ${index} ${value}) ${index}))))`;
    const choiceOf = (name: string, value?: string) => `(choice ((${name} Int)) ${bodyAt(name, value)})`;
    const choice = choiceOf("i");
    const differs = (value = "0") =>
      `(step s (cl (= A (store B i ${value})) (not (= (select A ${choiceOf("i", value)}) (select (store B i ${value}) ${choiceOf("i", value)})))) :rule hole)`;
    const ofSteps = ({ findings }: Report) =>
      findings.flatMap(({ step, kind }) => (step?.startsWith("s") ? `${step} ${kind}` : []));

    it("is read as it was meant, with a warning", () => assert.deepEqual(ofSteps(check(differs())), ["s warning"]));

    it("is left as it is where the problem has its formula", () => {
      const witnessed = `(anchor :step s :args ((:= (i Int) ${choice})))
        (step s.t (cl (= ${bodyAt("i")} ${bodyAt(choice)})) :rule refl)
        (step s (cl (= (exists ((i Int)) ${bodyAt("i")}) ${bodyAt(choice)})) :rule sko_ex)`;
      assert.deepEqual(ofSteps(check(witnessed, `${SIGNATURE} (assert (exists ((i Int)) ${bodyAt("i")}))`)), []);
      assert.deepEqual(ofSteps(check(`(assume s (Q ${choice}))`, `${SIGNATURE} (assert (Q ${choice}))`)), []);
      assert.ok(!ofSteps(check(witnessed)).join().includes("invalid"));
    });

    it("makes no step invalid that is right as it is written", () => {
      assert.deepEqual(ofSteps(check(`(step s (cl (= ${choiceOf("other")} ${choice})) :rule refl)`)), ["s unchecked"]);
      const withLet = `(choice ((i Int)) (let ((z 0)) ${bodyAt("i", "z")}))`;
      assert.deepEqual(ofSteps(check(`(assume s (Q ${choice}))`, `${SIGNATURE} (assert (Q ${withLet}))`)), [
        "s unchecked",
      ]);
    });

    it("is left as it is where the new variable would be printed like a constant", () => {
      const problem = `${SIGNATURE} (declare-const x!index Int)`;
      assert.deepEqual(ofSteps(check(differs("x!index"), problem)), ["s unchecked"]);
    });
  });

  it("lets no binder capture a constant of a let around the clause", () => {
    assert.deepEqual(faults("(step t (let ((m a)) (cl (forall ((a U)) (= m a)))) :rule all_simplify)"), [
      "t counterexample",
    ]);
  });

  it("keeps a guess that expanding a let or a definition would drop", () => {
    const cast = "(lambda ((m (_ Mystery 1))) m)";
    const claim = "(= (div (c 0.5) 1) 0.5)";
    const proofs = [
      `(step t (let ((c ${cast})) (cl ${claim})) :rule div_simplify)`,
      `(define-fun c ((m (_ Mystery 1))) (_ Mystery 1) m) (step t (cl ${claim}) :rule div_simplify)`,
      "(step t (let ((n 0)) (cl (= (zero_extend n v) (zero_extend n w)) (zero_extend n v) (zero_extend n w))) :rule equiv_neg2)",
    ];
    for (const proof of proofs) assert.deepEqual(faults(proof), ["t unknown-operator"]);
  });

  it("compares products only where each pair of factors is compared, and equal ones are not zero", () => {
    const product = "(> (abs (* x z)) (abs (* y z)))";
    const spelt = "(ite (>= x 0) (ite (>= y 0) (> x y) (> x (- y))) (ite (>= y 0) (> (- x) y) (> (- x) (- y))))";
    assert.deepEqual(faults(inSubproof([spelt, "(not (= z 0))"], product)), ["t departure"]);
    assert.deepEqual(faults(inSubproof([LARGER], product)), ["t undecided"]);
    assert.deepEqual(faults(inSubproof(["(not (= z 0))"], "(> (abs (* z z)) (abs (* z z)))")), ["t undecided"]);
  });

  it("follows an edit of the commands that a step takes something from", () => {
    const edits = [
      [inSubproof([LARGER], "(> (abs (* x x)) (abs (* y y)))"), LARGER, "(> (abs y) (abs x))"],
      [named["comes after a step"], "(step e (cl true) :rule true)", ""],
      [
        "(anchor :step s) (assume t p) (step s (cl (not p) p) :rule subproof)",
        " (assume",
        " (step e (cl true) :rule true) (assume",
      ],
      ["(assume h p) (step t (cl q) :rule hole) (assume h p)", "(cl q)", "(cl)"],
      ["(assume h p) (step t (cl) :rule hole) (assume h p)", "(cl)", "(cl q)"],
    ];
    for (const [text, before, after] of edits) {
      const replay = replayed(text);
      replay.edit(text.indexOf(before), text.indexOf(before) + before.length, after);
      assert.deepEqual(report(replay), check(text.replace(before, after)), text);
    }
  });
});

describe("a false hole", () => {
  const hole = (label: string) => `(step t (cl (= (+ i 1) i)) :rule hole :args ("${label}"))`;

  it("is an error if it is marked as a rewrite, and otherwise unchecked", () => {
    const [rewrite, other] = ["untranslated rewrite", "THEORY_LEMMA"].map((label) => check(hole(label)).findings[0]);
    assert.deepEqual([rewrite.kind, rewrite.step, other.kind], ["invalid", "t", "unchecked"]);
    assert.match(rewrite.message, /rewrite is false[^]*counterexample: i = /);
  });

  it("is named by a step that fails because of it", () => {
    const { findings } = check(
      `${hole("untranslated rewrite")} (step u (cl (= (+ 1 i) (+ i 1))) :rule symm :premises (t))`,
    );
    assert.match(findings.find(({ step }) => step === "u")?.message ?? "", /The premise t is false itself/);
  });
});

describe("without a problem, the target of a mapping", () => {
  const renaming = (id: string, sort: string, context: string) => `(anchor :step ${id} :args (${context}))
    (step ${id}.1 (cl (= (= u u) (= w w))) :rule refl)
    (step ${id} (cl (= (forall ((u ${sort})) (= u u)) (forall ((w ${sort})) (= w w)))) :rule bind)`;

  it("is a variable of each context, whatever a constant of its name is", () => {
    const proof = `(step e (cl (or w (not w))) :rule hole) ${renaming("s", "S", "(:= (u S) w)")} ${renaming("t", "T", "(:= u w)")}`;
    assert.deepEqual(faults(proof, null), []);
  });

  it("is a constant where the closing step does not bind it", () => {
    const proof = `(step e (cl (= (g c) d)) :rule hole) (anchor :step t :args ((:= (u S) c))) (step t.1 (cl (= (g u) (g c))) :rule refl)
      (step t.2 (cl (= (g u) d)) :rule trans :premises (t.1 e)) (step t (cl (= (let ((u c)) (g u)) d)) :rule let)`;
    assert.deepEqual(faults(proof, null), []);
  });
});

describe("two terms that print alike", () => {
  const messageOf = (proof: string, problem = SIGNATURE) =>
    check(proof, problem).findings.find(({ step }) => step === "t")?.message ?? "";

  it("are told apart by sort and binding", () => {
    const proof = `(step e (cl (= (! (as c Int) :named n) 0)) :rule hole) (anchor :step s :args ((c Real)))
      (step t (cl (= (+ n 1) (+ c 1))) :rule refl) (step s (cl (= (+ n 1) 0)) :rule subproof)`;
    const message = messageOf(proof, "(declare-const c Int)");
    assert.match(
      message,
      /c is a declared symbol of sort Int; in what is found, it is a variable of the context of s of sort Real/,
    );
    assert.doesNotMatch(message, /expected: /);
  });

  it("are told apart by the part that was cut", () => {
    const deep = (leaf: string) => `${"(f ".repeat(80)}${leaf}${")".repeat(80)}`;
    const message = messageOf(`(step t (cl (= ${deep("a")} ${deep("(g a a)")})) :rule ho_cong :premises ())`);
    assert.match(message, /expected: a\n +found: \(g a a\)/);
    const binders = messageOf(
      `(step t (cl (= (forall ((m U)) (P ${deep("a")})) (forall ((m U)) (P ${deep("b")})))) :rule cong)`,
    );
    assert.match(binders, /differ in a part that is cut: the first has a where the second has b/);
  });
});
