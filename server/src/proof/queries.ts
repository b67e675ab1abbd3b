import type { Query } from "../smtlib/script/query";

/** Which `check-sat` of the problem each proof in a solver's output answers. */
export class Queries {
  /** For each query, the first from there on whose proof is asked for; -1 if there is none. */
  private readonly nextAsked: Int32Array;
  /** Whether some query could be left out of an excerpt, so that it matters whether the output is one. */
  private readonly hasSkippable: boolean;

  /** @param isExcerpt The output has fewer answers than the problem has queries. */
  constructor(
    queries: readonly Query[],
    readonly isExcerpt: boolean,
  ) {
    this.nextAsked = new Int32Array(queries.length);
    for (let at = queries.length - 1; at >= 0; at--) {
      this.nextAsked[at] = queries[at].asksForProof ? at : (this.nextAsked.at(at + 1) ?? -1);
    }
    this.hasSkippable = this.nextAsked.some((asked, at) => asked > at);
  }

  get count(): number {
    return this.nextAsked.length;
  }

  /** The query of a proof that follows this many answers. An excerpt passes over queries whose proof is not asked for. */
  after(answers: number): number {
    const last = this.nextAsked.length - 1;
    if (last <= 0) return 0;
    if (answers === 0) return this.nextAsked[0] < 0 ? last : this.nextAsked[0];
    const own = Math.min(answers - 1, last);
    return this.isExcerpt ? Math.max(own, this.nextAsked[own]) : own;
  }

  /** Whether `after` is right for an output with so many answers in all. */
  suit(answers: number): boolean {
    return !this.hasSkippable || answers === 0 || this.isExcerpt === answers < this.nextAsked.length;
  }

  /** Whether `after(answers)` may yet change, while only `readSoFar` answers have been read. */
  mayMove(answers: number, readSoFar: number): boolean {
    return answers > 0 && (this.isExcerpt || readSoFar < this.count) && this.nextAsked[answers - 1] >= answers;
  }
}
