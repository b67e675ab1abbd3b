import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { CLI } from "./lsp-client";

export const PROBE = join(__dirname, "probe.cjs");
const FLOOR = join(__dirname, "floor.cjs");
const RUNS = Number(process.env.RUNS ?? 5);
/** The `dist/cli.js` of another build, to be timed beside this one. */
const { BASELINE } = process.env;

export function percentile(values: readonly number[], fraction: number): number {
  return [...values].sort((a, b) => a - b)[Math.min(Math.floor(values.length * fraction), values.length - 1)];
}

export function medianOf<T>(items: readonly T[], of: (item: T) => number): number {
  return percentile(items.map(of), 0.5);
}

export function milliseconds(program: string, args: string[], statuses: readonly (number | null)[] = [0]): number {
  const start = performance.now();
  const { status, error } = spawnSync(program, args, { stdio: "ignore" });
  if (!statuses.includes(status)) throw error ?? new Error(`${program} ${args.join(" ")} exited with ${status}`);
  return performance.now() - start;
}

export interface Measurement {
  gzip: number;
  check: number;
  /** Each is the median of the ratios within one round of runs. */
  timesGzip: number;
  floorTimesGzip: number;
  timesBaseline: number | undefined;
  peakMiB: number;
}

/**
 * Whole processes, on a proof or folder that must not be invalid.
 * @param text A file with all of its text, if it is to be compared with others.
 */
export function measure(path: string, text?: string): Measurement {
  const check = ["check", "--allow-holes", path];
  // The files are new, and writing them to the disk would take a core from the runs.
  spawnSync("sync");
  const rounds = Array.from({ length: RUNS }, () => ({
    gzip: text === undefined ? NaN : milliseconds("gzip", ["-6", "-c", text]),
    ours: milliseconds(process.execPath, [CLI, ...check]),
    baseline:
      text === undefined || BASELINE === undefined ? NaN : milliseconds(process.execPath, [BASELINE, ...check], [0, 1]),
    floor: text === undefined ? NaN : milliseconds(process.execPath, [FLOOR, text]),
  }));
  const { stderr } = spawnSync(process.execPath, ["-r", PROBE, CLI, ...check], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  return {
    gzip: medianOf(rounds, ({ gzip }) => gzip),
    check: medianOf(rounds, ({ ours }) => ours),
    timesGzip: medianOf(rounds, ({ gzip, ours }) => ours / gzip),
    floorTimesGzip: medianOf(rounds, ({ gzip, floor }) => floor / gzip),
    timesBaseline: BASELINE === undefined ? undefined : medianOf(rounds, ({ ours, baseline }) => ours / baseline),
    peakMiB: Number(/peak (\d+)/.exec(stderr)?.[1]) / 2 ** 20,
  };
}
