import assert from "node:assert/strict";
import { report } from "../../server/src/features/explain/report";
import { sliceOf } from "../../server/src/features/slice/slice";
import { check, faults, replayed, stepCalled } from "../support/check";

/** Assumes a formula and its negation. */
function clashOf(formula: string, negated = formula) {
  return `(assume h ${formula}) (assume g (not ${negated})) (step t (cl) :rule resolution :premises (h g))`;
}

/** The verdict on the obvious refutation, where the problem asserts `formula` and the negation of `other`. */
function verdictOf(declarations: string, formula: string, other = formula) {
  return check(clashOf(formula, other), `${declarations} (assert ${formula}) (assert (not ${other})) (check-sat)`)
    .verdict;
}

const LIST = "(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))";
const REFUTED = "(declare-const p Bool) (assert p) (assert (not p))";

describe("sorting", () => {
  const same = [
    [LIST, "(= (head (cons 1 (as nil (List Real)))) 0.5)", "(= (head (cons 1.0 (as nil (List Real)))) 0.5)"],
    [`${LIST} (declare-const l (List Int))`, "(is-nil l)", "((_ is nil) l)"],
    ["(declare-fun f (Real) Bool) (declare-fun f (Bool) Bool)", "(f 1)", "(f 1.0)"],
    ["(declare-const s String)", '(= (str.to.int s) (seq.len "a"))', '(= (str.to_int s) (str.len "\\u{61}"))'],
    [
      "(declare-const x Float16)",
      "(fp.isNaN (fp.add RNE x (_ +oo 5 11)))",
      "(fp.isNaN (fp.add roundNearestTiesToEven x (_ +oo 5 11)))",
    ],
    ["(declare-const r (Relation Int Bool))", "(set.member (tuple true 1) (rel.transpose r))"],
    ["(declare-const t (Tuple Int Bool))", "((_ tuple.select 1) t)"],
    ["(declare-datatype E ((const (v Int))))", "(= (v (const 1)) (select ((as const (Array Int Int)) 1) 0))"],
    ["(set-logic QF_UF) (declare-sort Int 0) (declare-const a Int) (declare-fun + (Int Int) Bool)", "(+ a a)"],
    ["(declare-sort U 0) (declare-const a U) (declare-fun + (U U) Int)", "(= (+ a a) (+ 1 2))"],
    ["(declare-fun choice (Bool) Bool) (declare-fun match (Bool Bool) Bool)", "(match (choice true) (not true))"],
    ["(set-logic HO_ALL) (declare-fun f (Int Int) Bool)", "(@ (@ f 1) 2)"],
    ["(declare-const s String)", '(= s "é")'],
    [`${LIST} (declare-const l (List Int))`, "(match l ((cons (= cons l))))"],
  ];
  for (const [declarations, formula, other] of same) {
    it(`reads ${formula}${other ? ` as ${other}` : ""}`, () =>
      assert.equal(verdictOf(declarations, formula, other), "valid"));
  }

  const apart = [
    ["(declare-fun f (Int) Bool) (declare-fun f (Real) Bool)", "(f 1)", "(f 1.0)"],
    [`${LIST} (declare-const l (List Int)) (declare-fun is-nil ((List Int)) Bool)`, "(is-nil l)", "((_ is nil) l)"],
    ["(declare-datatype D ((c (|(_ is c)| Bool)) (e))) (declare-const d D)", "(|(_ is c)| d)", "((_ is c) d)"],
    ["(declare-const s String)", '(= s "é")', '(= s "\\u{e9}")'],
    ["(declare-const |-1| Int)", "(= |-1| 0)", "(= (- 1) 0)"],
  ];
  for (const [declarations, formula, other] of apart) {
    it(`keeps ${formula} apart from ${other}`, () => assert.equal(verdictOf(declarations, formula, other), "invalid"));
  }

  const open = [
    ["", "(frob 1)"],
    ["(declare-const x Mystery)", "(= x x)"],
    ["(declare-const x Int)", "(= x (set.comprehension ((x Int)) (> x 0) x))"],
    [LIST, "(= nil nil)"],
    ["(declare-const c Int) (declare-const c Bool)", "(= c c)"],
    ["(define-fun d () Bool (pto 1 2))", "d"],
    ["", "(= (^ 2 2) 4)"],
    ["(declare-const /2 Real)", "(< (+ 0 1/2) 0)"],
    ["(declare-const |-1| Int)", "(= -1 |-1|)"],
    ["(declare-const |\ufffd| Bool)", "|\ufffd|"],
    ["", "(let ((x true)) (as x Mystery))"],
    ["(declare-fun const (Int) (Array Int Int))", "(= (const 1) ((as const (Array Int Int)) 1))"],
  ];
  for (const [declarations, formula] of open) {
    it(`neither trusts nor blames ${formula}`, () => assert.equal(verdictOf(declarations, formula), "holey"));
  }

  it("gives no other meaning to a name that skipped text defines", () => {
    const declarations = "(declare-const p Bool) (declare-const q Bool)";
    const names = "((! p :named RNE) (! q :named roundNearestTiesToEven))";
    const formula = "(distinct RNE roundNearestTiesToEven)";
    const proof = "(assume h (distinct RNE RNE)) (step t (cl) :rule hole :premises (h))";
    for (const script of [
      `(get-value ${names}) (assert ${formula})`,
      `(assert (and (! true :hint ${names}) ${formula}))`,
    ]) {
      assert.equal(check(proof, `${declarations} ${script}`).verdict, "holey");
    }
  });

  it("does not take two strings that could not be decoded for one", () => {
    assert.equal(verdictOf("(declare-const s String)", '(= s "\ufffd")'), "holey");
  });

  it("names the operator that it does not know, and still checks a refutation that does without it", () => {
    assert.match(check(clashOf("(frob 1)"), "(assert (frob 1))").findings[0].message, /meaning of `frob` is not known/);
    assert.deepEqual(check(clashOf("p"), `${REFUTED} (assert (frob p))`).findings, []);
  });

  it("unfolds each instance of a polymorphic definition", () => {
    const problem = `(declare-sort-parameter X) (declare-const y Int)
      (define-fun only ((x X)) Bool (forall ((y X)) (= x y))) (assert (only y)) (assert (only true))`;
    const assumed = (formula: string) => faults(`(assume h ${formula})`, problem);
    assert.deepEqual(assumed("(forall ((z Int)) (= y z))"), []);
    assert.deepEqual(assumed("(forall ((z Bool)) (= true z))"), []);
    assert.deepEqual(assumed("(forall ((y Int)) (= y y))"), ["h undecided"]);
  });
});

