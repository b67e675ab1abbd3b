import type { Proof } from "../../proof/proof";
import { Meaning } from "../../smtlib/scope";
import { quoted } from "../../syntax/names";
import type { Span } from "../../syntax/source";
import { KNOWN_WORDS } from "../../syntax/words";
import { Op, OPERATOR_BY_NAME } from "../../terms/operators";
import { idOf } from "../show";
import { type Occurrence, occurrencesIn } from "./occurrences";
import { referencesTo, stepNamed } from "./references";

export interface TextChange {
  span: Span;
  text: string;
}

export function canRename(occurrence: Occurrence): boolean {
  if (occurrence.is !== "name") return stepNamed(occurrence) !== undefined;
  return (
    occurrence.definition.owner !== undefined &&
    [Meaning.Shared, Meaning.Defined].includes(occurrence.definition.meaning)
  );
}

function isTaken({ terms, steps, environment }: Proof, occurrence: Occurrence, text: string): boolean {
  const name = terms.names.of(text);
  if (occurrence.is !== "name") return steps.before(name, Infinity) !== undefined;
  if (
    KNOWN_WORDS.includes(text) ||
    OPERATOR_BY_NAME.has(text) ||
    environment.symbols.at(name, Infinity, environment.query)
  ) {
    return true;
  }
  // A bound variable of that name would capture it.
  for (let term = 1; term < terms.count; term++) {
    if (terms.op(term) === Op.Symbol && terms.name(term) === name) return true;
  }
  return false;
}

/** The changes, or why the name will not do. */
export function rename(proof: Proof, origin: Occurrence, wanted: string): TextChange[] | string {
  const text = wanted.trim().replace(/^\|(.*)\|$/s, "$1");
  if (!canRename(origin)) return "Only step ids and the proof's own shared names can be renamed.";
  if (text === "" || /[|\\\r\n]|^-\d/.test(text)) return `"${wanted}" is not a symbol of SMT-LIB.`;
  const step = stepNamed(origin);
  if (text === proof.terms.names.text(step?.id ?? origin.node.name)) return [];
  if (isTaken(proof, origin, text)) return `The name "${text}" is already in use.`;
  const changes = [...referencesTo(proof, origin)].map(({ node }) => ({ span: node, text: quoted(text) }));
  // `:discharge (h1)` finds `t7.h1` through the closing step's id, which is about to change.
  for (const cited of step?.closes ? occurrencesIn(proof, step) : []) {
    if (cited.is === "step" && cited.node.name !== cited.step.id) {
      changes.push({ span: cited.node, text: idOf(proof, cited.step) });
    }
  }
  return changes;
}
