// Puts the facts that a contradiction needs in order, and gives each line its label, its words and its place in the outline.
import { type Command, NONE } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import { addTo, unique } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { substitute } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { fold, type Recursion, run } from "../../terms/traverse";
import { idOf } from "../show";
import { conjunctsOf, type Fact } from "./fact";
import { implicationOf, type Phrasing } from "./phrasing";
import type { Facts } from "./quantified";
import { theoryOf } from "./theories";
import { type Witnesses, witnessNamer } from "./witnesses";

export interface ArgumentLine extends Pick<Fact, "kind" | "formula" | "method" | "clause" | "isConditional"> {
  index: number;
  /** An assumption's id, a number in parentheses, or nothing for the last line. */
  label: string;
  cites: ArgumentLine[];
  steps: readonly Command[];
  values: [variable: Term, value: Term][];
  /** For a long conjunction whose conjuncts are told where they are used, how many it has. */
  conjuncts?: number;
  /** The line under which the outline folds it. */
  parent?: ArgumentLine;
}

/** A conjunction of more symbols than this is told by the conjuncts that are used. */
const LONG_CONJUNCTION = 60;
/** The most lines in one level of the outline. */
const SECTION = 24;
const HEADS = 12;

export interface Sources {
  proof: Proof;
  facts: Facts;
  witnesses: Witnesses;
  phrasing: Phrasing;
}

export function told({ proof, facts, witnesses, phrasing }: Sources, last: Fact): ArgumentLine[] {
  const { terms } = proof;
  const sizes = new Map<Term, number>();
  const isLong = ({ formula }: Fact): boolean =>
    fold(terms, formula, sizes, (_, parts) => parts.reduce((sum, size) => sum + size, parts.length > 0 ? 0 : 1)) >
    LONG_CONJUNCTION;
  const lineOf = (fact: Fact): Fact =>
    fact.kind === "part" && !(fact.cites[0].kind === "assumption" && isLong(fact.cites[0])) ? fact.cites[0] : fact;
  const constantsOf = ({ formula, values }: Fact): Term[] =>
    [formula, ...(values?.values() ?? NONE)].flatMap((term) => witnesses.in(term));

  const order: Fact[] = [];
  const seen = new Set<Fact>();
  const cited = new Set<Fact>();
  const rank = new Map(facts.parts.map((part, at) => [lineOf(part), at]));
  function* visit(fact: Fact): Recursion<undefined> {
    if (seen.size === seen.add(fact).size) return undefined;
    for (const source of fact.cites) if (fact.kind !== "part") cited.add(source);
    const sources = fact.cites.map(lineOf).sort((a, b) => (rank.get(a) ?? Infinity) - (rank.get(b) ?? Infinity) || 0);
    for (const source of [...sources, ...constantsOf(fact).map((constant) => facts.introductionOf(constant))]) {
      yield visit(source);
    }
    order.push(fact);
    return undefined;
  }
  run(visit(last));
  const assumptions = order
    .filter(({ kind }) => kind === "assumption")
    .sort((a, b) => a.steps[0].index - b.steps[0].index);
  const ordered = [...assumptions, ...order.filter(({ kind }) => kind !== "assumption")];

  const names = new Map<Term, Term>();
  const nameAfter = witnessNamer(terms);
  for (const { kind, values } of ordered) {
    for (const [variable, constant] of kind === "witness" ? (values ?? NONE) : NONE) {
      names.set(constant, nameAfter(phrasing.originOf(variable)));
    }
  }
  const usedParts = new Map<Fact, Fact[]>();
  for (const part of facts.parts) if (part.kind === "part" && cited.has(part)) addTo(usedParts, part.cites[0], part);
  const lines = new Map<Fact, ArgumentLine>();
  let count = 0;
  for (const fact of ordered) {
    const { kind, isConditional } = fact;
    const parts = usedParts.get(fact) ?? NONE;
    const isCut = (kind === "assumption" || !cited.has(fact)) && parts.length > 0 && isLong(fact);
    const clause = fact.clause?.map((literal) => substitute(terms, phrasing.of(literal), names));
    const own =
      isCut && kind !== "assumption"
        ? terms.join(
            Op.And,
            parts.map(({ formula }) => formula),
          )
        : fact.formula;
    const formula =
      clause && kind !== "contradiction"
        ? implicationOf(terms, clause, kind === "lemma")
        : substitute(terms, isConditional ? phrasing.of(own) : own, names);
    // A theory knows nothing of a constant but what its introduction says.
    const introductions =
      kind === "lemma" && fact.steps.length > 0
        ? constantsOf(fact)
            .map((constant) => facts.introductionOf(constant))
            .filter(({ steps }) => steps.length === 0)
        : NONE;
    const cites = unique([...fact.cites.map(lineOf), ...introductions]).map(
      (source) => lines.get(source) as ArgumentLine,
    );
    const isByTheory =
      clause !== undefined && (kind === "lemma" || fact.method === undefined) && kind !== "consequence";
    lines.set(fact, {
      kind,
      index: lines.size,
      label: kind === "assumption" ? idOf(proof, fact.steps[0]) : kind === "contradiction" ? "" : `(${++count})`,
      formula,
      isConditional,
      clause: isByTheory ? clause : undefined,
      method: isByTheory ? theoryOf(terms, clause) : fact.method,
      cites: cites.sort((a, b) => a.index - b.index),
      steps: stepsOf(
        fact,
        parts.filter((part) => lineOf(part) === fact),
      ),
      values: [...(fact.values ?? NONE)].map(([variable, value]) => [
        phrasing.originOf(variable),
        substitute(terms, phrasing.of(value), names),
      ]),
      conjuncts: isCut && kind === "assumption" ? conjunctsOf(terms, fact.formula).length : undefined,
    });
  }
  const all = [...lines.values()];
  const cases = all.filter(({ kind }) => kind === "case");
  if (cases.length > 0 && all.length > SECTION) {
    // What is cited by the last line itself comes first, and then each case after its own lines.
    let start = Math.max(
      assumptions.length,
      ...all[all.length - 1].cites.filter(({ kind }) => kind !== "case").map(({ index }) => index + 1),
    );
    for (const head of cases) {
      outline(all.slice(start, head.index), head);
      start = head.index + 1;
    }
  } else if (all.length > SECTION + HEADS) {
    [all.slice(0, assumptions.length), all.slice(assumptions.length)].forEach((some) => outline(some, undefined));
  }
  return all;
}

function stepsOf(fact: Fact, parts: readonly Fact[]): Command[] {
  const steps = unique([fact, ...parts].flatMap((some) => some.steps));
  return steps.length === 0 && fact.kind === "part" ? fact.cites[0].steps.slice(0, 1) : steps;
}

/** Cuts a long stretch into sections, each folded under its last line. A conclusion of few literals makes the best head. */
function outline(lines: readonly ArgumentLine[], parent: ArgumentLine | undefined): void {
  const size = lines.length <= SECTION ? 1 : Math.max(Math.ceil(lines.length / HEADS), HEADS / 2);
  for (let start = 0; start < lines.length;) {
    const nearEnd = lines.slice(start + (size >> 1), start + size);
    const isEnd = start + size >= lines.length;
    const head = isEnd
      ? lines[lines.length - 1]
      : (nearEnd.findLast(({ kind }) => kind === "consequence") ?? nearEnd[nearEnd.length - 1]);
    const end = lines.indexOf(head, start);
    head.parent = parent;
    outline(lines.slice(start, end), head);
    start = end + 1;
  }
}
