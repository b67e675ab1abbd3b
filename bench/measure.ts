import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { CLI } from "./lsp-client";

export const PROBE = join(__dirname, "probe.cjs");
const RUNS = 5;

export function percentile(values: readonly number[], fraction: number): number {
  return [...values].sort((a, b) => a - b)[Math.min(Math.floor(values.length * fraction), values.length - 1)];
}

export function milliseconds(program: string, args: string[]): number {
  const start = performance.now();
  const { status, error } = spawnSync(program, args, { stdio: "ignore" });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(" ")} exited with ${status}`);
  return performance.now() - start;
}

export interface Measurement {
  gzip: number;
  check: number;
  /** The median of the ratios, each from one pair of runs. */
  timesGzip: number;
  peakMiB: number;
}

/** Whole processes, on a proof that must not be invalid. */
export function measure(file: string): Measurement {
  const check = [CLI, "check", "--allow-holes", file];
  const pairs = Array.from({ length: RUNS }, () => [
    milliseconds("gzip", ["-6", "-c", file]),
    milliseconds(process.execPath, check),
  ]);
  const median = (of: (pair: number[]) => number): number => percentile(pairs.map(of), 0.5);
  const { stderr } = spawnSync(process.execPath, ["-r", PROBE, ...check], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  const peakMiB = Number(/peak (\d+)/.exec(stderr)?.[1]) / 2 ** 20;
  return {
    gzip: median(([gzip]) => gzip),
    check: median(([, ours]) => ours),
    timesGzip: median(([gzip, ours]) => ours / gzip),
    peakMiB,
  };
}
