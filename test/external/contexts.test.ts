// Builds nested contexts as a careless solver would, with three names for everything, so that captures abound.
import assert from "node:assert/strict";
import { queryFor } from "../../server/src/features/slice/query";
import { check, replayed, SIGNATURE, stepCalled } from "../support/check";
import { Random, rounds, SEED } from "../support/random";
import { askZ3 } from "../support/z3";

const NAMES = ["a", "b", "c"];
const ASSUMED = "(= a b)";

interface Rewrite {
  before: string;
  after: string;
  id: string;
}

function carelessProof(random: Random) {
  const lines = [`(assume given ${ASSUMED})`];
  let count = 0;
  const step = (before: string, after: string, rule: string, premises: Rewrite[] = [], id = `t${count++}`) => {
    lines.push(
      `(step ${id} (cl (= ${before} ${after})) :rule ${rule} :premises (${premises.map((premise) => premise.id).join(" ")}))`,
    );
    return { before, after, id };
  };
  const apply = (name: string, parts: Rewrite[]) =>
    step(
      `(${name} ${parts.map(({ before }) => before).join(" ")})`,
      `(${name} ${parts.map(({ after }) => after).join(" ")})`,
      "cong",
      parts,
    );
  const variable = (context: Record<string, string>, name = random.pick(NAMES)) => {
    if (name === "a" && random.below(6) === 0) return { before: "a", after: "b", id: "given" };
    const once = context[name] ?? name;
    return step(name, random.pick([once, once, once, name, context[once] ?? once]), "refl");
  };
  const term = (context: Record<string, string>) =>
    random.below(4) === 0 ? apply("f", [variable(context)]) : variable(context);
  const formula = (context: Record<string, string>, depth: number): Rewrite => {
    if (depth === 0) return apply(random.pick(["R", "R", "="]), [term(context), term(context)]);
    if (random.below(5) === 0) return apply("and", [formula(context, depth - 1), formula(context, 0)]);
    const [x, y, z] = [0, 1, 2].map(() => random.pick(NAMES));
    const id = `t${count++}`;
    const inside = (
      args: string,
      mapping: Record<string, string>,
      body = (inner: Record<string, string>) => formula(inner, depth - 1),
    ) => {
      lines.push(`(anchor :step ${id} :args (${args}))`);
      return body({ ...context, ...mapping });
    };
    const fixing = (name: string) => random.pick([`(${name} U)`, `(${name} U)`, ""]);
    const kinds = [
      () => {
        const { before, after } = inside(`${fixing(y)} (:= (${x} U) ${y})`, { [x]: y });
        return step(`(forall ((${x} U)) ${before})`, `(forall ((${y} U)) ${after})`, "bind", [], id);
      },
      () => {
        const other = random.pick(NAMES);
        const { before, after } = inside(`${fixing(y)} ${fixing(other)} (:= (${x} U) ${y}) (:= (${z} U) ${other})`, {
          [x]: y,
          [z]: other,
        });
        return step(
          `(exists ((${x} U) (${z} U)) ${before})`,
          `(exists ((${y} U) (${other} U)) ${after})`,
          "bind",
          [],
          id,
        );
      },
      () => {
        const value = random.pick([y, `(f ${y})`]);
        const { before, after } = inside(`(:= (${x} U) ${random.pick([value, context[y] ?? y])})`, { [x]: value });
        return step(`(let ((${x} ${value})) ${before})`, after, "let", [], id);
      },
      () => {
        const value = variable(context);
        const { before, after } = inside(`${fixing(y)} (:= (${x} U) ${y})`, { [x]: y });
        return step(
          `(let ((${x} ${value.before})) ${before})`,
          `(let ((${y} ${value.after})) ${after})`,
          "bind_let",
          [value],
          id,
        );
      },
      () => {
        const witness = `(choice ((${x} U)) (R ${x} ${random.pick([y, context[y] ?? y])}))`;
        const { before, after } = inside(`(:= (${x} U) ${witness})`, { [x]: witness }, (inner) =>
          apply("R", [variable(inner, x), variable(inner, y)]),
        );
        return step(`(exists ((${x} U)) ${before})`, after, "sko_ex", [], id);
      },
      () => {
        const guarded = (inner: Record<string, string>) =>
          apply("=>", [apply("=", [variable(inner, x), variable(inner, y)]), formula(inner, depth - 1)]);
        const { before, after } = inside(`${fixing(z)} (:= (${x} U) ${y})`, { [x]: y, [z]: z }, guarded);
        return step(`(forall ((${x} U) (${z} U)) ${before})`, `(forall ((${z} U)) ${after})`, "onepoint", [], id);
      },
    ];
    return random.pick(kinds)();
  };
  formula({}, 1 + random.below(3));
  return { text: lines.join("\n") };
}

describe("a careless derivation in nested contexts", () => {
  it("has a true conclusion whenever all of its steps are accepted", () => {
    const random = new Random(SEED);
    const problem = `${SIGNATURE} (assert ${ASSUMED})`;
    const accepted = Array.from({ length: rounds("DERIVATIONS", 4000) }, () => carelessProof(random)).filter(
      ({ text }) => {
        const { steps, findings } = check(text, problem);
        return steps.invalid + steps.unchecked === 0 && findings.length === 1;
      },
    );
    // Stated as a step with the assumption for its premise, the conclusion gets a query that ignores the subproofs.
    const queries = accepted.map(({ text }) => {
      const replay = replayed(
        `(assume given ${ASSUMED}) (step t ${/\(cl .*\)(?= :rule[^\n]*$)/.exec(text)?.[0]} :rule none :premises (given))`,
      );
      return queryFor(replay.proof, stepCalled(replay, "t")) as string;
    });
    const answers = askZ3(queries);
    const confirmed = answers.filter((answer) => answer === "unsat").length;
    console.log(`\n  ${accepted.length} derivations accepted, ${confirmed} confirmed`);
    const wrong = accepted.filter((_, at) => !["unsat", "unknown"].includes(answers[at])).map(({ text }) => text);
    assert.equal(
      wrong.length,
      0,
      wrong
        .sort((a, b) => a.length - b.length)
        .slice(0, 4)
        .join("\n\n"),
    );
    assert.ok(confirmed > 100);
  });
});
