import assert from "node:assert/strict";
import fc from "fast-check";
import { polynomialOf } from "../../server/src/decide/arithmetic/polynomial";
import { Sat } from "../../server/src/decide/boolean/sat";
import { Congruence } from "../../server/src/decide/equality/congruence";
import { follows } from "../../server/src/decide/follows";
import { elaborateProof } from "../../server/src/library";
import { Budget } from "../../server/src/terms/budget";
import { check, faults, replayed, stepCalled } from "../support/check";
import { randomTerm } from "../support/formulas";
import { Random, SEED } from "../support/random";

const RUNS = { seed: SEED, numRuns: 300 };
const budget = () => new Budget(1e7);
const numeral = (value: number) => (value < 0 ? `(- ${-value})` : String(value));

function read(...formulas: string[]) {
  const { proof } = replayed(`(step t (cl ${formulas.join(" ")}) :rule none)`);
  return { terms: proof.terms, literals: proof.commands[0].clause as number[] };
}

function outcome(formulas: string[], work?: number) {
  const { terms, literals } = read(...formulas);
  return follows(terms, [], literals, work).outcome;
}

function tuples<T>(values: T[], length: number): T[][] {
  return length === 0 ? [[]] : tuples(values, length - 1).flatMap((rest) => values.map((value) => [value, ...rest]));
}