describe("an ill-formed command leaves the assumptions after it unchecked, and is named", () => {
  const commands = [
    "(declare-const q Bool) (declare-const q Bool)",
    "(declare-sort U 0) (define-sort U () Bool)",
    "(define-fun not ((x Bool)) Bool x)",
    "(declare-const true Int)",
    "(declare-sort-parameter X) (declare-fun f (Int) Int) (define-fun f ((x X)) X x)",
    "(assert (! true :named n)) (assert (! false :named n))",
    "(assert (forall ((x Bool)) (! x :named n)))",
    "(assert (let ((x true) (x false)) x))",
    "(assert (let ((not true)) (not true)))",
    "(declare-datatype D ((a) (b))) (declare-const d D) (assert (match d ((a true))))",
    "(declare-datatype D ((c (s D))))",
    "(declare-datatypes ((B 1) (D 0)) ((par (T) ((box (un T)))) ((c (s (B D))))))",
    "(pop 1)",
    "(set-logic QF_UF) (set-logic ALL)",
    "(declare-const q Bool) (set-option :global-declarations true)",
    "(set-option :global-decls true)",
    "(set-option :global-decls |true|)",
    "(set-option :dump-proofs |true|)",
    "(set-option :dump-proofs (pop 1))",
    '(include "other.smt2")',
    "(set-info :source |a\\|)",
  ];
  for (const command of commands) {
    it(command, () => {
      const { verdict, findings } = check(clashOf("p"), `${command}\n${REFUTED} (check-sat)`);
      assert.equal(verdict, "holey");
      assert.match(
        findings.find(({ step }) => step === "h")?.message ?? "",
        /`[a-z-]+` command at line 1 could not be read/,
      );
    });
  }

  it("but not those of an earlier check-sat", () => {
    assert.equal(check(clashOf("p"), `${REFUTED} (check-sat) (pop 1)`).verdict, "valid");
  });

  it("and so is a proof without assumptions, which may rest on a definition", () => {
    const proof = "(step t (cl (= f (not f))) :rule hole) (step u (cl) :rule hole :premises (t))";
    const problem = "(push 1) (define-fun-rec f () Bool (not f))";
    assert.deepEqual(
      [problem, `${problem} (pop x)`].map((script) => check(proof, script).verdict),
      ["valid", "holey"],
    );
  });
});

