// What the commands that write a file from a proof have in common.
import { isProblemName } from "../features/problem-names";
import { finished, type Progress } from "../replay/progress";
import { Replay } from "../replay/replay";
import type { Verdict } from "../replay/summary";
import { problemBeside, readPiped, readSource, Refusal } from "./files";
import { hasColour, type Subject } from "./plain";
import { ProgressBar } from "./progress";

export const WRITING_OPTIONS = {
  problem: { type: "string" },
  output: { type: "string", short: "o" },
  force: { type: "boolean" },
} as const;

export const EXIT_STATUS: Record<Verdict, number> = { valid: 0, invalid: 1, holey: 3 };

/** The one proof that a command is about, not yet read. */
export async function openProof(
  command: string,
  positionals: readonly string[],
  named: string | undefined,
): Promise<{ replay: Replay; subject: Subject }> {
  const [file, second] = positionals;
  const hasSecond = positionals.length === 2 && named === undefined && isProblemName(second);
  if (positionals.length !== 1 && !hasSecond) throw new Refusal(`name one proof: alethe ${command} PROOF`);
  const problem = hasSecond ? second : (named ?? problemBeside(file));
  const piped = await readPiped([file, problem]);
  const source = readSource(file, piped);
  const onInternalError = (error: unknown): void =>
    void process.stderr.write(`alethe: internal error in ${file}: ${(error as Error).stack}\n`);
  const replay = new Replay(source, problem === undefined ? undefined : readSource(problem, piped), {
    onInternalError,
  });
  return { replay, subject: { file, problem, source, hasColour: hasColour(process.stderr) } };
}

export function withProgressBar<Result>(work: Progress<Result>): Result {
  const bar = new ProgressBar();
  try {
    return finished(work, (fraction) => bar.update(fraction));
  } finally {
    bar.clear();
  }
}

/** Standard output may be the file, so all else goes to standard error. */
export function tell(lines: readonly string[]): void {
  process.stderr.write(lines.map((line) => `${line}\n`).join(""));
}

/** Ends the other program too when this one is interrupted. */
export async function untilInterrupted<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? new Refusal("interrupted") : error;
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}
