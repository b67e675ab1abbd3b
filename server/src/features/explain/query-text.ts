/** Which `check-sat` of the problem one proof of the file is about. */
export interface ReportedQuery {
  /** Where the proof starts. */
  line: number;
  /** Counted from 1, out of `checkSats`. */
  checkSat: number;
  checkSats: number;
  problemLine: number;
}

export function queryText({ checkSat, checkSats, problemLine }: ReportedQuery, isRefuted: boolean): string {
  return `${isRefuted ? "refutes" : "is checked against"} check-sat ${checkSat} of ${checkSats}, at line ${problemLine} of the problem`;
}
