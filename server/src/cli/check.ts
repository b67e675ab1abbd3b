import { parseArgs } from "node:util";
import { proofsAt, readStandardInput, Refusal, STANDARD_INPUT } from "./files";
import { type Job, type Outcome, runJob } from "./job";
import { runOnThreads, threadCount } from "./pool";
import { ProgressBar } from "./progress";

const FLAG = { type: "boolean", default: false } as const;

export async function check(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: FLAG, strict: FLAG, stats: FLAG, "allow-holes": FLAG, problem: { type: "string" } },
  });
  const { json = false, strict = false, stats = false, problem } = values;
  if (positionals.length === 0) throw new Refusal("name a proof, a folder of proofs, or - for standard input");
  const readers = [...positionals, problem].filter((path) => path === STANDARD_INPUT).length;
  if (readers > 1) throw new Refusal("standard input can be read only once");
  const piped = readers > 0 ? await readStandardInput() : undefined;
  const hasColour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const jobs = positionals
    .flatMap(proofsAt)
    .map((file): Job => ({ file, problem, piped, strict, json, stats, hasColour }));

  const tally = { valid: 0, holey: 0, invalid: 0, unreadable: 0 };
  const bar = new ProgressBar();
  let done = 0;
  const deliver = ({ verdict, output, errors }: Outcome): void => {
    bar.clear();
    if (output) process.stdout.write(output);
    if (errors) process.stderr.write(errors);
    tally[verdict ?? "unreadable"]++;
    bar.update(++done / jobs.length);
  };
  const threads = jobs.length > 1 ? threadCount(jobs) : 1;
  if (threads > 1) await runOnThreads(jobs, threads, deliver);
  else for (const job of jobs) deliver(runJob(job, (fraction) => bar.update((done + fraction) / jobs.length)));
  bar.clear();

  const counts = Object.entries(tally).filter(([, amount]) => amount > 0);
  if (jobs.length > 1 && !json) {
    process.stdout.write(`${jobs.length} proofs: ${counts.map(([name, amount]) => `${amount} ${name}`).join(", ")}\n`);
  }
  return tally.unreadable > 0 ? 2 : tally.invalid > 0 ? 1 : tally.holey > 0 && !values["allow-holes"] ? 3 : 0;
}
