import { type Report, report, reportedFindings, reportOf } from "../features/explain/report";
import { statistics } from "../features/explain/statistics";
import { Replay } from "../replay/replay";
import { entryNotes, summariseEntries, type Verdict } from "../replay/summary";
import { unique } from "../syntax/arrays";
import { isCertificates } from "../syntax/certificates";
import { problemBeside, readSource, Refusal } from "./files";
import { plainNote, plainReport, plainStatistics } from "./plain";

/** Checking one proof. A job and its outcome are plain data, so that they can pass between threads. */
export interface Job {
  file: string;
  problem: string | undefined;
  piped: Uint8Array | undefined;
  strict: boolean;
  elaborated: boolean;
  json: boolean;
  stats: boolean;
  hasColour: boolean;
}

/** The result of one proof: a file, or an entry of one. */
export interface Result {
  verdict: Verdict;
  /** The rule of each unchecked finding, once. Undefined stands for a finding of the whole file. */
  uncheckedRules: (string | undefined)[];
  unknownRules: string[];
}

export interface Outcome {
  /** Empty if the file could not be checked. */
  results: Result[];
  output: string;
  errors: string;
}

export function runJob(job: Job, onProgress?: (fraction: number) => void): Outcome {
  const { file, piped, strict, elaborated } = job;
  let errors = "";
  const onInternalError = (error: unknown): void =>
    void (errors += `alethe: internal error in ${file}: ${(error as Error).stack}\n`);
  try {
    const source = readSource(file, piped);
    const hasEntries = isCertificates(source);
    if (hasEntries && job.problem !== undefined) {
      throw new Refusal(`each entry of ${file} had a problem of its own, so no one problem can be named for it`);
    }
    const problem = hasEntries ? undefined : (job.problem ?? problemBeside(file));
    const replay = new Replay(source, problem === undefined ? undefined : readSource(problem, piped), {
      strict,
      elaborated,
      onInternalError,
      onlyReports: !job.stats,
      isLean: !job.stats,
    });
    while (!replay.isDone) {
      replay.work();
      onProgress?.(replay.progress);
    }
    const outcome = outcomeOf(job, replay, problem);
    return { ...outcome, errors: errors + outcome.errors };
  } catch (error) {
    if (!(error instanceof Refusal)) onInternalError(error);
    return { results: [], output: "", errors: error instanceof Refusal ? `alethe: ${error.message}\n` : errors };
  }
}

function resultOf({ verdict, findings }: Report): Result {
  const unchecked = findings.filter(({ kind }) => kind === "unchecked");
  return {
    verdict,
    uncheckedRules: unique(unchecked.map(({ rule }) => rule)),
    unknownRules: unique(unchecked.flatMap(({ code, rule }) => (code === "unknown-rule" && rule) || [])),
  };
}

function outcomeOf(
  { file, json, hasColour, stats: wantsStats }: Job,
  replay: Replay,
  problem: string | undefined,
): Outcome {
  const { proof, source } = replay;
  const subject = { file, problem, source, hasColour };
  const entries = summariseEntries(replay);
  const reports =
    entries.length > 0
      ? entries.map((summary) => ({ entry: summary.entry, result: reportOf(replay, summary) }))
      : [{ entry: undefined, result: report(replay) }];
  const lines = reports.flatMap(({ entry, result }) => {
    const stats = wantsStats ? statistics(replay, entry) : undefined;
    return json
      ? [JSON.stringify({ file, entry: entry?.name, problem: problem ?? null, ...result, stats })]
      : [...plainReport({ ...subject, entry: entry?.name }, result), ...(stats ? plainStatistics(stats) : [])];
  });
  const notes = reportedFindings(replay, entries.length > 0 ? entryNotes(proof) : []).map((note) =>
    plainNote(subject, note),
  );
  if (entries.length > 0 && !json) {
    notes.push(`${file}: note: Isabelle keeps no problems, so each entry's assumptions are unchecked`);
  }
  const text = (all: string[]): string => all.map((line) => `${line}\n`).join("");
  return {
    results: reports.map(({ result }) => resultOf(result)),
    output: text(json ? lines : [...lines, ...notes]),
    errors: text(json ? notes : []),
  };
}