describe("a script", () => {
  const asserts = (script: string, formula: string) => faults(`(assume h ${formula})`, script).join();

  it("keeps what the standard keeps", () => {
    const cases = [
      ["(declare-const p Bool) (push 3) (assert p) (pop 1) (check-sat)", "h not-asserted"],
      ["(declare-const p Bool) (push 1) (assert p) (push 2) (pop 2) (check-sat)", ""],
      ["(declare-const p Bool) (assert p) (reset-assertions) (check-sat)", "h unknown-symbol"],
      ["(set-option :global-declarations true) (push 1) (declare-const p Bool) (pop 1) (assert p)", ""],
      ["(set-option :global-declarations true) (declare-const p Bool) (assert p) (reset-assertions)", "h not-asserted"],
      ["(set-option :global-declarations true) (declare-const p Bool) (reset)", "h unknown-symbol"],
      ["(declare-const p Bool) (exit) (assert p)", "h not-asserted"],
      ['(declare-const p Bool) (echo "\n(pop 1)\n(assert (not p))") (assert p)', ""],
      [
        "(declare-datatypes ((L 1) (D 0)) ((par (T) ((n) (c (h T) (t (L T))))) ((d (s (L D)))))) (declare-const p Bool) (assert p)",
        "",
      ],
      ["(declare-codatatypes ((S 0)) (((c (s S))))) (declare-const p Bool) (assert p)", ""],
    ];
    assert.deepEqual(
      cases.map(([script]) => [script, asserts(script, "p")]),
      cases,
    );
  });

  it("ends a symbol where a keyword or a bit-vector starts", () => {
    const bits = "(declare-const x (_ BitVec 1)) (declare-const |x#b1| (_ BitVec 1)) (assert (= |x#b1| x#b1))";
    assert.deepEqual([asserts(bits, "(= |x#b1| x #b1)"), asserts(bits, "(= |x#b1| |x#b1|)")], ["", "h not-asserted"]);
    const keyword = "(declare-const a Bool) (declare-const |a:b| Bool) (assert (! a:b :named n))";
    assert.deepEqual([asserts(keyword, "a"), asserts(keyword, "|a:b|")], ["", "h not-asserted"]);
  });

  it("unfolds a name by the definition that each check-sat has", () => {
    const round = (value: string) => `(push 1) (define-fun d () Bool ${value}) (assert d) (check-sat) (pop 1)`;
    const proof = (value: string) => `unsat\n(assume h ${value})\n`;
    const script = `(declare-const p Bool) (declare-const q Bool) ${round("p")} ${round("q")}`;
    assert.deepEqual(faults(proof("p") + proof("q"), script), []);
    assert.deepEqual(faults(proof("p") + proof("p"), script), ["h not-asserted"]);
  });

  it("finds the last of a chain of definitions, though all of them unfolded would be quadratic", () => {
    const links = [...Array(3000).keys()].map(
      (at) => `(define-fun e${at + 1} ((x Int)) Bool (e${at} (g x))) (assert (e${at + 1} 0))`,
    );
    const script = `(declare-fun g (Int) Int) (declare-fun e0 (Int) Bool) ${links.join("\n")}`;
    assert.equal(asserts(script, `(e0 ${"(g ".repeat(3000)}0${")".repeat(3000)})`), "");
  });
});

