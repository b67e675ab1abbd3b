import { grown, integers, IntTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";

/** The names that each command looked up, so that an edit can tell which commands it affects. */
export class Uses {
  /** Runs of names, each ended by -1. The first run is empty. */
  private pool = integers(1024).fill(-1, 0, 1);
  size = 1;
  private runStart = 1;
  /** For each name, a place that no run with the name comes after. */
  private readonly lastRuns = new IntTable();

  note(name: Name): void {
    if (this.size + 2 > this.pool.length) this.pool = grown(this.pool, 0);
    this.pool[this.size++] = name;
  }

  /** Ends the current run and returns its place, which is that of `replaced` if it fits there. */
  finish(replaced: number): number {
    const { pool, runStart } = this;
    if (this.size === runStart) return 0;
    const fits = replaced > 0 && pool.indexOf(-1, replaced) - replaced >= this.size - runStart;
    const run = fits ? replaced : runStart;
    for (let at = runStart; at < this.size; at++) if (this.lastRun(pool[at]) < run) this.lastRuns.set(pool[at], run);
    pool[this.size++] = -1;
    if (fits) pool.copyWithin(run, runStart, this.size);
    this.size = this.runStart = fits ? runStart : this.size;
    return run;
  }

  lastRun(name: Name): number {
    return this.lastRuns.get(name);
  }

  includes(run: number, name: Name): boolean {
    const { pool } = this;
    for (let at = run; pool[at] >= 0; at++) if (pool[at] === name) return true;
    return false;
  }

  includesMarked(run: number, marks: IntTable, mark: number): boolean {
    const { pool } = this;
    for (let at = run; pool[at] >= 0; at++) if (marks.get(pool[at]) === mark) return true;
    return false;
  }
}
