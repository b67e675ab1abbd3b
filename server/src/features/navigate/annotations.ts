// What is drawn on the words in view: inlay hints and semantic colours.
import type { Proof } from "../../proof/proof";
import { Meaning } from "../../smtlib/scope";
import type { Span } from "../../syntax/source";
import { readTree } from "../../syntax/tree";
import { Op } from "../../terms/operators";
import { Printer } from "../show";
import { type Occurrence, occurrencesIn } from "./occurrences";

export const ROLES = ["skolem", "shared", "bound"] as const;
export type Role = (typeof ROLES)[number];

/** No editor draws more than this of one line, so what is in view needs no more of one command. */
export const LONGEST_DRAWN = 20_000;
/** Colouring takes forty times a command's size in memory. */
export const LONGEST_COLOURED = 4_000_000;
const LONGEST_HINT = 36;

function* occurrencesWithin(proof: Proof, { start, end }: Span, longest: number): Generator<Occurrence> {
  for (
    let index = Math.max(proof.countThrough(start) - 1, 0);
    index < proof.commands.length && proof.commands[index].start <= end;
    index++
  ) {
    const command = proof.commands[index];
    const looked = { start: command.start, end: Math.min(command.end, command.start + longest) };
    const head = readTree(proof.source, proof.terms.names, looked).children.at(0);
    const inside = [...occurrencesIn(proof, command, head)].filter(
      ({ node }) => node.end >= start && node.start <= end && node.end < command.start + longest,
    );
    yield* inside.sort((a, b) => a.node.start - b.node.start);
  }
}

function roleOf({ terms }: Proof, occurrence: Occurrence): Role | undefined {
  if (occurrence.is === "variable" || occurrence.is === "context") return "bound";
  if (occurrence.is !== "name" || ![Meaning.Shared, Meaning.Defined].includes(occurrence.definition.meaning)) {
    return undefined;
  }
  return terms.op(occurrence.definition.value) === Op.Choice ? "skolem" : "shared";
}

/** @param longest How much of each command is looked at. */
export function* colouredWords(
  proof: Proof,
  span: Span,
  longest: number = LONGEST_COLOURED,
): Generator<{ span: Span; role: Role; declares: boolean }> {
  for (const occurrence of occurrencesWithin(proof, span, longest)) {
    const role = roleOf(proof, occurrence);
    if (role) yield { span: occurrence.node, role, declares: occurrence.declares };
  }
}

/** The term after each use of a shared name, where it is short. */
export function* inlayHints(proof: Proof, span: Span): Generator<{ offset: number; text: string }> {
  for (const occurrence of occurrencesWithin(proof, span, LONGEST_DRAWN)) {
    if (occurrence.is !== "name" || occurrence.declares || roleOf(proof, occurrence) !== "shared") continue;
    const printer = new Printer(proof, occurrence.command.start);
    // With room to spare, whatever comes out short has had nothing cut.
    const text = printer.term(occurrence.definition.value, 3 * LONGEST_HINT);
    if (text.length <= LONGEST_HINT && !text.includes("…")) yield { offset: occurrence.node.end, text };
  }
}