describe("with several check-sat commands", () => {
  const problem = (second: string) => `(declare-const p Bool) (assert p)
    (push 1) (assert (not p)) (check-sat) (pop 1)
    (declare-const q Bool) (assert q) (assert (not q)) (check-sat) ${second}`;
  const output = (...atoms: string[]) => atoms.map((atom) => `unsat\n${atom && clashOf(atom)}\n`).join("");
  const outcome = (text: string, script: string) => {
    const { verdict, queries = [] } = check(text, script);
    return [verdict, ...queries.map(({ line, checkSat, problemLine }) => `${line} → ${checkSat} at ${problemLine}`)];
  };

  it("says which one each proof refutes", () => {
    assert.deepEqual(outcome(output("p", "q"), problem("(get-proof)")), ["valid", "2 → 1 at 2", "4 → 2 at 3"]);
    assert.deepEqual(outcome(output("q"), problem("(get-proof)")), ["valid", "2 → 2 at 3"]);
  });

  it("is holey if a proof that was asked for is missing, and only then", () => {
    assert.deepEqual(faults(output("p", ""), problem("(get-proof)")), ["file missing-proof"]);
    assert.equal(check(output("p", ""), problem("")).verdict, "valid");
  });

  describe("with a broken command", () => {
    const pushed = "(declare-const p Bool) (assert p) (push 1) (assert (not p))";
    const first = `${pushed} (check-sat)`;
    const proof = "(assume a p) (assume b (not p)) (step t (cl) :rule resolution :premises (a b))";
    const verdicts = (script: string) =>
      [0, 1, 2].map((answers) => check("unsat\n".repeat(answers) + proof, script).verdict);

    for (const rest of [
      "(pop 1 (check-sat)",
      "(pop 1 (check-sat) (get-proof)",
      "(pop 1) (chek-sat) (get-proof)",
      "(pop 1))\n(query p)",
      "(pop 1) check-sat) (get-proof)",
      '(pop 1)\n(echo "x)\n(check-sat)\n(get-proof)',
      '(echo "x) (echo "a;b") (pop 1) (check-sat)',
      "(reset-assertions (check-sat)",
      '(include "pops-and-asks.smt2")',
      "(get-model (pop 1) (check-sat)) (get-proof)",
      "(get-proof (pop 1) (check-sat)) (get-proof)",
      "(set-info :status sat (pop 1) (check-sat)) (get-proof)",
      "(get-value (p (pop 1) (check-sat))) (get-proof)",
      "(pop 1) (set-option :dump-proofs true x) (check-sat)",
      "(pop 1) (get-model (set-option :dump-proofs true)) (check-sat)",
    ]) {
      it(`is holey if the proof's own may be lost in ${JSON.stringify(rest)}`, () => {
        assert.deepEqual(verdicts(`${first} ${rest}`), ["holey", "holey", "holey"]);
      });
    }

    it("is not valid if the `get-proof` that places the proof is broken", () => {
      assert.deepEqual(verdicts(`${first} (pop 1) (check-sat) (get-proof`), ["invalid", "holey", "invalid"]);
    });

    it("is holey if a query's own assumptions are all that makes it unsatisfiable", () => {
      const script = "(declare-const p Bool) (assert p) (check-sat-assuming ((not p))) (get-model (check-sat)";
      assert.deepEqual(verdicts(script), ["holey", "holey", "holey"]);
      assert.deepEqual(verdicts(`${pushed} (check-sat-assuming ()) (get-model (check-sat)`), [
        "valid",
        "valid",
        "valid",
      ]);
    });

    it("is holey if only queries after that command make the output an excerpt", () => {
      const script =
        "(declare-const p Bool) (assert p) (check-sat) (assert (not p)) (check-sat) (get-proof) (exit x) (check-sat)";
      assert.equal(check(`unsat\n${proof}\nunknown`, script).verdict, "holey");
    });

    it("is valid if the proof was asked for before that command, unless it follows a later answer", () => {
      assert.deepEqual(verdicts(`${first} (get-proof) (pop 1 (check-sat)`), ["valid", "valid", "holey"]);
    });

    it("is valid if nothing could take the assertions back", () => {
      for (const rest of [")\n(get-proof)", "(exit", "(get-proof", "(eval p) (get-proof)", "(get-model (check-sat)"]) {
        assert.deepEqual(verdicts(`${first} ${rest}`), ["valid", "valid", "valid"], rest);
      }
    });

    it("is valid if that command is only past a limit", () => {
      const rest = "(pop 1) (declare-const check-sat-mask (_ BitVec 99999999))\n; (check-sat)";
      assert.deepEqual(verdicts(`${first} ${rest}`), ["valid", "valid", "valid"]);
    });

    it("is holey if the request for a proof that is missing may be lost", () => {
      for (const rest of [
        "(pop 1) (check-sat) (get-proof",
        "(pop 1 (check-sat) (get-proof)",
        "(check-sat) (check-sat) (get-proof",
      ]) {
        const verdict = (last: string) => check(`unsat\n${proof}\n${last}`, `${first} (get-proof) ${rest}`).verdict;
        assert.deepEqual([verdict("unsat"), verdict("sat")], ["holey", "valid"], rest);
      }
    });

    it("does not take Z3's block comments for one symbol that spans the commands between them", () => {
      for (const command of [
        '(echo "a" #| x|y |#)',
        "(set-info :a (#| x|y |#))",
        "(assert (! p :a (#| x|y |#)))",
        "(assert (= (_ bv0 70000) #| x|y |# (_ bv0 70000)))",
      ]) {
        assert.equal(check(proof, `${pushed} ${command} (pop 1) ${command} (check-sat)`).verdict, "holey", command);
      }
      assert.match(check(proof, `${first} (echo #| a |#)`).findings[0].message, /Only Z3 reads `#\|`/);
    });

    it("keeps a name unreadable although an earlier mark on it has ended", () => {
      const script = `(set-info :note (:named abs)) (set-option :global-declarations true) (set-logic QF_UFLRA)
        (declare-fun abs (Real) Real) (reset-assertions) (declare-const x Real) (assert (< (abs x) 0)) (check-sat)`;
      const refutation = `(assume a (< (abs x) 0)) (step s (cl (not (< (abs x) 0))) :rule hole)
        (step t (cl) :rule resolution :premises (a s))`;
      assert.equal(check(refutation, script).verdict, "holey");
    });

    it("names the command", () => {
      const { findings } = check(proof, `${first}\n(pop 1 (check-sat)`);
      assert.match(findings[1].message, /`pop` command at line 2 could not be read, and the proof may answer a/);
    });

    for (const command of [
      "(assert (= (_ bv0 99999999) (_ bv0 99999999)) (pop 1))",
      "(declare-const v (_ BitVec 99999999) (pop 1))",
      "(assert (foo.bar p (pop 1)))",
      "(assert (foo.bar p (reset)))",
      "(get-value (p (pop 1)))",
      "(get-model (check-sat-using smt))",
      "(get-model ()pop 1)",
      "(set-info :a (:named pop)) (get-model (pop 1))",
      '(get-model (include "x.smt2"))',
      "(set-info :status sat (declare-fun abs (Real) Real))",
    ]) {
      it(`does not pass over the command inside ${command}`, () => {
        assert.deepEqual(verdicts(`${pushed} ${command} (check-sat) (get-proof)`), ["holey", "holey", "holey"]);
      });
    }

    it("finds no error in an argument that only looks like a command", () => {
      const rest =
        "(set-info :notes (check-sat)) (declare-fun pop (Bool) Bool) (get-value ((pop p))) (get-proof :full)";
      assert.deepEqual(check(proof, `${first} ${rest}`).findings, []);
      const sorted = "(declare-sort include 1) (declare-const c (include Int)) (get-value ((as c (include Int))))";
      assert.deepEqual(check(proof, `${first} ${sorted}`).findings, []);
      assert.deepEqual(check(proof, `${first} (get-value ((let ((|reset| p)) |reset|)))`).findings, []);
    });

    it("follows no second list that is left open beyond the next command", () => {
      for (const line of ["(assert (! p :a (x\n", "(assert (let (\n"]) {
        const { problem } = replayed(proof, `${first}\n${line.repeat(4)}(set-info :a |x|)`).proof;
        const later = problem?.errors.slice(1, 3).map(({ error }) => error.code);
        assert.deepEqual(later, ["unexpected-end", "unexpected-end"], line);
      }
    });
  });

  it("does not read a later proof by an earlier model", () => {
    const script = "(declare-const p Bool) (assert p) (check-sat) (get-model) (assert (not p)) (check-sat)";
    assert.equal(check(`sat\n((define-fun p () Bool true))\n${output("p")}`, script).verdict, "valid");
  });

  it("ends although the count of answers depends on which check-sat a broken command is read for", () => {
    const script = "(push 1) (declare-const p Bool) (check-sat) (pop 1) (check-sat) (get-proof)";
    assert.equal(check("unsat\n(assume a p :x (\n(assume b p)\nunsat\n))", script).verdict, "invalid");
  });

  it("follows an edit that adds an answer", () => {
    const replay = replayed(output("q"), problem("(get-proof)"));
    replay.edit(0, 0, output("p"));
    assert.deepEqual(report(replay), check(output("p", "q"), problem("(get-proof)")));
  });
});

