import assert from "node:assert/strict";
import fc from "fast-check";
import { report } from "../../server/src/features/explain/report";
import { Replay } from "../../server/src/replay/replay";
import type { Rule } from "../../server/src/rules/rule";
import { RULES } from "../../server/src/rules/table";
import { Source } from "../../server/src/syntax/source";
import { check, faults, SIGNATURE } from "../support/check";
import { SEED } from "../support/random";
import { example, VALID_EXAMPLES } from "../support/scratch";

const END = "(step end (cl) :rule hole)";

describe("the examples", () => {
  for (const name of VALID_EXAMPLES) {
    it(`${name} is valid, and without its problem only the assumptions are unchecked`, () => {
      const { proof, problem } = example(name);
      assert.deepEqual(check(proof, problem).findings, []);
      assert.deepEqual(
        [...new Set(check(proof, null).findings.map(({ rule, code }) => `${rule} ${code}`))],
        ["assume no-problem"],
      );
    });
  }

  it("faulty has one error", () => {
    assert.deepEqual(faults(example("faulty").proof, example("faulty").problem), ["t11 leftover-literal"]);
  });
});

describe("a broken command", () => {
  const cases = [
    ["(step t (cl (P ^nobody)) :rule hole)", "unknown-symbol"],
    ["(step t (cl (P ^i)) :rule hole)", "wrong-sort"],
    ["(step t (cl (and p ^a)) :rule hole)", "wrong-sort"],
    ["(step t (cl (Q ^0.5)) :rule hole)", "wrong-sort"],
    ["(step t (cl ^a) :rule hole)", "wrong-sort"],
    ["(step t (cl (= v ^#b1)) :rule hole)", "wrong-sort"],
    ["(step t (cl ^(not p q)) :rule hole)", "wrong-arity"],
    ["(step t (cl (forall ((m ^V)) p)) :rule hole)", "unknown-sort"],
    ["(step t (cl (Q ^1x)) :rule hole)", "syntax"],
    ["(step t (cl p) ^:premises (u))", "syntax"],
    ["(step t (cl p) :rule hole :premises (^later))", "unknown-premise"],
    ["(step t (cl p) :rule hole :premises (^t))", "unknown-premise"],
    ["(step t (cl ^|p) :rule hole)", "unexpected-end"],
    ['(step t (cl (= text ^"a)) :rule hole)', "unexpected-end"],
    ["(step ^t (cl p) :rule hole", "unexpected-end"],
    ["(step t (cl (= (_ bv0 2) ^(_ bv0 70000))) :rule hole)", "limit"],
    [`(step t (cl (Q ^${"9".repeat(100_001)})) :rule hole)`, "limit"],
  ];
  for (const [marked, code] of cases) {
    it(`gives one located error, and the rest is checked: ${marked.slice(0, 50)}`, () => {
      const { findings, steps } = check(`${marked.replace("^", "")}\n(step later (cl (= a a)) :rule refl)\n${END}`);
      const errors = findings
        .filter(({ kind }) => kind === "invalid")
        .map((found) => [found.step, found.code, found.line, found.column]);
      assert.deepEqual(errors, [["t", code, 1, marked.indexOf("^") + 1]]);
      assert.equal(steps.valid, 1);
    });
  }

  it("leaves its users unchecked, not invalid", () => {
    const proof =
      "(step t (cl (! (P nobody) :named n)) :rule hole) (step u (cl p) :rule contraction :premises (t)) (step o (cl (= n n)) :rule refl)";
    assert.deepEqual(faults(proof), ["t unknown-symbol", "u broken-dependency", "o broken-dependency"]);
  });

  it("keeps no name whose meaning depends on a binder that could not be read", () => {
    const proof =
      "(step t ((cl (! p :named whole) (forall ((a U)) (! (P a) :named open) :rule hole)\n(step u (cl (= whole p)) :rule refl)\n(step o (cl (= open open)) :rule refl)";
    assert.deepEqual(faults(proof), ["t syntax", "o broken-dependency"]);
  });

  it("reports a subproof that is never closed, and a parenthesis that closes nothing", () => {
    assert.deepEqual(faults(`(anchor :step t) (assume e false) ${END}`), ["t unclosed-subproof"]);
    assert.deepEqual(faults(`${END})`), ["file syntax"]);
    assert.deepEqual(faults(`(${END}`), ["file unexpected-end"]);
  });
});

