import { report } from "../features/explain/report";
import { statistics } from "../features/explain/statistics";
import { Replay } from "../replay/replay";
import type { Verdict } from "../replay/summary";
import { problemBeside, readSource, Refusal } from "./files";
import { plainReport, plainStatistics } from "./plain";

/** Checking one proof. A job and its outcome are plain data, so that they can pass between threads. */
export interface Job {
  file: string;
  problem: string | undefined;
  piped: Uint8Array | undefined;
  strict: boolean;
  json: boolean;
  stats: boolean;
  hasColour: boolean;
}

export interface Outcome {
  /** Undefined if the proof could not be checked. */
  verdict: Verdict | undefined;
  output: string;
  errors: string;
}

export function runJob(job: Job, onProgress?: (fraction: number) => void): Outcome {
  const { file, piped, strict, hasColour } = job;
  let errors = "";
  const onInternalError = (error: unknown): void =>
    void (errors += `alethe: internal error in ${file}: ${(error as Error).stack}\n`);
  try {
    const source = readSource(file, piped);
    const problem = job.problem ?? problemBeside(file);
    const replay = new Replay(source, problem === undefined ? undefined : readSource(problem, piped), {
      strict,
      onInternalError,
      onlyReports: !job.stats,
    });
    while (!replay.isDone) {
      replay.work();
      onProgress?.(replay.progress);
    }
    const result = report(replay);
    const stats = job.stats ? statistics(replay) : undefined;
    const lines = job.json
      ? [JSON.stringify({ file, problem: problem ?? null, ...result, stats })]
      : [...plainReport({ file, problem, source, hasColour }, result), ...(stats ? plainStatistics(stats) : [])];
    return { verdict: result.verdict, output: `${lines.join("\n")}\n`, errors };
  } catch (error) {
    if (!(error instanceof Refusal)) onInternalError(error);
    return { verdict: undefined, output: "", errors: error instanceof Refusal ? `alethe: ${error.message}\n` : errors };
  }
}
