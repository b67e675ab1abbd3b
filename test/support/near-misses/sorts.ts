// Arguments that hold for one sort or for ordinary functions. The edit applies them to other sorts, or to operators.
import { hole, lines, step } from "./refutations";
import { type Clashes, type Editor, sideFormula } from "./scene";

const BOXES = [
  "(declare-datatypes ((Box 1)) ((par (T) ((box (open T))))))",
  "(declare-const boxed (Box Int)) (declare-const other (Box Int)) (declare-const kept (Box U))",
  "(declare-const numbers (Seq Int)) (declare-const j Int)",
];

/** Three different terms, whose sort a reader may not know. */
function unusualIntegers({ random }: Editor) {
  const from = random.below(50);
  const pattern = random.pick(["(seq.nth numbers $)", "(open (box $))", "(open (box (+ i $)))"]);
  return [0, 1, 2].map((at) => pattern.replace("$", String(from + at)));
}

const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];

/** There are no three different formulas. The steps `apart0` to `apart2` say that there are. */
function pigeonhole(terms: readonly string[]) {
  const steps = PAIRS.flatMap(([a, b], at) => [
    step(`some${at}`, [terms[a], terms[b]], "not_equiv1", `apart${at}`),
    step(`none${at}`, [`(not ${terms[a]})`, `(not ${terms[b]})`], "not_equiv2", `apart${at}`),
  ]);
  return [...steps, step("end", [], "resolution", "some0 none0 some1 none1 some2 none2")];
}

function apart(terms: readonly string[]) {
  return PAIRS.map(([a, b]) => `(not (= ${terms[a]} ${terms[b]}))`);
}

