import type { Replay } from "./replay";
import { summarise, type Summary } from "./summary";

/** Long work, in slices. It yields how far it is, from 0 to 1. */
export type Progress<Result> = Generator<number, Result>;

export function* within<Result>(from: number, to: number, work: Progress<Result>): Progress<Result> {
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
    yield from + (to - from) * next.value;
  }
}

export function finished<Result>(work: Progress<Result>, onProgress?: (fraction: number) => void): Result {
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
    onProgress?.(next.value);
  }
}

export function* checked(replay: Replay): Progress<Summary> {
  while (!replay.isDone) {
    replay.work();
    yield replay.progress;
  }
  return summarise(replay);
}