describe("a counterexample", () => {
  it("respects a recursive definition", () => {
    const problem = "(define-fun-rec f ((x Int)) Int (ite (<= x 0) 1 (f (- x 1))))";
    const result = (value: number) => faults(`(step t (cl (= (f 0) ${value})) :rule rare_rewrite)`, problem);
    assert.deepEqual([result(1), result(2)], [[], ["t undecided"]]);
  });

  it("gives no meaning of its own to what may be a solver's operator", () => {
    const result = (name: string) => faults(`(step t (cl (> (${name} 0.0) 0.0)) :rule rare_rewrite)`, null);
    assert.deepEqual([result("exp"), result("mine")], [["t undecided"], ["t counterexample"]]);
  });
});

describe("a premise from inside the subproof of a let", () => {
  const proof = (context: string) => `(anchor :step t :args (${context} (:= (y Bool) false)))
    (step inner (cl (= true false)) :rule hole) (step last (cl (= y false)) :rule refl)
    (step t (cl (= (let ((x (not x)) (y true)) y) false)) :rule let :premises (inner))`;

  it("does not count where the context contradicts itself", () => {
    assert.deepEqual(faults(proof("(:= (x Bool) (not x))"), "(declare-const x Bool)"), ["t undecided"]);
  });
});

describe("a quote that spans commands", () => {
  it("is one string if it is closed, also when an edit closes it", () => {
    const open = '(step t (cl true) :rule true :note "one\n(step u (cl false) :rule true)\ntwo)';
    const replay = replayed(open);
    assert.equal(report(replay).steps.invalid, 2);
    replay.edit(open.length - 1, open.length - 1, '"');
    assert.deepEqual(report(replay).steps, { valid: 1, invalid: 0, unchecked: 0 });
  });
});

