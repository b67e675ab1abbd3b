// A whole proof: check it, rewrite what its refutation uses, print that, and check the result.
import { type Command, Flag, NONE, Status } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import type { Finding } from "../replay/finding";
import { Judge } from "../replay/judge";
import { neededCommands } from "../replay/needed";
import { checked, type Progress, within } from "../replay/progress";
import { Replay } from "../replay/replay";
import type { Summary } from "../replay/summary";
import { unique } from "../syntax/arrays";
import { Limits, TOO_LARGE } from "../syntax/limits";
import { Source } from "../syntax/source";
import { freshNames } from "../terms/sharing";
import { Line, type Target } from "./derivation";
import { type Item, itemsFor } from "./ordering";
import { LinePrinter, namingRepeats, takenNames } from "./printing";
import { type Refusals, Rewriter } from "./rewriting";
import { PORTABLE } from "./target";

/** Why there is no output although the proof is not invalid. */
export class Unelaborable extends Error {}

export interface Elaborated {
  text: string;
  /** The steps that stay as they are, and what else keeps the output from being valid. Places are those of the input. */
  open: Finding[];
  steps: number;
}

const COMMANDS_IN_A_SLICE = 64;
const MOST_ROUNDS = 4;
const LONGEST_OUTPUT = Limits.fileBytes;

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
export function* elaborated(replay: Replay, { findings }: Summary): Progress<Elaborated> {
  const { proof } = replay;
  const refutations = refutationsOf(proof);
  const refusals = new Map<Command, number>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const parts = yield* within(0, 0.5, derivations(proof, refutations, PORTABLE, refusals));
    const lines = parts.flat().filter((item) => item instanceof Line);
    const text = yield* within(0.5, 0.65, printed(proof, refutations, parts));
    const refused = yield* within(0.65, 1, refusedLines(replay, text, lines));
    if (refused.length === 0) {
      const ofFile = findings.filter(({ isOfFile, fault }) => isOfFile && fault.severity === "unchecked");
      return { text, open: [...ofFile, ...leftAmong(lines)], steps: lines.length };
    }
    for (const command of unique(refused.map(({ origin }) => origin.opens?.closer ?? origin))) {
      refusals.set(command, (refusals.get(command) ?? 0) + 1);
    }
  }
  throw new Unelaborable("The elaborated proof did not pass its check, so it was not written. Please report this.");
}

export function leftAmong(lines: readonly Line[]): Finding[] {
  return lines.flatMap(({ left, origin }) => (left ? [{ fault: left, command: origin, isOfFile: false }] : []));
}

function* printed(proof: Proof, refutations: readonly Command[], parts: readonly Item[][]): Progress<string> {
  const { terms, source, commands, problem } = proof;
  const all = parts.flat();
  const fresh = freshNames(takenNames(proof), "@p_");
  const printer = new LinePrinter(proof, all, namingRepeats(terms, fresh));
  // The solver's answers tell which `check-sat` a proof is about.
  const needsAnswers = refutations.length > 1 || (problem?.queries.length ?? 0) > 1;
  const partOf = new Map(refutations.map((refutation, at) => [refutation, parts[at]]));
  const texts: string[] = [];
  let length = 0;
  for (const command of commands) {
    if (command.kind === Kind.Answer ? needsAnswers : declaresSymbol(proof, command)) {
      texts.push(source.slice(command.start, command.end));
    }
    for (const item of (command.clause?.length === 0 && partOf.get(command)) || NONE) {
      length += texts[texts.push(printer.print(item)) - 1].length + 1;
      if (length > LONGEST_OUTPUT) throw new Unelaborable(`The elaborated proof cannot be written: ${TOO_LARGE}.`);
      if (texts.length % 1024 === 0) yield texts.length / (all.length + commands.length);
    }
  }
  return `${texts.join("\n")}\n`;
}

/** The proof's own definitions are inlined, but what it declares must stay. */
function declaresSymbol({ source }: Proof, { kind, start, end }: Command): boolean {
  return kind === Kind.Declaration && !/^\(\s*define-fun\s/.test(source.slice(start, Math.min(end, start + 200)));
}

/** The lines that `check --elaborated` does not confirm. One that was left must only not have become invalid. */
function* refusedLines(input: Replay, text: string, lines: readonly Line[]): Progress<Line[]> {
  const replay = new Replay(new Source(text), input.problem, {
    elaborated: true,
    onlyReports: true,
    onInternalError: input.options.onInternalError,
  });
  const { findings } = yield* checked(replay);
  const commands = replay.proof.commands.filter(({ statesClause }) => statesClause);
  const ordinary = new Judge(replay.proof, {});
  const refused = lines.filter(({ left }, at) => {
    const command = commands.at(at);
    if (!command || !left) return command?.status !== Status.Valid;
    if (command.status === Status.Invalid && (command.flags & Flag.Malformed) === 0) ordinary.replay(command);
    return command.status === Status.Invalid;
  });
  const isBroken = findings.some(
    ({ fault, command, isOfFile }) => fault.severity === "invalid" && (isOfFile || !command?.statesClause),
  );
  return refused.length === 0 && (isBroken || commands.length !== lines.length) ? lines.slice(-1) : refused;
}
