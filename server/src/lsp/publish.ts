// The background task of one version of a proof: replay it, and tell the client.
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import { notesFor } from "../features/explain/diagnostics";
import { runsOf } from "../features/explain/marks";
import { ownErrors } from "../features/explain/problem-notes";
import { queryOf } from "../features/explain/report";
import { fillersOf } from "../features/slice/filler";
import type { Finding } from "../replay/finding";
import type { Replay } from "../replay/replay";
import { summarise, type Summary } from "../replay/summary";
import type { Client } from "./client";
import { diagnosticOf, type Located, rangeOf } from "./convert";
import type { OpenProof } from "./open-proof";
import type { ProofStatus } from "./protocol";

/** A quick replay reports once, at its end, so that nothing flickers. */
const FIRST_REPORT_MILLISECONDS = 40;
const REPORT_MILLISECONDS = 250;
const MOST_FADED = 250;

export function* diagnosticsFor(
  client: Client,
  located: Located,
  { proof }: Replay,
  findings: readonly Finding[],
): Generator<undefined, Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const note of notesFor(proof, findings, client.settings.maxErrors)) {
    diagnostics.push(diagnosticOf(located, note, client));
    yield;
  }
  return diagnostics;
}

/** Our own client fades through `alethe/marks`, which has no limit. */
function unusedSteps(
  { settings, capabilities, isAletheClient }: Client,
  open: OpenProof,
  { proof }: Replay,
): Diagnostic[] {
  const canFade = capabilities.textDocument?.publishDiagnostics?.tagSupport?.valueSet.includes(
    DiagnosticTag.Unnecessary,
  );
  if (!canFade || isAletheClient || !settings.fadeUnusedSteps) return [];
  return runsOf(proof, ({ index }) => !open.isNeeded(index), MOST_FADED).map((span) => ({
    range: rangeOf(open.source, span),
    severity: DiagnosticSeverity.Hint,
    tags: [DiagnosticTag.Unnecessary],
    source: "alethe",
    message: "The refutation does not use this.",
  }));
}

function fileWarning(code: string, message: string): Diagnostic {
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
  return { range, severity: DiagnosticSeverity.Warning, source: "alethe", code, message };
}

function sendBlankStatus({ connection }: Client, { uri, version, revision, problem }: OpenProof, done: boolean): void {
  const status: ProofStatus = {
    uri,
    version,
    revision,
    done,
    verdict: "holey",
    steps: { valid: 0, invalid: 0, unchecked: 0, pending: 0 },
    decided: 0,
    progress: Number(done),
    problem: problem?.uri ?? null,
  };
  void connection.sendNotification("alethe/status", status);
}

export function withdrawVerdict(client: Client, open: OpenProof): void {
  sendBlankStatus(client, open, false);
}

export function publishFailure(client: Client, open: OpenProof, error: unknown): void {
  const diagnostics = [fileWarning("internal-error", `The checker failed on this file: ${String(error)}`)];
  void client.connection.sendDiagnostics({ uri: open.uri, version: open.version, diagnostics });
  sendBlankStatus(client, open, true);
}

export function* publishing(client: Client, open: OpenProof, replay: Replay): Generator<undefined, void> {
  const { connection } = client;
  const { uri, version, revision } = open;
  const sendStatus = ({ verdict, reason, steps, decided, answers, findings }: Summary, done: boolean): void => {
    const problemErrors = ownErrors(replay.proof).filter(({ isCertain }) => isCertain).length;
    const fillers = fillersOf(replay.proof, findings).size;
    const status: ProofStatus = {
      uri,
      version,
      revision,
      done,
      verdict,
      ...(done && reason !== undefined && { reason }),
      steps,
      decided,
      progress: replay.progress,
      problem: open.problem?.uri ?? null,
      ...(answers.length > 0 && { queries: answers.map((answer) => queryOf(replay.proof, answer)) }),
      ...(problemErrors > 0 && { problemErrors }),
      ...(fillers > 0 && { fillers }),
    };
    void connection.sendNotification("alethe/status", status);
  };
  let nextReport = performance.now() + FIRST_REPORT_MILLISECONDS;
  let shownErrors = 0;
  while (!replay.isDone) {
    replay.work();
    // Indexing the lines as the reader passes them spares the first request a long pause.
    open.source.positionAt(replay.proof.readEnd);
    if (performance.now() > nextReport && !replay.isDone) {
      const summary = summarise(replay);
      const errors = Math.min(
        summary.findings.filter(({ fault }) => fault.severity === "invalid").length,
        client.settings.maxErrors,
      );
      if (errors > shownErrors) {
        void connection.sendDiagnostics({
          uri,
          version,
          diagnostics: yield* diagnosticsFor(client, open, replay, summary.findings),
        });
      }
      shownErrors = errors;
      sendStatus(summary, false);
      nextReport = performance.now() + REPORT_MILLISECONDS;
    }
    yield;
  }
  const summary = summarise(replay);
  const diagnostics = yield* diagnosticsFor(client, open, replay, summary.findings);
  if (open.failure) diagnostics.unshift(fileWarning("problem-error", open.failure));
  void connection.sendDiagnostics({
    uri,
    version,
    diagnostics: [...diagnostics, ...unusedSteps(client, open, replay)],
  });
  sendStatus(summary, true);
}
