// The lines of the argument that the outline has open.
import type { Command } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import type { ArgumentLine } from "../argument/telling";
import { depthOf, detailRows, sentenceOf, type Wording, worstStatus } from "../argument/text";
import { STATUS_NAMES } from "../explain/statistics";
import { wordsAsText } from "./argument-text";
import { BUDGET, type Formulas, linkTo } from "./formulas";
import type { Fragment, Graph, GraphNode, Reading, ReadingLine, StepLink, ViewRequest } from "./model";

const MOST_LINES = 600;
const MOST_STEPS = 60;
const MOST_NODES = 200;
const NODE_BUDGET = 40;

function isWithin({ start, end }: Command, offset: number): boolean {
  return start <= offset && offset <= end;
}

function visible(lines: readonly ArgumentLine[], expanded: readonly number[]): ArgumentLine[] {
  const open = new Set(expanded);
  const isShown = ({ parent }: ArgumentLine): boolean => !parent || (open.has(parent.index) && isShown(parent));
  return lines.filter(isShown);
}

/** The line itself if it is on show, or else the one under which it is folded. */
function shownFor(line: ArgumentLine, shown: ReadonlySet<ArgumentLine>): ArgumentLine {
  return shown.has(line) || !line.parent ? line : shownFor(line.parent, shown);
}

function currentLine(lines: readonly ArgumentLine[], shown: readonly ArgumentLine[], offset: number): number {
  const line = lines.find(({ steps }) => steps.some((step) => isWithin(step, offset)));
  return line ? shown.indexOf(shownFor(line, new Set(shown))) : -1;
}

/** A link to the step that best stands for the line. */
function linkFor(proof: Proof, line: ArgumentLine, fallback: Command): StepLink {
  const isFirst =
    line.kind === "assumption" || line.kind === "instance" || line.kind === "witness" || line.kind === "part";
  return { ...linkTo(proof, line.steps.at(isFirst ? 0 : -1) ?? fallback), status: STATUS_NAMES[worstStatus(line)] };
}

function foldedCounts(lines: readonly ArgumentLine[]): Map<ArgumentLine, number> {
  const counts = new Map<ArgumentLine, number>();
  for (const line of lines) {
    for (let { parent } = line; parent; parent = parent.parent) counts.set(parent, (counts.get(parent) ?? 0) + 1);
  }
  return counts;
}

export function readingOf(
  proof: Proof,
  lines: readonly ArgumentLine[],
  { offset, expanded = [], first = 0 }: ViewRequest,
  formulas: Formulas,
): Reading {
  const shown = visible(lines, expanded);
  const counts = foldedCounts(lines);
  const fallback = lines[lines.length - 1].steps[0];
  const pathTo = ({ parent }: ArgumentLine): number[] => (parent ? [parent.index, ...pathTo(parent)] : []);
  const pieces = (words: readonly Wording[]): Fragment[] =>
    words.map((word) =>
      typeof word === "string"
        ? word
        : "term" in word
          ? formulas.term(word.term)
          : { cites: word.index, label: word.label, path: pathTo(word) },
    );
  const start = Math.max(Math.min(first, shown.length - 1), 0);
  const entries = shown.slice(start, start + MOST_LINES).map((line): ReadingLine => {
    const { head, claim, reason } = sentenceOf(proof, line);
    const isWhole = line.kind !== "contradiction";
    return {
      step: {
        ...linkFor(proof, line, fallback),
        clause: isWhole ? [formulas.term(line.formula, line.conjuncts ? 12 : BUDGET)] : [],
        omitted: 0,
      },
      from: line.cites.map((source) => linkFor(proof, source, fallback)),
      folded: Math.max(line.steps.length - 1, 0),
      index: line.index,
      depth: depthOf(line),
      inside: counts.get(line) ?? 0,
      head,
      claim: pieces(claim),
      reason: pieces(reason),
      details: [
        ...(line.conjuncts ? [[formulas.term(line.formula)]] : []),
        ...detailRows(proof.terms, line).map(pieces),
      ],
      steps: line.steps.slice(-MOST_STEPS).map((step) => linkTo(proof, step)),
    };
  });
  return { lines: entries, first: start, total: shown.length, current: currentLine(lines, shown, offset) };
}

/** The same lines, each with an edge from those that it cites. */
export function argumentGraph(
  proof: Proof,
  lines: readonly ArgumentLine[],
  { offset, expanded = [] }: ViewRequest,
  formulas: Formulas,
): Graph {
  const shown = visible(lines, expanded).slice(-MOST_NODES);
  const isShown = new Set(shown);
  const counts = foldedCounts(lines);
  const fallback = lines[lines.length - 1].steps[0];
  const nodes = shown.map((line): GraphNode => {
    const { head, claim, reason } = sentenceOf(proof, line);
    const isFolded = counts.has(line) && !expanded.includes(line.index);
    const [formula, why] = [claim, reason].map((words) => wordsAsText(formulas, words, NODE_BUDGET));
    return {
      ...linkFor(proof, line, fallback),
      key: line.index,
      id: head,
      rule: why,
      formula,
      summary: `${head}  ${formula}  ${why}`,
      size: isFolded ? counts.get(line) : undefined,
      hasMore: isFolded,
    };
  });
  const edges = new Map<string, [number, number]>();
  for (const line of lines) {
    for (const source of line.cites) {
      const [from, to] = [source, line].map((end) => shownFor(end, isShown));
      if (from !== to && isShown.has(from) && isShown.has(to)) {
        edges.set(`${from.index} ${to.index}`, [from.index, to.index]);
      }
    }
  }
  return {
    centre: shown.at(Math.max(currentLine(lines, shown, offset), -1))?.index ?? 0,
    nodes,
    edges: [...edges.values()],
  };
}