describe("a slice", () => {
  const body = "(and (P m) (P (f m)) (P a) p)";
  const declarations =
    "(declare-sort U 0) (declare-fun a () U) (declare-fun f (U) U) (declare-fun P (U) Bool) (declare-fun p () Bool)";
  const [every, some] = [`(forall ((m U)) ${body})`, `(exists ((m U)) ${body})`];

  it("shares an open term in a way that SMT-LIB allows", () => {
    const proof = `(step e (cl ${every}) :rule hole) (step o (cl ${some}) :rule hole) (step t (cl p) :rule and :premises (e o))`;
    const replay = replayed(proof, declarations);
    const slice = sliceOf(replay.proof, stepCalled(replay, "t"));
    assert.match(slice.problem ?? "", /\(define-fun part_\d+ \(\(m U\)\) Bool/);
    assert.deepEqual(faults(slice.proof, slice.problem), ["t premise-count"]);
  });

  it("of format 1, which names open terms and leaves a sort undeclared, still opens, but is never valid", () => {
    const problem = `${declarations} (declare-fun c () ?) (assert (= c c))
      (assert (forall ((m U)) (! ${body} :named shared_1))) (assert (not (forall ((m U)) shared_1)))`;
    const assumptions = `(assume k (= c c)) (assume e ${every}) (assume o (not ${every}))`;
    assert.deepEqual(faults(`${assumptions} (step t (cl p) :rule and :premises (e o))`, problem), ["t premise-count"]);
    const { verdict, steps } = check(`${assumptions} (step t (cl) :rule resolution :premises (e o))`, problem);
    assert.deepEqual([verdict, steps.valid], ["holey", 4]);
    assert.deepEqual(faults(`${assumptions} (step t (cl) :rule hole :premises (k))`, problem), ["file problem-error"]);
  });
});

describe("a name that the problem gives to a term", () => {
  const problem = "(declare-const y Int) (assert (! (> y 0) :named n))";

  it("leaves a step unchecked where a context would capture its term", () => {
    const mapped = `(anchor :step z :args ((:= (y Int) 0))) (step t (cl (= n (> 0 0))) :rule refl)
      (step z (cl (= (let ((y 0)) n) (> 0 0))) :rule let)`;
    assert.equal(faults(mapped, problem)[0], "t unknown-operator");
    assert.equal(check(mapped, problem).steps.valid, 0);
  });

  it("is read as its term in any other context", () => {
    const bound = `(anchor :step z :args ((v Int))) (step t (cl (= n (> y 0))) :rule refl)
      (step z (cl (= (forall ((v Int)) n) (forall ((v Int)) (> y 0)))) :rule bind)`;
    assert.deepEqual(faults(bound, problem), []);
  });
});

describe("inference of sorts ends", () => {
  it("where use makes a sort part of itself", () => {
    const proof = "(assume a (= (store a a a) a)) (assume b (= (store b b b) b)) (assume c (= a b))";
    assert.equal(check(proof, null).verdict, "invalid");
  });

  it("where each line doubles a sort", () => {
    const lines = Array.from({ length: 30 }, (_, at) => `(assume h${at} (= (select a${at + 1} a${at}) a${at}))`);
    assert.equal(check(`${lines.join("\n")} (step t (cl) :rule hole)`, null).steps.valid, 0);
  });
});

describe("a symbol that starts like a negative number", () => {
  it("is no error in a proof, though solvers differ on the problem", () => {
    assert.equal(verdictOf("(declare-const -1x Bool)", "-1x"), "holey");
  });
});
