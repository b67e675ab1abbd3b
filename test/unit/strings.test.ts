import assert from "node:assert/strict";
import { follows } from "../../server/src/decide/follows";
import { simplify } from "../../server/src/decide/simplify";
import { Solver } from "../../server/src/decide/solver";
import { Budget, withinBudget } from "../../server/src/terms/budget";
import { layOut } from "../../server/src/terms/layout";
import { freeSymbols } from "../../server/src/terms/variables";
import { check, faults, replayed } from "../support/check";
import { HINTS, randomClause, randomTerm } from "../support/formulas";
import { Random, rounds, SEED } from "../support/random";
import { meaningOf } from "../support/string-semantics";

const WORDS = [
  "",
  "",
  "a",
  "b",
  "0",
  "1",
  "aa",
  "ab",
  "ba",
  "a0",
  "10",
  "01",
  "aba",
  "abb",
  "bab",
  "abab",
  "Az",
  "Z@",
  "[`{",
];

function read(...formulas: string[]) {
  const { proof } = replayed(`(step t (cl ${formulas.join(" ")}) :rule none)`);
  return { terms: proof.terms, literals: proof.commands[0].clause as number[] };
}

function outcome(formula: string) {
  const { terms, literals } = read(formula);
  return follows(terms, [], literals).outcome;
}

/** The steps that are not valid, holes among them. */
function openSteps(proof: string) {
  return check(proof).findings.flatMap(({ step }) => step ?? []);
}

function assignment(random: Random) {
  const values = new Map<string, string | number>();
  const symbols = (name: string) =>
    values.get(name) ??
    (values.set(name, /^(text|word)$/.test(name) ? random.pick(WORDS) : random.below(7) - 2).get(name) as number);
  return { values, symbols };
}

describe("strings, against brute force", () => {
  for (const theory of ["strings", "string operators", "languages", "cuts", "letters"] as const) {
    it(`the normal forms of ${theory} keep their meaning, and constants get their value`, () => {
      const random = new Random(SEED);
      for (let round = 0; round < rounds("STRINGS", 60) * 3; round++) {
        const formula = randomTerm(random, theory, 1);
        const { values, symbols } = assignment(random);
        const { terms, literals } = read(formula);
        const expected = meaningOf(terms, literals[0], symbols);
        assert.equal(meaningOf(terms, simplify(terms, literals[0]), symbols), expected, formula);
        const ground = read(
          formula.replace(/(?<=[ (])(text|word|i|j)(?=[ )])/g, (name) => JSON.stringify(symbols(name))),
        );
        assert.equal(
          simplify(ground.terms, ground.literals[0]),
          terms.boolean(expected as boolean),
          `${formula} ${[...values]}`,
        );
      }
    });

    it(`every lemma on ${theory} is true`, () => {
      const random = new Random(SEED);
      let count = 0;
      for (let round = 0; round < rounds("STRINGS", 60); round++) {
        const clause = randomClause(random, theory);
        const { terms, literals } = read(...clause);
        const given = literals.map((literal) => terms.not(literal));
        const solver = new Solver(terms, new Budget(100_000), given, HINTS[round % 3]);
        withinBudget(() => solver.isUnsatisfiable());
        const lemmas = [...solver.encoder["asserted"]].filter(
          (lemma) => !given.some((formula) => simplify(terms, formula) === lemma),
        );
        count += lemmas.length;
        for (let trial = 0; trial < 12; trial++) {
          const { values, symbols } = assignment(random);
          const holds = (lemma: number) => meaningOf(terms, lemma, symbols) === true;
          for (const lemma of lemmas) {
            // The first lemma that has a witness may choose it.
            const names = [...freeSymbols(terms, lemma)].map((symbol) =>
              terms.names.text(terms.name(symbol)).replace("|", ""),
            );
            const witness = names.find((name) => name.startsWith("position") && !values.has(name));
            const isTrue = witness
              ? Array.from({ length: 200 }).some((_, at) => values.set(witness, at) && holds(lemma))
              : holds(lemma);
            if (!isTrue) assert.fail(`${layOut(terms, [lemma], { budget: 2000 })} at ${JSON.stringify([...values])}`);
          }
        }
      }
      assert.ok(count > 300);
    });
  }
});

