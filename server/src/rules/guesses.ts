// A guess may help the person, never the verdict: no rule sees a term that has one.
import type { Command } from "../proof/command";
import { type Fault, unchecked } from "../proof/fault";
import { type Message, say } from "../terms/message";
import { Op } from "../terms/operators";
import { UNKNOWN } from "../terms/sorts";
import { Has, type Terms } from "../terms/store";
import type { Term } from "../terms/term";

/** Why a command is unchecked, if its clause, arguments, premises or context have a guess. */
export function guessFault(terms: Terms, command: Command): Fault | undefined {
  return terms.hasGuesses ? firstGuess(terms, command) : undefined;
}

function firstGuess(terms: Terms, { clause = [], args, premises, frame, closes }: Command): Fault | undefined {
  const parts = [...clause, ...args, ...premises.flatMap((premise) => premise.clause ?? [])];
  const guessed = parts.find((term) => terms.has(term, Has.Guess)) ?? (closes ?? frame).guess;
  return guessed === 0
    ? undefined
    : unchecked("unknown-operator", say`${reasonFor(terms, guessed)}, so nothing that rests on it can be checked.`);
}

function reasonFor(terms: Terms, guessed: Term): Message {
  let cause = guessed;
  for (
    let part: Term | undefined = guessed;
    part !== undefined;
    part = terms.args(part).find((arg) => terms.has(arg, Has.Guess))
  ) {
    cause = part;
  }
  if (terms.sort(cause) !== UNKNOWN) {
    return say`The sort ${terms.sorts.show(terms.sort(cause))} of ${cause} is not known here`;
  }
  return terms.op(cause) === Op.Foreign
    ? say`The meaning of ${cause} is not known here`
    : say`The sort of ${cause} is not known here`;
}