describe("against brute force", () => {
  it("SAT", () => {
    fc.assert(
      fc.property(
        fc.array(fc.array(fc.nat(13), { minLength: 1, maxLength: 3 }), { maxLength: 40, size: "max" }),
        (clauses) => {
          const sat = new Sat(budget());
          const variables = Array.from({ length: 7 }, () => sat.fresh());
          const encoded = clauses.map((clause) => clause.map((literal) => variables[literal >> 1] ^ (literal & 1)));
          encoded.forEach((clause) => sat.add(clause));
          const hasModel = tuples([0, 1], 7).some((values) =>
            clauses.every((clause) => clause.some((literal) => values[literal >> 1] === (literal & 1))),
          );
          assert.equal(sat.solve(), hasModel);
          assert.ok(!hasModel || encoded.every((clause) => clause.some((literal) => sat.isTrue(literal))));
        },
      ),
      RUNS,
    );
  });

  const small = fc.integer({ min: -4, max: 4 });
  const inequalities = fc.array(fc.tuple(small, small, small, fc.constantFrom("<=", "<", "=")), {
    minLength: 1,
    maxLength: 5,
  });
  const holds = ([a, b, bound, relation]: [number, number, number, string], [first, second]: number[], scale = 1) => {
    const difference = a * first + b * second - bound * scale;
    return relation === "=" ? difference === 0 : relation === "<" ? difference < 0 : difference <= 0;
  };
  const denied = ([a, b, bound, relation]: [number, number, number, string], [first, second]: string) =>
    `(not (${relation} (+ (* ${numeral(a)} ${first}) (* ${numeral(b)} ${second})) ${numeral(bound)}))`;

  it("linear arithmetic over the integers", () => {
    const points = tuples([-3, -2, -1, 0, 1, 2, 3], 2);
    fc.assert(
      fc.property(inequalities, (rows) => {
        const hasPoint = points.some((point) => rows.every((row) => holds(row, point)));
        assert.equal(
          outcome([...rows.map((row) => denied(row, "ij")), "(< i -3)", "(> i 3)", "(< j -3)", "(> j 3)"]),
          hasPoint ? "refuted" : "proved",
        );
      }),
      RUNS,
    );
  });

  it("linear arithmetic over the reals, whose coefficients la_generic confirms", () => {
    const twelfths = tuples(
      Array.from({ length: 97 }, (_, at) => at - 48),
      2,
    );
    let proved = 0;
    fc.assert(
      fc.property(inequalities, (rows) => {
        const step = stepCalled(
          replayed(`(step t (cl ${rows.map((row) => denied(row, "xy")).join(" ")}) :rule la_generic)`),
          "t",
        );
        if (step.fault) return assert.equal(step.fault.code, "counterexample");
        proved++;
        assert.equal(step.extras?.coefficients?.length, rows.length);
        assert.ok(!twelfths.some((point) => rows.every((row) => holds(row, point, 12))));
      }),
      RUNS,
    );
    assert.ok(proved > 30);
  });

  it("congruence closure", () => {
    const texts = ["a", "b", "c", "(f a)", "(f b)", "(f c)", "(f (f a))", "(f (f b))"];
    const argumentOf = [-1, -1, -1, 0, 1, 2, 3, 4];
    const { terms, literals } = read(...texts.map((text) => `(P ${text})`));
    const nodes = literals.map((literal) => terms.arg(literal, 1));
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 4 }), (pairs) => {
        const closure = new Congruence<number>(terms, budget());
        pairs.forEach(([left, right], reason) => closure.merge(nodes[left], nodes[right], reason));
        closure.close(nodes.slice(3));
        let classes = texts.map((_, at) => at);
        const join = (left: number, right: number) =>
          (classes = classes.map((own) => (own === classes[left] ? classes[right] : own)));
        pairs.forEach(([left, right]) => join(left, right));
        const all = tuples([...texts.keys()], 2);
        for (let pass = 0; pass < 8; pass++) {
          for (const [left, right] of all) {
            if (left > 2 && right > 2 && classes[argumentOf[left]] === classes[argumentOf[right]]) join(left, right);
          }
        }
        for (const [left, right] of all) {
          assert.equal(closure.find(nodes[left]) === closure.find(nodes[right]), classes[left] === classes[right]);
        }
      }),
      RUNS,
    );
  });

  it("polynomials", () => {
    type Expression = string | number | [string, Expression, Expression];
    const { expression } = fc.letrec<{ expression: Expression }>((tie) => ({
      expression: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom<Expression>("i", "j", 0, 1, 2),
        fc.tuple(fc.constantFrom("+", "-", "*"), tie("expression"), tie("expression")),
      ),
    }));
    const text = (tree: Expression): string => (Array.isArray(tree) ? `(${tree.map(text).join(" ")})` : String(tree));
    const value = (tree: Expression, point: number[]): number => {
      if (!Array.isArray(tree)) return typeof tree === "number" ? tree : point["ij".indexOf(tree)];
      const [left, right] = [value(tree[1], point), value(tree[2], point)];
      return tree[0] === "+" ? left + right : tree[0] === "-" ? left - right : left * right;
    };
    // No degree is above 8, so nine values of each variable tell any two apart.
    const grid = tuples([0, 1, 2, 3, 4, 5, 6, 7, 8], 2);
    fc.assert(
      fc.property(expression, expression, (left, right) => {
        const { terms, literals } = read(`(Q (- ${text(left)} ${text(right)}))`);
        assert.equal(
          polynomialOf(terms, terms.arg(literals[0], 1)).size === 0,
          grid.every((point) => value(left, point) === value(right, point)),
        );
      }),
      { ...RUNS, numRuns: 1000 },
    );
  });

  it("bit-blasting, against evaluation at every value", () => {
    const random = new Random(SEED);
    for (let round = 0; round < 150; round++) {
      const term = randomTerm(random, "bits", 2, "V");
      const [v, w] = [0, 1].map(() => random.pick(["#b00", "#b01", "#b10", "#b11"]));
      const ground = term.replace(/\bv\b/g, v).replace(/\bw\b/g, w);
      assert.equal(outcome([`(not (= v ${v}))`, `(not (= w ${w}))`, `(= ${term} ${ground})`]), "proved", term);
    }
  });

  it("Boolean structure", () => {
    const random = new Random(SEED);
    for (let round = 0; round < 200; round++) {
      const clause = random.several(1, 4, () => randomTerm(random, "boolean", 3));
      const at = (values: string[]) =>
        `(or false ${clause.join(" ")})`.replace(/\b[pqrs]\b/g, (name) => values["pqrs".indexOf(name)]);
      const table = check(
        tuples(["true", "false"], 4)
          .map((values, row) => `(step t${row} (cl (= ${at(values)} true)) :rule evaluate)`)
          .join("\n"),
      );
      assert.equal(outcome(clause), table.steps.valid === 16 ? "proved" : "refuted");
    }
  });
});