describe("a definition or anchor that uses a broken declaration of the problem", () => {
  const problem = "(declare-const k Nope (\n(assert false)";
  const refutation =
    "(assume e false) (step f (cl (not false)) :rule false) (step u (cl) :rule resolution :premises (e f))";
  const outcome = (proof: string) => {
    const { verdict, findings } = check(proof, problem);
    return [verdict, ...findings.filter(({ kind }) => kind === "invalid").map(({ code }) => code)];
  };

  it("does not hide that the proof refutes nothing", () => {
    assert.deepEqual(outcome("(define-fun g () Int k) (step t (cl true) :rule true)"), ["invalid", "no-empty-clause"]);
  });

  it("does not hide that a subproof is never closed", () => {
    assert.deepEqual(outcome(`(anchor :step t :args ((:= (m Int) k))) ${refutation}`), [
      "invalid",
      "unclosed-subproof",
    ]);
  });

  it("leaves an otherwise valid proof holey", () => {
    const wide = "(declare-const k (_ BitVec 70000)) (assert false)";
    assert.equal(check(refutation, wide).verdict, "valid");
    assert.equal(check(`(define-fun g () Bool (= k k)) ${refutation}`, wide).verdict, "holey");
    assert.deepEqual(outcome(refutation), ["holey"]);
  });
});

describe("an assumption", () => {
  const fits = (commands: string, assumed: string) => faults(`(assume h ${assumed})`, `${SIGNATURE} ${commands}`);
  const asserted = [
    ["(assert (let ((m (f a))) (= m b)))", "(= b (f a))"],
    ["(assert (forall ((m U)) (P m)))", "(forall ((n U)) (P n))"],
    ["(define-fun e ((m U)) Bool (R m m)) (assert (e a))", "(R a a)"],
    ["(define-fun e ((m U)) Bool (R m m))", "(= e (lambda ((m U)) (R m m)))"],
    ["(define-sort S (T) (Array T T)) (declare-const C (S Int)) (assert (= A C))", "(= A C)"],
    ["(assert (< 1 x (/ 5 2)))", "(and (< 1.0 x) (< x 5/2))"],
    ["(assert (! p :named e)) (assert (not e))", "(not p)"],
    ["(push 1) (assert p) (check-sat) (pop 1)", "p"],
    ["(check-sat-assuming (p (not q)))", "(not q)"],
    [
      "(assert (str.in_re text (re.diff re.all re.none re.allchar)))",
      "(str.in_re text (re.diff (re.diff re.all re.none) re.allchar))",
    ],
    [
      "(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (assert ((_ is cons) (cons 1 nil)))",
      "((_ is cons) (cons 1 nil))",
    ],
  ];
  for (const [commands, assumed] of asserted) {
    it(`fits ${commands}`, () => assert.deepEqual(fits(commands, assumed), []));
  }

  const notAsserted = [
    ["(push 1) (assert p) (pop 1) (check-sat)", "p"],
    ["(check-sat) (get-proof) (assert p)", "p"],
    ["(assert (let ((m a)) (forall ((a U)) (R m a))))", "(forall ((a U)) (R a a))"],
    ["(define-fun e () U a) (assert (forall ((a U)) (R e a)))", "(forall ((a U)) (R a a))"],
    ["(assert (Q (- i j k)))", "(Q (- i (- j k)))"],
  ];
  for (const [commands, assumed] of notAsserted) {
    it(`does not fit ${commands}`, () => assert.deepEqual(fits(commands, assumed), ["h not-asserted"]));
  }

  it("is unchecked where the problem could not be read whole", () => {
    assert.deepEqual(fits("(assert (and p a))", "p"), ["file problem-error", "h problem-error"]);
  });
});

describe("without a problem", () => {
  it("infers sorts from use", () => {
    const proof =
      "(assume h (> (size tree) 0)) (step t (cl (not (> (size tree) 0)) (>= (size tree) 1)) :rule la_generic :args (1 1))";
    assert.deepEqual(faults(proof, null), ["h no-problem"]);
    assert.deepEqual(faults(`${proof} (step u (cl (size tree)) :rule refl)`, null), ["h no-problem", "u wrong-sort"]);
  });

  it("lets firm evidence of Int outweigh a decimal literal", () => {
    assert.deepEqual(
      faults("(step t (cl (<= n 0.0) (>= n 1.0) (< (mod n 2) 0)) :rule la_generic :args (1 1 0))", null),
      [],
    );
  });

  it("does not call a step wrong that holds for integers", () => {
    assert.deepEqual(faults("(step t (cl (<= n 0.0) (>= n 1.0)) :rule la_generic :args (1 1))", null), ["t undecided"]);
  });
});