describe("deciding strings", () => {
  const digits = '(re.range "0" "9")';
  const TRUTHS = [
    '(= (= (str.++ "c" text "a") (str.++ text "aa")) false)',
    '(= (= (str.++ text "abc" word "x") (str.++ word "bab" text word)) (and (= (str.++ text "abc" word) (str.++ word "bab" text)) (= "x" word)))',
    '(=> (= (str.++ text word) (str.++ "a" word text)) false)',
    "(= (str.contains (str.replace text word text) word) (str.contains text word))",
    '(= (str.indexof (str.++ text "ABCD") "C" 0) (str.indexof (str.++ text "ABC") "C" 0))',
    '(str.< (str.++ "A" text) (str.++ "B" word))',
    "(or (str.<= text word) (str.< word text))",
    '(not (str.contains (str.from_int i) "g"))',
    '(=> (= text "07") (= (str.to_int text) 7))',
    "(= (str.in_re text (re.* (re.++ re.allchar re.allchar re.allchar))) (= (mod (str.len text) 3) 0))",
    "(= (str.in_re text (re.++ re.all (str.to_re word) re.all)) (str.contains text word))",
    `(= (str.in_re text ${digits}) (str.is_digit text))`,
    '(not (str.in_re (str.++ "A" text "BB") (re.* (str.to_re "AB"))))',
    '(=> (str.in_re text (re.+ (str.to_re "ab"))) (= (str.at text 1) "b"))',
    '(= (re.* (re.union (str.to_re "a") (str.to_re "b"))) (re.* (re.++ (re.* (str.to_re "a")) (re.* (str.to_re "b")))))',
    '(= (str.len "\\u{d83d}\\u{de00}") 2)',
    "(= (str.to_code (str.from_code 196607)) 196607)",
    '(= (str.from_code 196608) "")',
  ];
  for (const truth of TRUTHS) it(`proves ${truth}`, () => assert.equal(outcome(truth), "proved"));

  const FALSEHOODS = [
    "(= (str.++ text word) (str.++ word text))",
    "(= (str.substr text i 1) (str.substr text 0 1))",
    '(= (re.range "a" "c") (re.union (str.to_re "a") (str.to_re "c")))',
    '(= (re.comp (re.range "\\u{0}" "\\u{2fffe}")) (re.comp re.allchar))',
    "(= (str.from_int (str.to_int text)) text)",
  ];
  for (const falsehood of FALSEHOODS) it(`refutes ${falsehood}`, () => assert.equal(outcome(falsehood), "refuted"));

  it("shows the strings of a counterexample", () => {
    const [{ message }] = check('(step t (cl (not (= (str.++ text "b") "a""b"))) :rule rare_rewrite)').findings;
    assert.match(message, /text = "a"""/);
  });

  it("takes a hole's name for no reason", () => {
    const { findings } = check('(step t (cl (> (str.len text) 0)) :rule hole :args ("STRING_LENGTH_POS"))');
    assert.equal(findings[0].code, "refuted-hole");
  });

  const [before, after] = ["(str.substr text 0 k)", "(str.substr text k (- (str.len text) k))"];
  const uncut = (first: string, second: string) =>
    `(forall ((k Int)) (or (< k 0) (< (str.len text) k) (not (str.in_re ${before} ${first})) (not (str.in_re ${after} ${second}))))`;
  const [star, own] = ['(re.* (str.to_re "ab"))', "(str.to_re word)"];
  const INFERENCES = [
    ["RE_UNFOLD_NEG", `(str.in_re text (re.++ ${star} ${own})) ${uncut(star, own)}`],
    ["RE_UNFOLD_NEG", `(str.in_re text (re.* ${digits})) ${uncut(digits, `(re.* ${digits})`)}`],
    [
      "RE_CONCAT",
      `(not (str.in_re text ${star})) (not (str.in_re word (re.* ${own}))) (str.in_re (str.++ text word text) (re.++ ${star} (re.* ${own}) ${star}))`,
    ],
    [
      "STRING_REDUCTION",
      "(forall ((k Int)) (or (< k 0) (= (str.at (str.rev text) k) (str.at text (- (str.len text) k 1)))))",
    ],
    ["STRING_REDUCTION", '(forall ((k Int)) (not (= (str.at (str.to_lower text) k) "A")))'],
  ];
  for (const [name, clause] of INFERENCES) {
    it(`proves ${clause} as ${name}`, () => {
      assert.deepEqual(openSteps(`(step t (cl ${clause}) :rule hole :args ("${name}"))`), []);
    });
  }

  it("takes a hint from a rule's name too, and lends none to a later step", () => {
    const [[name, clause]] = INFERENCES;
    const steps = [`hole :args ("${name}")`, "hole", name.toLowerCase()];
    assert.deepEqual(openSteps(steps.map((rule, at) => `(step t${at} (cl ${clause}) :rule ${rule})`).join("")), ["t1"]);
  });

  it("loses nothing by a wrong name, and proves nothing false by a right one", () => {
    for (const name of ["RE_CONCAT", "STRING_REDUCTION"]) {
      const open = (clause: string) => openSteps(`(step t (cl ${clause}) :rule hole :args ("${name}"))`);
      assert.deepEqual(TRUTHS.flatMap(open), []);
      assert.deepEqual(open(`(str.in_re text (re.++ ${star} ${own})) ${uncut(own, star)}`), ["t"]);
    }
  });

  it("gives no meaning to a problem's own function of such a name", () => {
    const problem = "(set-logic QF_UFLIA) (declare-sort S 0) (declare-fun str.len (S) Int) (declare-const e S)";
    assert.deepEqual(faults("(step t (cl (>= (str.len e) 0)) :rule rare_rewrite)", problem), ["t counterexample"]);
  });

  it("stops at a string or a language that sharing has doubled sixty times", () => {
    const doubled = (operator: string, start: string) =>
      Array.from({ length: 60 }).reduce((inner, _, at) => `(${operator} (! ${inner} :named n${at}) n${at})`, start);
    for (const formula of [
      `(= ${doubled("str.++", '"ab"')} text)`,
      `(= ${doubled("str.++", "word")} text)`,
      `(str.in_re text ${doubled("re.++", "(re.opt re.allchar)")})`,
    ]) {
      assert.notEqual(outcome(formula), "proved");
    }
  });
});
