// From the core's offsets and notes to the protocol's ranges and diagnostics.
import { type Diagnostic, DiagnosticSeverity, type Location, type Range } from "vscode-languageserver";
import type { Note } from "../features/explain/diagnostics";
import type { Target } from "../features/navigate/definition";
import type { Source, Span } from "../syntax/source";
import type { Client } from "./client";
import type { ProblemFile } from "./files";

/** A proof with its problem, each under its URI. */
export interface Located {
  uri: string;
  source: Source;
  problem?: ProblemFile;
}

export function rangeOf(source: Source, { start, end }: Span): Range {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

export function spanOf(source: Source, { start, end }: Range): Span {
  const [from, to] = [source.offsetAt(start), source.offsetAt(end)];
  return { start: Math.min(from, to), end: Math.max(from, to) };
}

export function locationOf(proof: Located, { span, isInProblem }: Target): Location {
  const { uri, source } = isInProblem && proof.problem ? proof.problem : proof;
  return { uri, range: rangeOf(source, span) };
}

export function diagnosticOf(proof: Located, note: Note, { capabilities, host }: Client): Diagnostic {
  const { relatedInformation, codeDescriptionSupport } = capabilities.textDocument?.publishDiagnostics ?? {};
  const page = host.diagnosticsPage;
  const { code, links } = note;
  return {
    range: rangeOf(proof.source, note.span),
    severity: note.severity === "invalid" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "alethe",
    code,
    codeDescription: code && page && codeDescriptionSupport ? { href: `${page}#${code}` } : undefined,
    message: note.text,
    relatedInformation:
      relatedInformation && links.length > 0
        ? links.map((link) => ({ location: locationOf(proof, link), message: link.note }))
        : undefined,
  };
}