describe("a file that is no proof gets one message", () => {
  const cases = [
    ["", /empty/],
    ["; nothing\n", /empty/],
    ["sat\n", /answered `sat`/],
    ["unknown\n", /answered `unknown`/],
    ["unsat\n", /printed no proof/],
    ['sat\n(error "cannot get a proof")', /cannot get a proof/],
    [example("socrates.verit").problem, /SMT-LIB problem/],
    ["unsat\n(check\n(% a (term Bool)\n(: (holds false) x)))", /LFSC/],
    ["unsat\n(\n(declare-const p Bool)\n(assume @p1 p)\n(step @p2 false :rule contra :premises (@p1))\n)", /CPC/],
    ["unsat\n((set-logic QF_UF)\n(proof\n(mp (asserted p) (rewrite (= p false)) false)))", /Z3/],
    ["(set .c1 (input :conclusion (p)))\n(set .c2 (resolution :clauses (.c1) :conclusion ()))", /old format/],
    ["Dear reader,\nthis is a letter.", /not an Alethe proof/],
    [example("schedule.verit").proof, /belongs to another proof/],
  ] as const;
  for (const [text, cause] of cases) {
    it(String(cause), () => {
      const { verdict, findings } = check(text, example("socrates.verit").problem);
      assert.deepEqual([verdict, findings.length], ["invalid", 1]);
      assert.match(findings[0].message, cause);
    });
  }
});

describe("output with several proofs", () => {
  const problem = `${SIGNATURE} (assert p) (push 1) (assert (not p)) (check-sat) (get-proof) (pop 1) (check-sat) (assert q) (assert (not q)) (check-sat) (get-proof)`;
  const refuting = (atom: string) =>
    `unsat\n(\n(assume a0 ${atom})\n(assume a1 (not ${atom}))\n(step t0 (cl) :rule resolution :premises (a0 a1))\n)\n`;

  it("checks each against its own check-sat", () => {
    assert.equal(check(`${refuting("p")}sat\n${refuting("q")}`, problem).verdict, "valid");
    assert.deepEqual(faults(`${refuting("p")}sat\n${refuting("p")}`, problem), ["a1 not-asserted"]);
  });

  it("asks each for its own empty clause and premises", () => {
    assert.deepEqual(
      check(`${refuting("p")}sat\nunsat\n(assume a0 q)`, problem).findings.map(({ code }) => code),
      ["no-empty-clause"],
    );
    assert.deepEqual(faults(`${refuting("p")}sat\nunsat\n(step t1 (cl) :rule contraction :premises (t0))`, problem), [
      "t1 hidden-premise",
    ]);
  });
});

describe("a fault in the checker itself", () => {
  it("leaves that step unchecked, is logged, and spares the others", () => {
    const rule = RULES.get("refl") as Rule;
    const { check: original } = rule;
    const logged: unknown[] = [];
    rule.check = () => assert.fail("a bug");
    try {
      const replay = new Replay(
        new Source("(step t (cl (= 1 1)) :rule refl) (step u (cl true) :rule true)"),
        undefined,
        { onInternalError: (error) => logged.push(error) },
      );
      const { findings, steps } = report(replay);
      assert.deepEqual(
        [findings[0].code, steps, logged.length],
        ["internal-error", { valid: 1, invalid: 0, unchecked: 1 }, 1],
      );
    } finally {
      rule.check = original;
    }
  });
});

describe("a source", () => {
  it("knows its lines after any edits, as a fresh one does", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "\n", "\r", "é", "𝔸"), maxLength: 8 });
    fc.assert(
      fc.property(text, fc.array(fc.tuple(fc.nat(), fc.nat(3), text, fc.nat())), (initial, edits) => {
        const source = new Source(initial);
        let expected = initial;
        for (const [place, removed, inserted, asked] of edits) {
          const start = place % (expected.length + 1);
          const end = Math.min(start + removed, expected.length);
          source.replace(start, end, inserted);
          expected = expected.slice(0, start) + inserted + expected.slice(end);
          assert.deepEqual(
            source.positionAt(asked % (expected.length + 1)),
            new Source(expected).positionAt(asked % (expected.length + 1)),
          );
        }
        assert.equal(source.slice(0, Infinity), expected);
        assert.equal(source.positionAt(Infinity).line, expected.split(/\r\n|\r|\n/).length - 1);
      }),
      { seed: SEED, numRuns: 500 },
    );
  });
});
