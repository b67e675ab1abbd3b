// The messages beyond the Language Server Protocol. The client imports this file too; docs/protocol.md describes it.
import type { Diagnostic, Position, Range } from "vscode-languageserver";
import type { Solution } from "../elaborate/builtin";
import type { Certificate } from "../features/explain/certificate";
import type { Elaboration } from "../features/explain/elaboration";
import type { ReportedQuery } from "../features/explain/query-text";
import type { Formula, Handle, Notation, View, ViewRequest } from "../features/view/model";
import type { Counts, Verdict } from "../replay/summary";

export interface Settings {
  strict: boolean;
  maxErrors: number;
  inlayHints: boolean;
  fadeUnusedSteps: boolean;
  /** For a proof's URI, that of the problem which the user chose, or null for none at all. */
  problemFiles: Record<string, string | null | undefined>;
}

export interface InitializationOptions {
  settings?: Partial<Settings>;
  /** The client is our own: it draws marks, has our commands, and reads the files that the server cannot. */
  isAletheClient?: boolean;
  /** Where the client keeps docs/diagnostics.md. */
  diagnosticsPage?: string;
}

export interface ProofStatus {
  uri: string;
  version: number;
  /** It grows whenever the text or the problem changes. */
  revision: number;
  done: boolean;
  verdict: Verdict;
  /** Why it is not valid, where the counts of steps do not show that. */
  reason?: string;
  steps: Counts;
  decided: number;
  /** From 0 to 1. */
  progress: number;
  problem: string | null;
  /** Present once done, if the problem has several `check-sat` commands. */
  queries?: ReportedQuery[];
  /** Present if the problem has errors of its own. */
  problemErrors?: number;
  /** Present for a slice: how many of the unchecked steps only stand for the rest of the proof. */
  fillers?: number;
}

export interface Marks {
  version: number;
  pending: Range[];
  invalid: Range[];
  unchecked: Range[];
  /** Only those within the range that was asked for. */
  unused: Range[];
}

export interface FileRequest {
  uri: string;
  workDoneToken?: string;
}

export interface FileResult {
  verdict: Verdict;
  steps: Counts;
  diagnostics: Diagnostic[];
  failedSteps: { id: string; rule: string; line: number; message: string }[];
  /** The problem's own errors. Absent if there is no problem. */
  problem?: { uri: string; diagnostics: Diagnostic[] };
}

/** The last answer to a request about a file no longer holds. */
export interface Outdated {
  uri: string;
  answer: "alethe/checkFile" | "alethe/text";
}

/** Either the step at a position of an open proof, or one named in a file. */
export interface SliceRequest {
  uri: string;
  position?: Position;
  step?: string;
  asQuery?: boolean;
}

export interface SliceResult {
  step: string;
  /** A file name without its extension. */
  name: string;
  proof?: string;
  problem?: string;
}

export interface Notifications {
  "alethe/status": ProofStatus;
  "alethe/outdated": Outdated;
  "alethe/viewport": { uri: string; range: Range };
}

/** Each request's parameters and result. */
export interface Requests {
  "alethe/marks": [{ uri: string; range: Range }, Marks | null];
  "alethe/next": [{ uri: string; position: Position; status: "invalid" | "unchecked" }, Range | null];
  "alethe/slice": [SliceRequest, SliceResult];
  "alethe/checkFile": [FileRequest, FileResult];
  /** `name` is that of the file to write. */
  "alethe/elaborate": [FileRequest, Elaboration & { name: string }];
  /** `revision` is that of the open proof, if it is open. */
  "alethe/certificate": [FileRequest, Certificate & { name: string; revision?: number }];
  /** The builtin solver, on the problem at `uri`. */
  "alethe/prove": [FileRequest, Solution];
  /** A saved file, unpacked and decoded. Null if it is longer than `LONGEST_DOCUMENT`. */
  "alethe/text": [{ uri: string }, string | null];
  "alethe/view": [ViewRequest & { uri: string }, View | null];
  /** The argument of the proof at an offset, as Markdown. */
  "alethe/argument": [{ uri: string; offset: number }, string | null];
  "alethe/unfold": [{ uri: string; handle: Handle; notation: Notation }, Formula | null];
  /** From the server to the client. The bytes are in base64; null if there is no such file. */
  "alethe/readFile": [{ uri: string }, string | null];
}

export const CHOOSE_PROBLEM = "alethe.chooseProblem";

/** VS Code hands no longer document to an extension. */
export const LONGEST_DOCUMENT = 50 * 2 ** 20;
