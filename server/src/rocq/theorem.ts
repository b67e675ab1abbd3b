// One refutation as a theorem: its statement, the lemmas and steps that prove it, and what is left as axioms.
import { Line } from "../elaborate/derivation";
import type { Item } from "../elaborate/ordering";
import type { Command } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import type { Finding } from "../replay/finding";
import type { Progress } from "../replay/progress";
import { exactAssertionOf } from "../rules/assumption";
import type { Assertion } from "../smtlib/script/definitions";
import type { Term } from "../terms/term";
import { hypothesis, lambda } from "./goal";
import { LIBRARY_WORDS, libraryFor, RESERVED, wordsOf } from "./library";
import { type Member, OF_FACTS, OF_SYMBOLS, packed } from "./packs";
import { openDivisions } from "./statement/expressions";
import { comment, Identifiers } from "./statement/identifiers";
import { applied, atom, Level, phrase, written } from "./statement/phrases";
import { boundSymbols, definitionsIn, type Premises, premisesOf, Statement } from "./statement/statement";
import { type Entity, Vocabulary } from "./statement/vocabulary";
import { type Passage, Steps } from "./steps";

export interface Theorem {
  passages: Passage[];
  /** The steps that are axioms. */
  open: Finding[];
  /** The axioms and parameters that the file declares. */
  declared: string[];
  words: Set<string>;
}

const ITEMS_IN_A_SLICE = 256;

/** Unfolding these first would only make the kernel's comparisons longer. */
const UNFOLDED_LAST: [string, string][] = [
  ["False", "not iff"],
  ["Z", "Z.add Z.sub Z.mul Z.opp Z.abs Z.lt Z.le Z.gt Z.ge"],
  ["R", "IZR Rminus Rdiv Rle Rge Rgt"],
  ...["epsilon", "ite", "store", "int_div", "int_mod"].map((name): [string, string] => [name, name]),
];

export function* theoremOf(proof: Proof, refutation: Command, items: readonly Item[]): Progress<Theorem> {
  const { terms, problem } = proof;
  const query = proof.queryOf(refutation.frame);
  const lines = items.filter((item) => item instanceof Line);
  const assumptions = proof.commands.filter(({ kind, frame }) => kind === Kind.Assume && frame === refutation.frame);
  const premises: Premises = problem
    ? premisesOf(problem, problem.assertionsOf(query), query)
    : { formulas: assumptions.map(({ clause }) => (clause as Term[])[0]), definitions: [] };
  const stated = [...premises.formulas, ...premises.definitions.map(({ body }) => body)];
  const vocabulary = new Vocabulary(terms, new Identifiers(RESERVED, LIBRARY_WORDS), openDivisions(terms, stated));
  const statement = new Statement(vocabulary, premises);

  const contexts = items.flatMap((item) => (item instanceof Line ? [] : item.opens.frame.bindings));
  const used = [...lines.flatMap(({ clause, args }) => [...clause, ...args]), ...contexts.map(({ value }) => value)];
  const definitions = definitionsIn(terms, used, (symbol) => problem?.definitions.of(symbol, query));
  const bound = boundSymbols(terms, [...used, ...definitions.map(({ body }) => body)]);
  for (const { variable } of contexts) bound.add(variable);
  const positions = new Map(premises.formulas.map((formula, at) => [formula, at]));
  const recursive = new Set(
    problem?.definitions.all.flatMap(({ isRecursive, equations }) => (isRecursive ? equations : [])),
  );
  const steps = new Steps(proof, vocabulary, bound, ({ clause, origin, left }) => {
    if (!problem) return positions.get((origin.clause as Term[])[0]);
    const assertion = left ? undefined : exactAssertionOf(problem, clause[0], query);
    const isRecursive = recursive.has(assertion as Assertion) && !positions.has(assertion?.term as Term);
    return assertion && !isRecursive ? (positions.get(assertion.term) ?? -1) : undefined;
  });
  for (const definition of definitions) steps.define(definition);
  for (let at = 0; at < items.length; at += ITEMS_IN_A_SLICE) {
    terms.comparing(true, () => items.slice(at, at + ITEMS_IN_A_SLICE).forEach((item) => steps.add(item)));
    yield at / items.length;
  }

  // An axiom about every function would be false, so with axioms a theory's sorts and operators are fixed.
  const isQuantified = ({ isForeign }: Entity): boolean => !isForeign || steps.axioms.size === 0;
  const parameters = [
    ...[...vocabulary.sorts.values()]
      .filter((sort) => !isQuantified(sort))
      .flatMap(({ name, inhabited }) => [
        [name, "Type"],
        [inhabited, `inhabited ${name}`],
      ]),
    ...[...vocabulary.symbols.values()]
      .filter((symbol) => !isQuantified(symbol))
      .map(({ name, sort }) => [name, vocabulary.typeOf(sort).text]),
  ];
  const { section, theorem } = assembled(
    vocabulary,
    statement,
    steps,
    isQuantified,
    steps.factOf(lines[lines.length - 1]).name,
  );
  const subject = problem
    ? `The problem's assertions${problem.queries.length > 1 ? `, at check-sat ${query + 1},` : ""} contradict one another.`
    : "There is no problem file, so this is about the proof's own assumptions: they contradict one another.";
  const head = [
    ...parameters.map(([name, type]) => `Parameter ${name} : ${type}.`),
    `${comment(subject)}\n${statement.text(vocabulary, isQuantified)}`,
  ];
  const body = [...steps.lemmas, ...section];
  const words = wordsOf([...head, ...body.map(({ text }) => text), theorem].join("\n"));
  const [meanings, lemmas] = libraryFor(words);
  if (["IZR", "Rabs", "Int_part"].some((word) => words.has(word))) words.add("R");
  const strategy = `Local Strategy 100 [${UNFOLDED_LAST.flatMap(([word, names]) => (words.has(word) ? names : [])).join(" ")}].`;
  const spaced = (texts: string[]): Passage[] => texts.map((text) => ({ text: `${text}\n` }));
  return {
    passages: [
      ...spaced([...meanings, ...head, comment("The rest is the proof, which Rocq checks."), ...lemmas]),
      ...steps.lemmas,
      { text: strategy },
      ...section,
      { text: `\n${theorem}` },
    ],
    open: [...steps.axioms].map(([command, fault]) => ({ fault, command, isOfFile: false })),
    declared: [...parameters.map(([name]) => name), ...steps.axiomNames],
    words,
  };
}

