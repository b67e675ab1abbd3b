import type { Source } from "../../syntax/source";
import type { Query, ScriptError } from "./query";

/** The first command that could not be read and might have done anything. From there on, queries may be lost or miscounted. */
export class Gap {
  /** The last query whose proof is asked for before it, or -1. */
  private readonly lastAsked: number;
  /** Any mention of these words counts, since broken text has no sure strings or comments. */
  private readonly lastPop: number;
  private readonly lastReset: number;

  constructor(
    readonly cause: ScriptError,
    source: Source,
    private readonly queries: readonly Query[],
  ) {
    this.lastAsked = queries.findLastIndex(({ asksForProof }) => asksForProof);
    const text = source.text();
    this.lastPop = text.lastIndexOf("pop");
    // An included file may hold either.
    this.lastReset = Math.max(text.lastIndexOf("reset"), text.lastIndexOf("include"));
  }

  /** Whether a request for the proof of this answer, counted from 1, could be lost. In an excerpt it may be a later query's. */
  mayHideRequestFor(answer: number): boolean {
    return answer - 1 > this.lastAsked;
  }

  /** Whether a proof that follows so many answers and refutes `query` also refutes the query that it was printed for. */
  spares(query: number, answers: number): boolean {
    const { span, doubt, asksForProof, isPushed, hasAssumptions } = this.queries[query];
    // Only a count of all the queries says that an excerpt passes over some.
    const isMoved = answers > 0 && query >= answers;
    if (doubt || isMoved) return false;
    const isItsOwn = asksForProof && query <= this.lastAsked && answers <= query + 1;
    const mayLoseAssertions = hasAssumptions || this.lastReset >= span.end || (isPushed && this.lastPop >= span.end);
    return isItsOwn || !mayLoseAssertions;
  }
}
