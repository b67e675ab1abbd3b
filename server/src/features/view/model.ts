// What the proof view draws: plain data that the server sends and the webview turns into elements.
import type { Counts, Verdict } from "../../replay/summary";
import type { Statistics, StatusName } from "../explain/statistics";

/** `brief` is `math` without the sorts of variables. */
export type Notation = "math" | "smt" | "brief";
export type Mark = "pivot" | "difference";

/** Names a subterm well enough to ask the server for it. */
export interface Handle {
  term: number;
  /** How tightly its place binds, which decides on brackets. */
  level: number;
  /** How many of its pieces have been shown already. */
  skip?: number;
}

/** A term on display. With a label it can be folded, and without parts it is. */
export interface Formula {
  parts?: (string | Formula)[];
  label?: string;
  isSkolem?: boolean;
  handle?: Handle;
  mark?: Mark;
}

export interface StepLink {
  id: string;
  rule: string;
  status: StatusName;
  /** Where its id is in the text. */
  offset: number;
}

export interface Statement extends StepLink {
  /** Undefined if it could not be read. */
  clause: Formula[] | undefined;
  /** How many literals are left out. */
  omitted: number;
}

export interface Failure {
  message: string;
  expected?: Formula;
  found?: Formula;
  truth?: string;
  counterexample?: string[];
}

export interface Inference {
  step: Statement;
  result: string;
  says: string | undefined;
  context: { variable: string; sort: string; value?: Formula }[];
  assumptions: Statement[];
  premises: Statement[];
  omittedPremises: number;
  /** For resolution, the atom on which each premise after the first joins the chain. */
  pivots?: (Formula | undefined)[];
  /** For linear arithmetic, each negated literal with its weight, and their sum. */
  farkas?: {
    rows: { coefficient: string; constraint: Formula }[];
    sum: Formula;
    isContradiction: boolean;
    wereFound: boolean;
  };
  failure?: Failure;
  users: StepLink[];
}

export interface GraphNode extends StepLink {
  /** How many commands it stands for, if it is a collapsed subproof. */
  size?: number;
  hasMore: boolean;
  summary: string;
  /** What it says, in mathematical notation. */
  formula: string;
  /** In the graph of an argument, what stands for it in place of its offset. */
  key?: number;
}

export interface Graph {
  centre: number;
  nodes: GraphNode[];
  /** From premise to user, by offset. */
  edges: [number, number][];
}

/** Text, a formula, or a cited line with the lines that must be opened to show it. */
export type Fragment = string | Formula | { cites: number; label: string; path: number[] };

export interface ReadingLine {
  /** The step that best stands for it, with the line's formula. */
  step: Statement;
  from: StepLink[];
  /** How many other steps it stands for. */
  folded: number;
  index: number;
  depth: number;
  /** How many lines the outline has under it. */
  inside: number;
  head: string;
  claim: Fragment[];
  reason: Fragment[];
  /** Weights and chains of equalities, a row each. */
  details: Fragment[][];
  steps: StepLink[];
}

export interface Reading {
  lines: ReadingLine[];
  /** The number of the first line here, from 0, and how many there are in all. */
  first: number;
  total: number;
  /** The line that stands for the step at the cursor, or -1. */
  current: number;
}

export interface Overview extends Omit<Statistics, "assumptions"> {
  verdict: Verdict;
  reason?: string;
  isDone: boolean;
  steps: Counts;
  decided: number;
  assumptions: { total: number; used: number; shown: Statement[] };
}

export type Tab = "step" | "graph" | "reading" | "summary";

export interface ViewRequest {
  tab: Tab;
  notation: Notation;
  offset: number;
  /** What the graph draws. By default the steps. */
  graphOf?: "argument" | "steps";
  /** For the graph of steps, the nodes whose neighbours were asked for. For the argument, the lines that are open. */
  expanded?: number[];
  /** For the reading: the first line wanted. */
  first?: number;
}

export interface View {
  step?: Inference;
  graph?: Graph;
  reading?: Reading;
  summary?: Overview;
}
