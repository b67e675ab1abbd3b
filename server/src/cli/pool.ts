import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parentPort, Worker } from "node:worker_threads";
import { type Job, type Outcome, runJob } from "./job";

/** Each thread compiles the checker anew, which takes about as long as checking this much text. */
const WORTH_A_THREAD = 2 ** 22;
/** With less text than this in all, V8's compiler and collector keep a core busy throughout. */
const WORTH_EVERY_CORE = 2 ** 25;

export function threadCount(jobs: readonly Job[]): number {
  const sizeOf = ({ file }: Job): number => {
    try {
      return statSync(file).size * (file.endsWith(".gz") ? 8 : 1);
    } catch {
      return 0;
    }
  };
  const size = jobs.reduce((sum, job) => sum + sizeOf(job) + 4096, 0);
  const cores = availableParallelism() - Number(size < WORTH_EVERY_CORE);
  return Math.min(cores, jobs.length, Math.floor(size / WORTH_A_THREAD));
}

/** Runs the jobs on threads, and delivers their outcomes in the order of the jobs. */
export async function runOnThreads(
  jobs: readonly Job[],
  threads: number,
  deliver: (outcome: Outcome) => void,
): Promise<void> {
  const finished = new Map<number, Outcome>();
  let started = 0;
  let delivered = 0;
  const serve = async (): Promise<void> => {
    let worker: Worker | undefined;
    while (started < jobs.length) {
      const index = started++;
      const current = (worker ??= new Worker(__filename, { argv: ["check"] }));
      const outcome = await new Promise<Outcome>((resolve) => {
        current.once("message", resolve).once("error", (error) => {
          worker = undefined;
          resolve({
            results: [],
            output: "",
            errors: `alethe: cannot check ${jobs[index].file}: ${error.message}\n`,
          });
        });
        current.postMessage(jobs[index]);
      });
      current.removeAllListeners("error");
      finished.set(index, outcome);
      for (; finished.has(delivered); finished.delete(delivered++)) deliver(finished.get(delivered) as Outcome);
    }
    await worker?.terminate();
  };
  await Promise.all(Array.from({ length: threads }, serve));
}

export function serveJobs(): void {
  parentPort?.on("message", (job: Job) => parentPort?.postMessage(runJob(job)));
}