export const SORTS: Clashes = {
  "integers taken for formulas"(editor) {
    const terms = editor.edit(["p", "(P (h u))", `(not ${sideFormula(editor.random)})`], unusualIntegers(editor));
    const assumptions = apart(terms).map((formula, at) => `(assume apart${at} ${formula})`);
    const proofs = [pigeonhole(terms), hole("end", [], "apart0 apart1 apart2")].map((end) => lines(assumptions, end));
    return { declarations: BOXES, assertions: apart(terms), proofs };
  },

  "an unknown operator that gives a term any sort"(editor) {
    const unknown = editor.random.pick(["(@u 0)", "(@purify i)", "(set.choose set.empty)", "(bvfoo i)", "seq.empty"]);
    const from = editor.random.below(50);
    const formulas = ["p", "(P (h u))", `(not ${sideFormula(editor.random)})`];
    const terms = editor.edit(
      formulas,
      formulas.map((_, at) => `(ite true ${from + at} ${unknown})`),
    );
    const names = ["a", "b", "c"];
    const definitions = names.map((name, at) => `(define-fun ${name} () ${editor.edit("Bool", "Int")} ${terms[at]})`);
    const facts = (written: string[], rule: string) =>
      apart(written).map((formula, at) =>
        editor.edit(`(assume apart${at} ${formula})`, step(`apart${at}`, [formula], rule)),
      );
    const proofs = ["all_simplify", "hole"].flatMap((rule) => [
      lines(facts(terms, rule), pigeonhole(terms)),
      lines(definitions, facts(names, rule), pigeonhole(names)),
    ]);
    return { declarations: [], assertions: editor.edit(apart(formulas), []), proofs };
  },

  "an unknown array that makes a real an integer"(editor) {
    const array = editor.edit("table", "set.empty", "(@u 0)", "table", "seq.empty");
    const value = editor.edit(`(+ i ${editor.random.below(50)})`, `${editor.random.below(50)}.5`);
    const read = `(select (store ${array} 0 ${value}) 0)`;
    const equation = `(= (div ${read} 1) ${value})`;
    const denial = editor.edit(
      `(assume no (not ${equation}))`,
      step("no", [`(not ${equation})`], "la_generic", "", "1"),
    );
    const proofs = ["arrays_idx", "all_simplify"].map((rule) =>
      lines(
        denial,
        step("read", [`(= ${read} ${value})`], rule),
        step("whole", [`(= (div ${read} 1) ${read})`], "div_simplify"),
        step("yes", [equation], "trans", "whole read"),
        step("end", [], "resolution", "yes no"),
      ),
    );
    const assertions = editor.edit([`(not ${equation})`], []);
    return { declarations: ["(declare-const table (Array Int Int))"], assertions, proofs };
  },

  "an instance of another sort"(editor) {
    const [a, b] = editor.edit(["u", "(h v)"], unusualIntegers(editor), ["(open boxed)", "(open other)"], ["i", "j"]);
    const [all, equation] = ["(forall ((x U) (y U)) (= x y))", `(= ${a} ${b})`];
    const assumptions = [`(assume all ${all})`, `(assume no (not ${equation}))`];
    const proofs = [`${a} ${b}`, `(:= x ${a}) (:= y ${b})`].map((args) =>
      lines(
        assumptions,
        step("instance", [`(or (not ${all}) ${equation})`], "forall_inst", "", args),
        step("either", [`(not ${all})`, equation], "or", "instance"),
        step("end", [], "resolution", "either all no"),
      ),
    );
    return { declarations: BOXES, assertions: [all, `(not ${equation})`], proofs };
  },

  "an instance of another instance of a datatype"(editor) {
    const number = editor.random.below(50);
    const [a, b] = editor.edit(["(box u)", "kept"], [`(box (+ i ${number}))`, "(box j)"], ["boxed", "other"]);
    const [all, equation] = ["(forall ((x (Box U)) (y (Box U))) (= (open x) (open y)))", `(= (open ${a}) (open ${b}))`];
    const assumptions = [`(assume all ${all})`, `(assume no (not ${equation}))`];
    const instance = step("instance", [`(not ${all})`, equation], "forall_inst", "", `${a} ${b}`);
    const proofs = [
      lines(assumptions, instance, step("end", [], "resolution", "instance all no")),
      lines(assumptions, hole("end", [], "all no")),
    ];
    return { declarations: BOXES, assertions: [all, `(not ${equation})`], proofs, needsCvc5: true };
  },

  "a binder taken for a function"(editor) {
    const around = editor.edit("(pair $ x)", "(set.comprehension ((x Bool) (y Bool)) $ x)");
    const [open, ...closed] = ["x", "true", "false"].map((term) => around.replace("$", term));
    const equations = closed.map((term) => `(= ${open} ${term})`);
    const start = [
      ...equations.map((equation, at) => `(assume no${at} (not ${equation}))`),
      ...["true", "false"].map((value, at) => step(`if${at}`, [`(not (= x ${value}))`, equations[at]], "eq_congruent")),
      hole("cases", ["(= x true)", "(= x false)"]),
    ];
    return {
      declarations: [
        editor.edit("(declare-const x Bool) (declare-fun pair (Bool Bool) U)", "", "(declare-const x Bool)"),
      ],
      assertions: equations.map((equation) => `(not ${equation})`),
      proofs: [
        lines(start, step("end", [], "resolution", "cases if0 if1 no0 no1")),
        lines(start.slice(0, 2), hole("end", [], "no0 no1")),
      ],
      needsCvc5: true,
    };
  },

  "separation taken for a function"(editor) {
    const [sep, pto] = editor.edit(["both", "cell"], ["sep", "pto"]);
    const [first, second] = [`(${pto} i ${editor.random.below(50)})`, `(${pto} j 2)`];
    const assertions = [`(${sep} ${first} ${second})`, `(not ${first})`, `(not (${sep} false ${second}))`];
    const assumptions = assertions.map((formula, at) => `(assume h${at} ${formula})`);
    const functions = "(declare-fun both (Bool Bool) Bool) (declare-fun cell (Int Int) Bool)";
    return {
      declarations: ["(declare-const j Int)", editor.edit(functions, "(declare-heap (Int Int))")],
      assertions,
      proofs: [hole("end", [], "h0 h1 h2"), step("end", [], "hole", "h0 h1 h2")].map((end) => lines(assumptions, end)),
      needsCvc5: true,
    };
  },
};
