import assert from "node:assert/strict";
import fc from "fast-check";
import { polynomialOf } from "../../server/src/decide/arithmetic/polynomial";
import { Sat } from "../../server/src/decide/boolean/sat";
import { Congruence } from "../../server/src/decide/equality/congruence";
import { follows } from "../../server/src/decide/follows";
import { Budget } from "../../server/src/terms/budget";
import { check, replayed, stepCalled } from "../support/check";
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

describe("a search that cannot finish", () => {
  it("is unknown, never refuted, when its budget is spent", () => {
    assert.equal(outcome(["(= (bvmul v (bvudiv w v)) (bvsub w (bvurem w v)))"], 50), "unknown");
  });

  it("gives no counterexample that abstracts a quantifier or a theory away", () => {
    assert.notEqual(outcome(["(exists ((m Int)) (> (* m m) i))"]), "refuted");
    assert.equal(outcome(['(= (str.++ text "") text)']), "unknown");
  });
});
