// Changes one step of a valid proof and, if the checker still accepts it, asks z3 whether it is false.
import assert from "node:assert/strict";
import { queryFor } from "../../server/src/features/slice/query";
import { sliceOf } from "../../server/src/features/slice/slice";
import { type Command, Flag, Status } from "../../server/src/proof/command";
import { Kind } from "../../server/src/proof/heading";
import { Names } from "../../server/src/syntax/names";
import { Source } from "../../server/src/syntax/source";
import { descendants, isList, readTree } from "../../server/src/syntax/tree";
import { CASES } from "../rules/cases";
import { snippetOf } from "../rules/snippet";
import { applied, replayed, SIGNATURE } from "../support/check";
import { Random, rounds, SEED } from "../support/random";
import { example, VALID_EXAMPLES } from "../support/scratch";
import { suite } from "../support/shared";
import { askZ3 } from "../support/z3";

const SWAPS = [
  "and or xor => =",
  "forall exists",
  "< <= > >= = distinct",
  "+ - *",
  "div mod",
  "true false",
  "0 1 2 -1 0.5",
  "Int Real",
  "bvand bvor bvxor bvadd bvmul",
  "bvult bvslt",
  "#b00 #b01 #b10",
  "p q r",
  "a b m n",
  "i j k",
  "x y z i",
].map((group) => group.split(" "));

/** A seed is a small proof with the id of the step to change. They are grouped by rule, so that rare rules get their share. */
function seedsByRule(random: Random) {
  const seeds = new Map<string, { proof: string; problem: string; id: string }[]>();
  const add = (rule: string, seed: { proof: string; problem: string; id: string }) =>
    seeds.set(rule, [...(seeds.get(rule) ?? []), seed]);
  for (const [rule, entries] of Object.entries(CASES)) {
    for (const entry of entries) add(rule, { proof: snippetOf(rule, entry).proof, problem: SIGNATURE, id: "t" });
  }
  const real = ["verit", "verit-2019", "cvc5", "cvc5-holes", "cvc5-bitvectors"].flatMap(suite);
  for (const { proof: text, problem } of [
    ...VALID_EXAMPLES.map(example),
    ...real.filter(() => random.below(real.length) < rounds("MUTATIONS", 3000) / 40),
  ]) {
    const { proof } = replayed(text, problem);
    const byRule = new Map(
      proof.commands
        .filter(({ kind, status }) => kind === Kind.Step && status === Status.Valid)
        .map((step) => [step.rule, step]),
    );
    for (const step of byRule.values()) {
      const slice = sliceOf(proof, step);
      if (slice.proof.length < 4000) {
        add(proof.terms.names.text(step.rule), {
          proof: slice.proof,
          problem: slice.problem as string,
          id: proof.terms.names.text(step.id),
        });
      }
    }
  }
  return seeds;
}

function mutated(random: Random, text: string, rules: string[]) {
  const nodes = [...descendants(readTree(new Source(text), new Names(), { start: 0, end: text.length }))].filter(
    ({ parent }) => parent?.parent?.parent,
  );
  if (nodes.every(isList)) return text;
  const textOf = ({ start, end }: { start: number; end: number }) => text.slice(start, end);
  const node = random.pick(nodes);
  const sibling = random.pick(node.parent?.children ?? []);
  const leaf = random.pick(nodes.filter((candidate) => !isList(candidate)));
  const similar = (word: string) =>
    random.pick(
      SWAPS.findLast((group) => group.includes(word) && random.below(3) > 0) ??
        nodes.filter((candidate) => !isList(candidate)).map(textOf),
    );
  const other = similar(textOf(leaf));
  const kinds = [
    () => applied(text, [{ span: node, text: `(not ${textOf(node)})` }]),
    () => applied(text, [{ span: node, text: "" }]),
    () => applied(text, [{ span: node, text: textOf(random.pick(nodes)) }]),
    () =>
      applied(text, [{ span: node, text: textOf(random.pick(node.children.length > 0 ? node.children : [sibling])) }]),
    () =>
      node === sibling
        ? text
        : applied(text, [
            { span: node, text: textOf(sibling) },
            { span: sibling, text: textOf(node) },
          ]),
    () => applied(text, [{ span: leaf, text: other }]),
    // The same change in many places keeps a step's shape, and so reaches its side conditions.
    () =>
      applied(
        text,
        nodes.filter((same) => textOf(same) === textOf(leaf)).map((span) => ({ span, text: other })),
      ),
    () =>
      applied(
        text,
        nodes
          .filter((same) => textOf(same) === textOf(leaf) && random.below(2) === 0)
          .map((span) => ({ span, text: other })),
      ),
    () => text.replaceAll(textOf(node), isList(node) ? textOf(random.pick(nodes)) : textOf(node)),
    () => text.replace(/:rule (?!hole)\w+/, `:rule ${random.pick(rules)}`),
  ];
  return random.pick(kinds)();
}

describe("a changed step", () => {
  it("is never accepted if z3 finds it false", () => {
    const random = new Random(SEED);
    const seeds = seedsByRule(random);
    const rules = [...seeds.keys()];
    const accepted = new Map<string, string>();
    let [made, acceptedCount] = [0, 0];
    while (made < rounds("MUTATIONS", 3000)) {
      const seed = random.pick(seeds.get(random.pick(rules)) ?? []);
      const text = random.several(1, 2, () => 0).reduce((sofar) => mutated(random, sofar, rules), seed.proof);
      const { proof } = replayed(text, seed.problem);
      const step = proof.commands.findLast(
        (command) => command.kind === Kind.Step && proof.terms.names.text(command.id) === seed.id,
      ) as Command;
      // Only a change that still reads, with its sorts in order, counts as a mutation.
      if (text === seed.proof || !step || proof.commands.some(({ flags }) => flags & Flag.Malformed)) continue;
      const query = step.status === Status.Valid ? queryFor(proof, step) : undefined;
      // Nor does one that leaves a variable with no sort at all.
      if (query?.includes(" ?)")) continue;
      made++;
      if (query) accepted.set(query, text);
      if (query) acceptedCount++;
    }
    const answers = askZ3([...accepted.keys()]);
    const count = (wanted: string) => answers.filter((answer) => answer === wanted).length;
    console.log(
      `\n  ${made} mutations, ${acceptedCount} accepted, ${accepted.size} distinct queries: ${count("unsat")} confirmed, ${count("unknown")} unknown to z3, ${answers.filter((answer) => answer.includes("error")).length} with operators that z3 lacks`,
    );
    const wrong = [...accepted].flatMap(([query, text], at) => (answers[at] === "sat" ? [`${text}\n${query}`] : []));
    assert.equal(
      wrong.length,
      0,
      wrong
        .sort((a, b) => a.length - b.length)
        .slice(0, 8)
        .join("\n\n"),
    );
    assert.ok(count("unsat") > 0.9 * answers.length);
  });
});