describe("the search", () => {
  const diamonds = (sort: string, count: number) => {
    const names = Array.from({ length: count + 1 }, (_, at) => ["x", "y", "z"].map((name) => `${name}${at}`));
    const links = names.slice(1).map(
      ([next], at) =>
        `(or ${names[at]
          .slice(1)
          .map((via) => `(and (= x${at} ${via}) (= ${via} ${next}))`)
          .join(" ")})`,
    );
    return {
      proof: `(step t (cl (=> (and ${links.join(" ")}) (= x0 x${count}))) :rule all_simplify)`,
      problem: `(declare-sort U 0) ${names
        .flat()
        .map((name) => `(declare-const ${name} ${sort})`)
        .join(" ")}`,
    };
  };
  for (const sort of ["U", "Int"]) {
    it(`proves thirty equality diamonds of sort ${sort}, and writes that down`, () => {
      const { proof, problem } = diamonds(sort, 30);
      assert.deepEqual(faults(proof, problem), []);
      const formula = /\(cl (.*)\) :rule/.exec(proof)?.[1];
      const whole = `(assume h (not ${formula})) ${proof} (step e (cl) :rule resolution :premises (h t))`;
      assert.deepEqual(elaborateProof(whole, { problem: `${problem} (assert (not ${formula}))` }).findings, []);
    });
  }

  const constant = (value: number) => `((as const (Array Int Int)) ${value})`;
  for (const truth of [
    "(not (and (<= 1 (+ (* 3 i) (* (- 3) j) k)) (<= (+ (* 3 i) (* (- 3) j) (* 2 k)) 2) (= k 0)))",
    "(= (forall ((m Int) (n Int)) (or (< n 7) (>= (- m n) 1) (Q m))) (forall ((m Int)) (Q m)))",
    "(not (forall ((m Real)) (>= (+ x (* 60.0 m)) 7.0)))",
    "(= (forall ((m U)) (or (P m) (forall ((n U)) (R m n)))) (forall ((m U) (o U)) (or (P m) (R m o))))",
    "(= (forall ((m (_ BitVec 32))) (not (= (bvnot m) #x0000ffff))) false)",
    `(= (select (store ${constant(1)} i 1) j) 1)`,
    `(not (= ${constant(1)} ${constant(2)}))`,
    "(forall ((m (_ BitVec 64)) (n (_ BitVec 64))) (= (= m n) (= (bv2nat m) (bv2nat n))))",
    "(forall ((m (_ BitVec 32))) (= (bvmul m #xfffffffe) (concat ((_ extract 30 0) (bvneg m)) #b0)))",
    "(=> (and (<= 0 i) (< i j)) (< (int.pow2 i) (int.pow2 j)))",
    "(=> (int.ispow2 i) (= (int.pow2 (int.log2 i)) i))",
    "(>= (* i i) (- (* 4 i) 4))",
  ]) {
    it(`proves ${truth}`, () => assert.equal(outcome([truth]), "proved"));
  }

  for (const falsehood of [
    "(= (forall ((m U)) (or (P m) (forall ((m U)) (R m m)))) (forall ((m U)) (or (P m) (R m m))))",
    "(= (forall ((m U)) (R m a)) (forall ((a U)) (R a a)))",
    "(= (forall ((a U)) (P a)) (forall ((b U)) (P a)))",
    "(= (forall ((m U)) (not (forall ((n U)) (R m n)))) (forall ((m U) (n U)) (not (R m n))))",
  ]) {
    it(`refutes ${falsehood}`, () => assert.equal(outcome([falsehood]), "refuted"));
  }

  it("decides the bit-blasting of any operator", () => {
    const shifted = (high: string) =>
      `(step t (cl (= (bvshl v #b01) (@bbterm false ${high}))) :rule bv_bitblast_step_bvshl)`;
    assert.deepEqual(
      [0, 1].map((at) => faults(shifted(`((_ @bit_of ${at}) v)`))),
      [[], ["t counterexample"]],
    );
  });
});

describe("a search that cannot finish", () => {
  it("is unknown, never refuted, when its budget is spent", () => {
    assert.equal(outcome(["(= (bvmul v (bvudiv w v)) (bvsub w (bvurem w v)))"], 50), "unknown");
  });

  it("gives no counterexample that abstracts a quantifier or a theory away", () => {
    assert.notEqual(outcome(["(exists ((m Int)) (> (* m m) i))"]), "refuted");
    assert.equal(outcome(["(= (seq.len (seq.unit i)) 1)"]), "unknown");
  });
});
