// An argument in words: for the terminal, for Markdown, and in pieces for the view.
import { Status } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import { isQuantifier, Op } from "../../terms/operators";
import { show } from "../../terms/rational";
import { INT } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { idOf } from "../show";
import { denial } from "./phrasing";
import type { ArgumentLine } from "./telling";
import { detailsOf } from "./theories";

/** Text, a formula, or a line that is cited. */
export type Wording = string | { term: Term } | ArgumentLine;

export interface Sentence {
  /** "Assume h1", "(3)" or "Contradiction". */
  head: string;
  claim: Wording[];
  reason: Wording[];
}

function listOf(items: readonly Wording[][]): Wording[] {
  return items.flatMap((item, at) => (at === 0 ? item : [", ", ...item]));
}

export function worstStatus({ steps }: ArgumentLine): Status {
  return (
    [Status.Invalid, Status.Unchecked].find((status) =>
      steps.some((step) => step.status === status && step.fault?.code !== "no-problem"),
    ) ?? Status.Valid
  );
}

export function sentenceOf(proof: Proof, line: ArgumentLine): Sentence {
  const { terms } = proof;
  const { kind, label, formula, values, method, isConditional, conjuncts } = line;
  const cited = listOf(line.cites.map((source) => [source]));
  const status = worstStatus(line);
  const suspect = line.steps.find((step) => step.status === status);
  const doubt =
    status === Status.Valid || !suspect
      ? []
      : [`${status === Status.Invalid ? "the invalid" : "the unchecked"} step ${idOf(proof, suspect)}`];
  const means = [...(method === undefined ? [] : [method]), ...doubt].join(" and ");
  const by = [...cited, ...(means === "" ? [] : [`${cited.length > 0 ? " " : ""}by ${means}`])];
  const whole = [{ term: formula }];
  switch (kind) {
    case "assumption":
      return {
        head: `Assume ${label}`,
        claim: conjuncts === undefined ? whole : [`${conjuncts} facts in one formula, shown where they are used`],
        reason: doubt,
      };
    case "part":
      return { head: label, claim: whole, reason: ["part of ", ...cited] };
    case "instance": {
      const assignments = listOf(values.map(([variable, value]) => [{ term: variable }, " := ", { term: value }]));
      return { head: label, claim: whole, reason: [...cited, isConditional ? "with " : " with ", ...assignments] };
    }
    case "witness": {
      const taken = ["take ", ...listOf(values.map(([, constant]) => [{ term: constant }])), " such that "];
      const isImplication = isConditional && terms.is(formula, Op.Implies, 2);
      const claim = isImplication
        ? [...taken, { term: terms.arg(formula, 1) }, `, if there ${values.length > 1 ? "are any" : "is one"}`]
        : [...taken, ...whole];
      return { head: label, claim, reason: cited };
    }
    case "case":
      if (isQuantifier(terms.op(formula))) {
        return { head: label, claim: whole, reason: ["its negation contradicts ", ...cited] };
      }
      return { head: label, claim: ["the case ", { term: denial(terms, formula) }, " is impossible"], reason: cited };
    case "contradiction":
      return { head: "Contradiction", claim: [], reason: by };
    default:
      return { head: label, claim: whole, reason: by };
  }
}

/** The weights or chains of equalities behind a line, a row each. */
export function detailRows(terms: Terms, { clause }: ArgumentLine): Wording[][] {
  const { weights, chains } = clause ? detailsOf(terms, clause) : { weights: [], chains: [] };
  return [
    ...chains.map((chain) => chain.flatMap((term, at): Wording[] => (at === 0 ? [{ term }] : [" = ", { term }]))),
    ...weights.map(([weight, term], at): Wording[] => [`${at === 0 ? "" : "+ "}${show(weight)} × (`, { term }, ")"]),
    ...(weights.length > 0
      ? [
          [
            `is impossible${weights.some(([, term]) => terms.sort(terms.arg(term, 0)) === INT) ? ", as a < b means a + 1 ≤ b for integers" : ""}`,
          ],
        ]
      : []),
  ];
}

export function depthOf(line: ArgumentLine): number {
  return line.parent ? 1 + depthOf(line.parent) : 0;
}
