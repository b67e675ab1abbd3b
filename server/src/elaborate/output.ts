// The text of an elaborated proof, and its check.
import { type Command, Flag, NONE, Status } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { Judge } from "../replay/judge";
import { checked, type Progress } from "../replay/progress";
import { Replay } from "../replay/replay";
import { countWhile, joined } from "../syntax/arrays";
import { Limits, TOO_LARGE } from "../syntax/limits";
import type { Source } from "../syntax/source";
import { SourceWriter } from "../syntax/source-writer";
import { freshNames } from "../terms/sharing";
import { Line } from "./derivation";
import type { Item } from "./ordering";
import { LinePrinter, namingRepeats, takenNames } from "./printing";
import { Unelaborable } from "./unelaborable";

export interface Output {
  source: Source;
  /** Where each line starts in it. */
  starts: number[];
}

const LINES_IN_A_SLICE = 1024;

export function* printed(proof: Proof, refutations: readonly Command[], parts: readonly Item[][]): Progress<Output> {
  const { terms, source, commands, problem } = proof;
  const all = joined(parts);
  const fresh = freshNames(takenNames(proof), "@p_");
  const printer = new LinePrinter(proof, all, namingRepeats(terms, fresh));
  // The solver's answers tell which `check-sat` a proof is about.
  const needsAnswers = refutations.length > 1 || (problem?.queries.length ?? 0) > 1;
  const partOf = new Map(refutations.map((refutation, at) => [refutation, parts[at]]));
  const out = new SourceWriter(2 * source.length);
  const starts: number[] = [];
  for (const command of commands) {
    if (command.kind === Kind.Answer ? needsAnswers : declaresSymbol(proof, command)) {
      out.write(`${source.slice(command.start, command.end)}\n`);
    }
    for (const item of (command.clause?.length === 0 && partOf.get(command)) || NONE) {
      if (item instanceof Line && starts.push(out.length) % LINES_IN_A_SLICE === 0) yield starts.length / all.length;
      printer.write(item, out);
      out.write("\n");
      if (out.length > Limits.fileBytes) {
        throw new Unelaborable(`The elaborated proof cannot be written: ${TOO_LARGE}.`);
      }
    }
  }
  return { source: out.source(), starts };
}

/** The proof's own definitions are inlined, but what it declares must stay. */
function declaresSymbol({ source }: Proof, { kind, start, end }: Command): boolean {
  return kind === Kind.Declaration && !/^\(\s*define-fun\s/.test(source.slice(start, Math.min(end, start + 200)));
}

/** The lines that `check --elaborated` does not confirm. One that was left must only not have become invalid. */
export function* refusedLines(input: Replay, { source, starts }: Output, lines: readonly Line[]): Progress<Line[]> {
  const replay = new Replay(source, input.problem, {
    elaborated: true,
    onlyReports: true,
    isLean: true,
    onInternalError: input.options.onInternalError,
  });
  const { findings, steps } = yield* checked(replay);
  const ordinary = new Judge(replay.proof, {});
  const refused: Line[] = [];
  for (const command of replay.proof.commands) {
    if (!command.statesClause || command.status === Status.Valid) continue;
    const line = lines[Math.max(countWhile(starts.length, (at) => starts[at] <= command.start) - 1, 0)];
    if (line.left && command.status === Status.Invalid && (command.flags & Flag.Malformed) === 0) {
      ordinary.replay(command);
    }
    if (!line.left || command.status === Status.Invalid) refused.push(line);
  }
  const isBroken =
    steps.valid + steps.invalid + steps.unchecked !== lines.length ||
    findings.some(
      ({ fault, command, isOfFile }) => fault.severity === "invalid" && (isOfFile || !command?.statesClause),
    );
  return refused.length === 0 && isBroken ? lines.slice(-1) : refused;
}