/** The section that derives `False` from variables, and the theorem that gives those their values. */
function assembled(
  vocabulary: Vocabulary,
  statement: Statement,
  steps: Steps,
  isQuantified: (entity: Entity) => boolean,
  conclusion: string,
): { section: Passage[]; theorem: string } {
  const { identifiers } = vocabulary;
  const stated = new Set<Entity>([...statement.sorts, ...statement.symbols]);
  // What only the proof speaks of may be anything.
  const sorts = [...vocabulary.sorts.values()].filter(isQuantified);
  const spare = sorts
    .filter((sort) => !stated.has(sort))
    .map(
      ({ name, inhabited }) => `let ${name} : Type := unit in let ${inhabited} : inhabited ${name} := inhabits tt in `,
    );
  const symbols = [...vocabulary.symbols.values()].filter(isQuantified).map((symbol): Member => ({
    name: symbol.name,
    type: vocabulary.typeOf(symbol.sort),
    value: stated.has(symbol) ? atom(symbol.name) : applied("any_element", [vocabulary.inhabited(symbol.sort)]),
  }));
  const facts = steps.hypotheses.map(({ name, type, position }): Member => ({
    name,
    type,
    value: atom(hypothesis(position)),
  }));
  const [ofSymbols, ofFacts] = [packed(symbols, OF_SYMBOLS, identifiers), packed(facts, OF_FACTS, identifiers)];
  const sortNames = sorts.flatMap(({ name, inhabited }) => [name, inhabited]);
  const variables = [...ofSymbols.variables, ...ofFacts.variables];
  const mentions = [...sortNames, ...variables.map(({ name }) => name)].map((name) => `let _ := ${name} in `).join("");
  const plain = (texts: string[]): Passage[] => texts.map((text) => ({ text }));
  const section = [
    ...plain([
      "\nSection Steps.",
      ...sorts.map(({ name, inhabited }) => `Variables (${name} : Type) (${inhabited} : inhabited ${name}).`),
      ...ofSymbols.commands,
    ]),
    ...steps.termDefinitions,
    ...plain(ofFacts.commands),
    ...steps.passages,
    ...plain([`Definition refutation : False := ${mentions}${conclusion}.`, "End Steps."]),
  ];
  const binders = [
    ...statement.sorts.filter(isQuantified).flatMap(({ name, inhabited }) => [name, inhabited]),
    ...statement.symbols.filter(isQuantified).map(({ name }) => name),
    ...statement.premises.formulas.map((_, position) => hypothesis(position)),
  ];
  const proof = phrase(Level.Binder, [
    ...spare,
    // Named, a pack is not copied into the type of each assertion.
    ...ofSymbols.variables.flatMap(({ name, value }) =>
      value.text === name ? [] : `let ${name} := ${written(value)} in `,
    ),
    [
      applied("refutation", [
        ...sortNames.map(atom),
        ...ofSymbols.variables.map(({ name }) => atom(name)),
        ...ofFacts.variables.map(({ value }) => value),
      ]),
      Level.Binder,
    ],
  ]);
  return { section, theorem: `Theorem unsat : statement.\nProof. exact (${written(lambda(binders, proof))}). Qed.` };
}
