// The report for people, in the manner of a compiler.
import { queryText } from "../features/explain/query-text";
import { reasonOf, type Report, type ReportedFinding } from "../features/explain/report";
import { type Row, type Statistics, total } from "../features/explain/statistics";
import { addTo } from "../syntax/arrays";
import type { Source } from "../syntax/source";
import { count } from "../terms/message";

export interface Subject {
  file: string;
  problem: string | undefined;
  source: Source;
  /** The entry that the report is about, in a file of certificates. */
  entry?: string;
  hasColour: boolean;
}

const SHOWN_ERRORS = 50;
const EXCERPT = 110;
const COLOURS = { invalid: 31, unchecked: 33, warning: 33, holey: 33, valid: 32, dim: 2 };

export function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

function paint({ hasColour }: Subject, colour: keyof typeof COLOURS, text: string): string {
  return hasColour ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** Text from a proof must not steer the terminal. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) => (character === "\t" ? " " : "?"));
}

function excerpt(subject: Subject, { kind, line, column, endLine, endColumn }: ReportedFinding): string[] {
  const { start, end } = subject.source.lineSpan(line - 1);
  if (start === end) return [];
  const from = end - start <= EXCERPT || column < EXCERPT / 2 ? 0 : column - 1 - 30;
  const lead = from > 0 ? "…" : "";
  const text = subject.source.slice(start + from, Math.min(end, start + from + EXCERPT));
  const length = Math.max(
    Math.min(endLine === line ? endColumn - column : Infinity, text.length - (column - 1 - from)),
    1,
  );
  const margin = String(line).padStart(5);
  return [
    `${paint(subject, "dim", `${margin} |`)} ${lead}${harmless(text)}${start + from + EXCERPT < end ? "…" : ""}`,
    `${paint(subject, "dim", `${" ".repeat(margin.length)} |`)} ${" ".repeat(lead.length + column - 1 - from)}${paint(subject, kind, "^".repeat(length))}`,
  ];
}

function describe(subject: Subject, finding: ReportedFinding, others: number, forTheRest: string): string[] {
  const { kind, step, rule, code, line, column } = finding;
  const [headline, ...details] = harmless(finding.message).split("\n");
  const where = step === undefined ? "" : harmless(`${step}${rule ? ` (${rule})` : ""}: `);
  const notes = finding.related.map(
    (note) =>
      `note: ${note.in === "problem" ? subject.problem : subject.file}:${note.line}:${note.column}: ${harmless(note.message)}`,
  );
  if (others > 0) {
    notes.push(
      `note: the same goes for ${count(others, code === "problem-error" ? "later error" : "later step")}${forTheRest}`,
    );
  }
  if (code === "no-problem") notes.push("note: put the problem beside the proof, or name it with --problem");
  return [
    `${subject.file}:${line}:${column}: ${paint(subject, kind, kind === "invalid" ? "error" : kind)}: ${where}${headline} ${paint(subject, "dim", `[${code}]`)}`,
    ...excerpt(subject, finding),
    ...[...details, ...notes].map((detail) => `        ${detail}`),
  ];
}

export function plainNote({ file }: Subject, { line, column, message }: ReportedFinding): string {
  return `${file}:${line}:${column}: note: ${harmless(message)}`;
}

/** Errors one by one, and one entry for each reason why steps are unchecked. */
export function plainFindings(
  subject: Subject,
  findings: readonly ReportedFinding[],
  forTheRest: string = "",
): string[] {
  const errors = findings.filter(({ kind }) => kind === "invalid");
  const groups = new Map<string, ReportedFinding[]>();
  for (const finding of findings) {
    // No entry has a problem, which is said once for the file.
    if (finding.kind !== "invalid" && !(subject.entry && finding.code === "no-problem")) {
      addTo(groups, reasonOf(finding.code, finding.rule), finding);
    }
  }
  return [
    ...errors.slice(0, SHOWN_ERRORS).flatMap((error) => describe(subject, error, 0, forTheRest)),
    ...(errors.length > SHOWN_ERRORS
      ? [`${subject.file}: ${count(errors.length - SHOWN_ERRORS, "more error")}${forTheRest}`]
      : []),
    ...[...groups.values()].flatMap((group) => describe(subject, group[0], group.length - 1, forTheRest)),
  ];
}

/** Every step that is left open, by its id. With no problem every assumption is, which is said once. */
export function plainList({ file }: Subject, findings: readonly ReportedFinding[]): string[] {
  const steps = findings.flatMap(({ step, rule, code }) =>
    step === undefined || code === "no-problem" ? [] : harmless(`${step} (${rule})`),
  );
  return steps.length === 0 ? [] : [`${file}: left open: ${steps.join(", ")}`];
}

export function plainReport(
  subject: Subject,
  { verdict, reason, steps, decided, findings, queries = [] }: Report,
): string[] {
  const lines = [
    ...plainFindings(subject, findings, "; --json lists them"),
    ...queries.map(
      (query) => `${subject.file}:${query.line}:1: note: this proof ${queryText(query, verdict === "valid")}`,
    ),
  ];
  const parts = [
    `${steps.valid} valid${decided > 0 ? ` (${count(decided, "hole or rewrite", "holes and rewrites")} decided)` : ""}`,
  ];
  if (steps.invalid > 0) parts.push(`${steps.invalid} invalid`);
  if (steps.unchecked > 0) parts.push(`${steps.unchecked} unchecked`);
  const all = steps.valid + steps.invalid + steps.unchecked;
  const tally =
    all === 0 || findings.some(({ code }) => code === "not-a-proof")
      ? ""
      : `, ${count(all, "step")}: ${parts.join(", ")}${reason === undefined ? "" : `, but ${reason}`}`;
  return [
    ...lines,
    `${subject.file}${subject.entry ? ` ${subject.entry}` : ""}: ${paint(subject, verdict, verdict)}${tally}`,
  ];
}

function table(title: string, rows: readonly Row[]): string[] {
  const width = rows.reduce((widest, { name }) => Math.max(widest, name.length), title.length);
  const line = (name: string, cells: (string | number)[]): string =>
    `  ${harmless(name).padEnd(width)}${cells.map((cell) => String(cell).padStart(11)).join("")}`;
  return rows.length === 0
    ? []
    : [
        "",
        line(title, ["steps", "valid", "invalid", "unchecked"]),
        ...rows.map((row) => line(row.name, [total(row), row.valid, row.invalid, row.unchecked])),
      ];
}

export function plainStatistics({ rules, holes, assumptions, unusedSteps }: Statistics): string[] {
  const used = `  assumptions used: ${assumptions.used.length} of ${assumptions.total}${assumptions.used.length > 0 ? `: ${harmless(assumptions.used.join(" "))}` : ""}`;
  return [
    ...table("rule", rules),
    ...table("hole", holes),
    "",
    used,
    `  steps that the refutation does not use: ${unusedSteps}`,
  ];
}
