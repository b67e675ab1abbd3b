import type { Command } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { assertionOf } from "../../rules/assumption";
import { Scanner } from "../../syntax/scanner";
import type { Span } from "../../syntax/source";
import { withinBudget } from "../../terms/budget";
import { idSpan } from "../spans";
import { type Occurrence, occurrenceAt, occurrencesIn } from "./occurrences";

export interface Target {
  span: Span;
  isInProblem: boolean;
}

function inProof(span: Span): Target {
  return { span, isInProblem: false };
}

/** From a command's own id: to its assertion, or to the other end of its subproof. */
function counterpart(proof: Proof, command: Command): Target {
  const assertion = command.kind === Kind.Assume ? withinBudget(() => assertionOf(proof, command)) : undefined;
  if (assertion) return { span: assertion.span, isInProblem: true };
  return inProof(idSpan(proof, command.opens?.closer ?? command.closes?.anchor ?? command));
}

function declarationOf(proof: Proof, occurrence: Occurrence): Target | undefined {
  switch (occurrence.is) {
    case "step":
      return inProof(idSpan(proof, occurrence.step));
    case "variable":
      return inProof(occurrence.declaration.children[0]);
    case "context": {
      const { anchor } = occurrence.binding.frame;
      const mentions = [...occurrencesIn(proof, anchor as Command)].filter(
        ({ is, node }) => is === "context" && node.name === occurrence.node.name,
      );
      const first = mentions.find(({ declares }) => declares) ?? mentions.at(0);
      return first && inProof(first.node);
    }
    case "name": {
      const { owner, offset } = occurrence.definition;
      const source = owner ? proof.source : proof.problem?.source;
      if (!source) return undefined;
      const scanner = new Scanner(source, proof.terms.names).seek(source, (owner?.start ?? 0) + offset);
      scanner.next();
      return { span: { start: scanner.start, end: scanner.end }, isInProblem: !owner };
    }
    default:
      return undefined;
  }
}

export function definitionAt(proof: Proof, offset: number): Target | undefined {
  const occurrence = occurrenceAt(proof, offset);
  if (occurrence && occurrence.is !== "anchor" && !(occurrence.is === "step" && occurrence.declares)) {
    return declarationOf(proof, occurrence);
  }
  const command = proof.commandAt(offset);
  const isOnHead = command && command.kind <= Kind.Anchor && offset <= idSpan(proof, command).end;
  return isOnHead ? counterpart(proof, command) : undefined;
}
