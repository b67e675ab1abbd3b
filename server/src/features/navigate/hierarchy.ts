import type { Command } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { childrenOf } from "../../rules/subproof";
import { unique } from "../../syntax/arrays";
import type { Span } from "../../syntax/source";
import { idOf } from "../show";
import { idSpan } from "../spans";
import { occurrencesIn } from "./occurrences";

/** What a step rests on: its premises, and for a closing step its subproof's assumptions and last step. */
export function supportsOf(proof: Proof, step: Command): Command[] {
  const inside = step.closes ? childrenOf(proof, step.closes, step.index) : [];
  return unique([
    ...step.premises,
    ...inside.filter(({ kind }, at) => kind === Kind.Assume || at === inside.length - 1),
  ]);
}

/** The commands of a closing step's subproof, and the step itself. */
export function bodyOf({ commands }: Proof, step: Command): Command[] {
  return commands.slice(step.closes?.anchor?.index ?? step.index, step.index + 1);
}

/** What a step needs from outside, with its subproof taken as part of it. */
export function outerPremises(proof: Proof, step: Command): Command[] {
  return unique(
    bodyOf(proof, step).flatMap(({ premises }) => premises.filter(({ frame }) => frame.depth <= step.frame.depth)),
  );
}

/** Where `user` names each step that it cites. */
export function citations(proof: Proof, user: Command): (cited: Command) => Span[] {
  const occurrences = [...occurrencesIn(proof, user)].filter(({ is }) => is === "step");
  return (cited) => {
    const spans = occurrences
      .filter((occurrence) => occurrence.is === "step" && occurrence.step === cited)
      .map(({ node }) => node);
    return spans.length > 0 ? spans : [idSpan(proof, user)];
  };
}

/** The step at or before an offset. An anchor stands for its closing step. */
export function stepNear(proof: Proof, offset: number): Command | undefined {
  const { commands } = proof;
  const line = proof.source.lineSpan(proof.source.positionAt(offset).line);
  const count = proof.countThrough(offset);
  const next = commands.at(count);
  const isBeforeNext = next && next.start <= line.end && (count === 0 || commands[count - 1].end <= line.start);
  for (let index = isBeforeNext ? count : count - 1; index >= 0; index--) {
    const step = commands[index].opens?.closer ?? commands[index];
    if (step.statesClause && commands[step.index] === step) return step;
  }
  return commands.find(({ statesClause }) => statesClause);
}

/** The step with an id as `idOf` writes it. Of several, the nearest to an offset. */
export function stepCalledNear(proof: Proof, id: string, offset: number): Command | undefined {
  const near = stepNear(proof, offset);
  if (near && idOf(proof, near) === id) return near;
  const name = proof.terms.names.of(id.replace(/^\|(.*)\|$/s, "$1"));
  return proof.commands
    .filter((command) => command.statesClause && command.id === name)
    .sort((a, b) => Math.abs(a.start - offset) - Math.abs(b.start - offset))
    .at(0);
}
