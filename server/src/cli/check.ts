import { parseArgs } from "node:util";
import { isProblemName } from "../features/problem-names";
import { tuneV8ForSmallProofs } from "../v8-tuning";
import { proofsAt, readPiped, Refusal } from "./files";
import { type Job, type Outcome, runJob } from "./job";
import { hasColour } from "./plain";
import { runOnThreads, threadCount } from "./pool";
import { ProgressBar } from "./progress";

const MANY_PROOFS = 20;
const FLAG = { type: "boolean", default: false } as const;

export function ruleNames(list: string): string[] {
  return list.split(/[\s,]+/).filter((name) => name !== "");
}

export async function check(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      json: FLAG,
      strict: FLAG,
      elaborated: FLAG,
      stats: FLAG,
      "allow-holes": FLAG,
      problem: { type: "string" },
      "allowed-rules": { type: "string", multiple: true },
    },
  });
  const { json = false, strict = false, elaborated = false, stats = false } = values;
  const allowed = new Set(values["allowed-rules"]?.flatMap(ruleNames));
  const second = positionals.length === 2 && isProblemName(positionals[1]) ? positionals.pop() : undefined;
  if (second !== undefined && values.problem !== undefined) {
    throw new Refusal(`name one problem: ${second} or ${values.problem}`);
  }
  const problem = second ?? values.problem;
  if (positionals.length === 0) throw new Refusal("name a proof, a folder of proofs, or - for standard input");
  const piped = await readPiped([...positionals, problem]);
  const isColoured = hasColour(process.stdout);
  const jobs = positionals
    .flatMap(proofsAt)
    .map((file): Job => ({ file, problem, piped, strict, elaborated, json, stats, hasColour: isColoured }));

  const tally = { valid: 0, holey: 0, invalid: 0, unreadable: 0 };
  const bar = new ProgressBar();
  let done = 0;
  let isLeftOpen = false as boolean;
  const deliver = ({ results, output, errors }: Outcome): void => {
    bar.clear();
    if (output) process.stdout.write(output);
    if (errors) process.stderr.write(errors);
    if (results.length === 0) tally.unreadable++;
    for (const { verdict, uncheckedRules } of results) {
      tally[verdict]++;
      isLeftOpen ||= uncheckedRules.some((rule) => rule === undefined || !allowed.has(rule));
    }
    bar.update(++done / jobs.length);
  };
  const retune = jobs.length > MANY_PROOFS ? tuneV8ForSmallProofs() : undefined;
  const threads = jobs.length > 1 ? threadCount(jobs) : 1;
  if (threads > 1) await runOnThreads(jobs, threads, deliver);
  else {
    for (const job of jobs) {
      deliver(runJob(job, (fraction) => bar.update((done + fraction) / jobs.length)));
      retune?.();
    }
  }
  bar.clear();

  const counts = Object.entries(tally).filter(([, amount]) => amount > 0);
  const proofs = counts.reduce((sum, [, amount]) => sum + amount, 0);
  if (proofs > 1 && !json) {
    process.stdout.write(`${proofs} proofs: ${counts.map(([name, amount]) => `${amount} ${name}`).join(", ")}\n`);
  }
  return tally.unreadable > 0 ? 2 : tally.invalid > 0 ? 1 : isLeftOpen && !values["allow-holes"] ? 3 : 0;
}
