// An argument as plain text and as Markdown.
import type { Proof } from "../../proof/proof";
import { addTo } from "../../syntax/arrays";
import { count } from "../../terms/message";
import type { ArgumentLine } from "../argument/telling";
import { depthOf, detailRows, sentenceOf, type Wording } from "../argument/text";
import { idOf } from "../show";
import { Formulas } from "./formulas";
import type { Formula } from "./model";

/** In subterms, for one formula. */
const TEXT_BUDGET = 2000;
/** A longer claim has its reason on the next line. */
const WIDEST_CLAIM = 64;

export interface TextOptions {
  /** How many levels of the outline to show. */
  levels: number;
  hasDetails: boolean;
}

function flat({ parts, label }: Formula): string {
  return parts
    ? parts.map((part) => (typeof part === "string" ? part : flat(part))).join("")
    : label === undefined
      ? ""
      : "…";
}

/** @param around What to put around the text of a formula. */
export function wordsAsText(
  formulas: Formulas,
  words: readonly Wording[],
  budget: number = TEXT_BUDGET,
  around: (text: string) => string = (text) => text,
): string {
  return words
    .map((word) =>
      typeof word === "string" ? word : "term" in word ? around(flat(formulas.term(word.term, budget))) : word.label,
    )
    .join("");
}

function shown(
  lines: readonly ArgumentLine[],
  levels: number,
): { line: ArgumentLine; depth: number; hidden: number }[] {
  let hidden = 0;
  return lines.flatMap((line) => {
    const depth = depthOf(line);
    if (depth >= levels) return (hidden++, []);
    const entry = { line, depth, hidden };
    hidden = 0;
    return entry;
  });
}

export function argumentAsText(
  proof: Proof,
  lines: readonly ArgumentLine[],
  { levels, hasDetails }: TextOptions,
): string[] {
  const formulas = new Formulas(proof, "brief", proof.source.length);
  const rows = shown(lines, levels).map((entry) => {
    const { head, claim, reason } = sentenceOf(proof, entry.line);
    const start = `${"  ".repeat(entry.depth)}${head.replace(/^Assume /, "Assume  ")}`;
    return {
      ...entry,
      left: [start, wordsAsText(formulas, claim)].filter((text) => text !== "").join("  "),
      right: wordsAsText(formulas, reason),
    };
  });
  const width = rows.reduce(
    (widest, { left, right }) => (right !== "" && left.length <= WIDEST_CLAIM ? Math.max(widest, left.length) : widest),
    0,
  );
  return rows.flatMap(({ line, depth, hidden, left, right }) => {
    const indent = " ".repeat(2 * depth + 5);
    return [
      ...(hidden > 0 ? [`${"  ".repeat(depth + 1)}… ${count(hidden, "line")}`] : []),
      ...(right === ""
        ? [left]
        : left.length <= WIDEST_CLAIM
          ? [`${left.padEnd(width)}    ${right}`]
          : [left, `${indent}    ${right}`]),
      ...(hasDetails ? detailRows(proof.terms, line).map((row) => `${indent}| ${wordsAsText(formulas, row)}`) : []),
      ...(hasDetails && line.kind !== "assumption" && line.steps.length > 0
        ? [`${indent}| steps: ${line.steps.map((step) => idOf(proof, step)).join(" ")}`]
        : []),
    ];
  });
}

/** A list, nested as the outline is. Each formula is a code span, so nothing in it is markup. */
export function argumentAsMarkdown(proof: Proof, lines: readonly ArgumentLine[]): string {
  const formulas = new Formulas(proof, "brief", proof.source.length);
  const escaped = (text: string): string => text.replace(/[\\`*_[\]<>&|~#!$]/g, "\\$&").replace(/\s/g, " ");
  const span = (text: string): string => {
    const fence = "`".repeat(
      1 + (text.match(/`+/g) ?? []).reduce((longest, { length }) => Math.max(longest, length), 0),
    );
    return `${fence}${fence.length > 1 ? " " : ""}${text.replace(/\s/g, " ")}${fence.length > 1 ? " " : ""}${fence}`;
  };
  const markup = (words: readonly Wording[]): string =>
    wordsAsText(
      formulas,
      words.map((word) => (typeof word === "string" ? escaped(word) : "term" in word ? word : escaped(word.label))),
      TEXT_BUDGET,
      span,
    );
  const children = new Map<ArgumentLine | undefined, ArgumentLine[]>();
  for (const line of lines) addTo(children, line.parent, line);
  const items = (parent: ArgumentLine | undefined, indent: string): string[] =>
    (children.get(parent) ?? []).flatMap((line) => {
      const { head, claim, reason } = sentenceOf(proof, line);
      return [
        `${indent}- ${[`**${escaped(head)}**`, markup(claim), reason.length > 0 ? `— ${markup(reason)}` : ""].filter((text) => text !== "").join(" ")}`,
        ...items(line, `${indent}  `),
      ];
    });
  return `${items(undefined, "").join("\n")}\n`;
}
