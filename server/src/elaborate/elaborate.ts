// A whole proof: check it, rewrite what its refutation uses, print that, and check the result.
import { type Command, Flag } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import type { Finding } from "../replay/finding";
import { neededCommands } from "../replay/needed";
import { type Progress, within } from "../replay/progress";
import type { Replay } from "../replay/replay";
import type { Summary } from "../replay/summary";
import { joined, unique } from "../syntax/arrays";
import type { Source } from "../syntax/source";
import { Line, type Target } from "./derivation";
import { type Item, itemsFor } from "./ordering";
import { printed, refusedLines } from "./output";
import { type Refusals, Rewriter } from "./rewriting";
import { PORTABLE } from "./target";
import { Unelaborable } from "./unelaborable";

export interface Elaborated {
  source: Source;
  /** The steps that stay as they are, and what else keeps the output from being valid. Places are those of the input. */
  open: Finding[];
  steps: number;
}

const COMMANDS_IN_A_SLICE = 64;
const MOST_ROUNDS = 4;

/** The first refutation after each answer of the solver. */
export function refutationsOf({ commands, entries }: Proof): Command[] {
  if (entries.length > 0) {
    throw new Unelaborable(
      "A file of certificates holds many proofs and none of their problems. Copy one entry's proof into a file of its own.",
    );
  }
  const answers = new Set<number>();
  const refutations = commands.filter(
    ({ clause, frame }) => clause?.length === 0 && !frame.parent && answers.size < answers.add(frame.answers).size,
  );
  if (refutations.length === 0 || commands.some(({ flags }) => flags & Flag.Malformed)) {
    throw new Unelaborable("Some command of the proof could not be read. `alethe check` says which.");
  }
  return refutations;
}

/** What stands for each refutation of a proof that has been replayed, and is not invalid. */
export function* derivations(
  proof: Proof,
  refutations: readonly Command[],
  target: Target,
  refusals: Refusals = new Map(),
): Progress<Item[][]> {
  const { commands } = proof;
  const rewriter = new Rewriter(proof, target, refusals);
  const needed = neededCommands(proof);
  let pause = 0;
  for (const command of commands) {
    if (command.kind > Kind.Anchor || needed[command.index] === 0) continue;
    rewriter.take(command);
    if (rewriter.draft.lineCount < pause && (command.flags & Flag.Decided) === 0) continue;
    pause = rewriter.draft.lineCount + COMMANDS_IN_A_SLICE;
    yield command.index / commands.length;
  }
  return refutations.map((refutation) => {
    const items = itemsFor(rewriter.lineOf(refutation));
    // A search may have come upon the empty clause sooner.
    const first = items.find((item) => item instanceof Line && item.clause.length === 0 && !item.scope.parent) as Line;
    return first === items.at(-1) ? items : itemsFor(first);
  });
}

/** The replay must be done, and not invalid. */
export function* elaborated(replay: Replay, summary: Summary): Progress<Elaborated> {
  const { proof } = replay;
  const refutations = refutationsOf(proof);
  const refusals = new Map<Command, number>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const parts = yield* within(0, 0.5, derivations(proof, refutations, PORTABLE, refusals));
    const lines = joined(parts).filter((item) => item instanceof Line);
    const output = yield* within(0.5, 0.65, printed(proof, refutations, parts));
    const refused = yield* within(0.65, 1, refusedLines(replay, output, lines));
    if (refused.length === 0) {
      return { source: output.source, open: [...doubtsOfFile(summary), ...leftAmong(lines)], steps: lines.length };
    }
    for (const command of unique(refused.map(({ origin }) => origin.opens?.closer ?? origin))) {
      refusals.set(command, (refusals.get(command) ?? 0) + 1);
    }
  }
  throw new Unelaborable("The elaborated proof did not pass its check, so it was not written. Please report this.");
}

/** What keeps the proof from being valid, apart from its steps. */
export function doubtsOfFile({ findings }: Summary): Finding[] {
  return findings.filter(({ isOfFile, fault }) => isOfFile && fault.severity === "unchecked");
}

export function leftAmong(lines: readonly Line[]): Finding[] {
  return lines.flatMap(({ left, origin }) => (left ? [{ fault: left, command: origin, isOfFile: false }] : []));
}
