// The result of a whole check as plain data: what `alethe check --json` prints and the library returns.
import type { Code } from "../../proof/codes";
import type { Command } from "../../proof/command";
import type { Severity } from "../../proof/fault";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import type { Answer } from "../../replay/answers";
import type { Finding } from "../../replay/finding";
import type { Replay } from "../../replay/replay";
import { summarise, type Summary, type Verdict } from "../../replay/summary";
import type { Problem } from "../../smtlib/script/problem";
import type { Source, Span } from "../../syntax/source";
import { Word } from "../../syntax/words";
import { ruleOf } from "../show";
import { ANALYSED, explain } from "./explain";
import type { ReportedQuery } from "./query-text";

/** Lines and columns count from 1, in UTF-16 code units. */
export interface ReportedFinding {
  kind: Severity;
  /** Absent for a fault of the whole file. */
  step?: string;
  rule?: string;
  code: Code;
  message: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  related: { in: "proof" | "problem"; line: number; column: number; message: string }[];
}

export interface Report {
  verdict: Verdict;
  /** Why the verdict is not valid, where the counts of steps do not show that. */
  reason?: string;
  steps: { valid: number; invalid: number; unchecked: number };
  /** How many of the valid steps are holes or rewrites that a decision procedure proved. */
  decided: number;
  findings: ReportedFinding[];
  /** Present only if the problem has several `check-sat` commands. */
  queries?: ReportedQuery[];
}

function stepOf(proof: Proof, { command, isOfFile }: Finding): { step?: string; rule?: string } {
  if (!command || isOfFile || command.kind > Kind.Anchor || command.id === Word.none) return {};
  return { step: proof.terms.names.text(command.id), rule: kindOrRule(proof, command) };
}

function kindOrRule(proof: Proof, command: Command): string | undefined {
  return command.kind === Kind.Assume
    ? "assume"
    : command.kind === Kind.Anchor
      ? "anchor"
      : ruleOf(proof, command) || undefined;
}

export function queryOf({ source, problem }: Proof, { first, query }: Answer): ReportedQuery {
  const { queries, source: script } = problem as Problem;
  return {
    line: source.positionAt(first.start).line + 1,
    checkSat: query + 1,
    checkSats: queries.length,
    problemLine: script.positionAt(queries[query].span.start).line + 1,
  };
}

export function reportedPlace(
  source: Source,
  span: Span,
): Pick<ReportedFinding, "line" | "column" | "endLine" | "endColumn"> {
  const [start, end] = [source.positionAt(span.start), source.positionAt(span.end)];
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

export function reportedFindings(
  { proof, source, problem, options }: Replay,
  findings: readonly Finding[],
): ReportedFinding[] {
  // Analysing an error takes a search.
  let errors = options.elaborated ? ANALYSED : 0;
  return findings.map((finding): ReportedFinding => {
    const { severity, code } = finding.fault;
    const { span, text, links } = explain(proof, finding, severity === "invalid" && errors++ < ANALYSED);

    const related = links.map((link) => {
      const { line, character } = (link.isInProblem && problem ? problem : source).positionAt(link.span.start);
      return {
        in: link.isInProblem ? "problem" : "proof",
        line: line + 1,
        column: character + 1,
        message: link.note,
      } as const;
    });
    return { kind: severity, ...stepOf(proof, finding), code, message: text, ...reportedPlace(source, span), related };
  });
}

export function report(replay: Replay): Report {
  return reportOf(replay, summarise(replay.finish()));
}

export function reportOf(replay: Replay, { verdict, reason, steps, decided, findings, answers }: Summary): Report {
  return {
    verdict,
    ...(reason !== undefined && { reason }),
    steps: { valid: steps.valid, invalid: steps.invalid, unchecked: steps.unchecked },
    decided,
    findings: reportedFindings(replay, findings),
    ...(answers.length > 0 && { queries: answers.map((answer) => queryOf(replay.proof, answer)) }),
  };
}

/** Findings that are no errors are gathered, one group for each reason. */
export function reasonOf(code: Code, rule: string | undefined): string {
  return code === "unknown-rule" || code === "undecided" || code === "departure" ? `${code} ${rule}` : code;
}
