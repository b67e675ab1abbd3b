import { type Disposable, StatusBarAlignment, ThemeColor, Uri, window, workspace } from "vscode";
import { queryText } from "../../server/src/features/explain/query-text";
import type { ProofStatus } from "../../server/src/lsp/protocol";
import { count } from "../../server/src/terms/message";
import { isProof, proofEditor } from "./documents";
import type { Server } from "./server";
import { fileName } from "./uris";

const LISTED_PROOFS = 8;
/** The verdict on an edit mostly comes sooner than this, and then nothing flickers. */
const GRACE_MILLISECONDS = 100;

function label(
  { done, verdict, reason, steps, progress, problemErrors, fillers = 0 }: ProofStatus,
  kernel: string | undefined,
): string {
  if (kernel) return `$(${kernel.startsWith("certified") ? "verified-filled" : "error"}) Alethe: ${kernel}`;
  if (!done) {
    return `$(sync~spin) Alethe: checking ${Math.floor(progress * 100)}%${steps.invalid > 0 ? `, ${steps.invalid} failed` : ""}`;
  }
  const unchecked = steps.unchecked - fillers;
  const parts = [
    verdict === "valid"
      ? "$(pass) Alethe: valid"
      : verdict === "holey"
        ? "$(warning) Alethe: holey"
        : "$(error) Alethe: invalid",
    steps.invalid > 0 && `${steps.invalid} failed`,
    verdict === "holey" && unchecked > 0 && `${unchecked} unchecked`,
    verdict === "holey" && fillers > 0 && "a slice",
    problemErrors ? `${count(problemErrors, "error")} in the problem` : reason,
  ];
  return parts.filter(Boolean).join(", ");
}

function commandFor({ verdict, steps, problemErrors, fillers = 0 }: ProofStatus): string {
  if (steps.invalid > 0) return "alethe.nextFailedStep";
  if (verdict === "invalid" || problemErrors) return "workbench.actions.view.problems";
  return steps.unchecked > fillers ? "alethe.nextUncheckedStep" : "alethe.openProofView";
}

function details({ verdict, steps, decided, problem, fillers, queries = [] }: ProofStatus): string {
  const counts = `${steps.valid} valid${decided > 0 ? ` (${decided} holes and rewrites decided)` : ""}, ${steps.invalid} invalid, ${steps.unchecked} unchecked${fillers ? ` (${fillers} standing for the rest of the proof)` : ""}`;
  const about = queries
    .slice(0, LISTED_PROOFS)
    .map((query) => `The proof at line ${query.line} ${queryText(query, verdict === "valid")}`);
  const more =
    queries.length > LISTED_PROOFS ? [`and ${queries.length - LISTED_PROOFS} more: hover a proof's last step`] : [];
  return [counts, problem ? `Problem: ${fileName(Uri.parse(problem))}` : "No problem file", ...about, ...more].join(
    "\n",
  );
}

export function showStatus(server: Server): Disposable[] {
  const item = window.createStatusBarItem("alethe.status", StatusBarAlignment.Left);
  item.name = "Alethe verdict";
  const update = (): void => {
    const editor = proofEditor();
    if (!editor) return item.hide();
    const status = server.statusOf(editor.document);
    const kernel = status && server.kernelVerdictOf(status.uri);
    item.text = status ? label(status, kernel) : "$(sync~spin) Alethe";
    item.tooltip = status && details(status);
    item.backgroundColor = status?.verdict === "invalid" ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    item.command = status ? commandFor(status) : "alethe.openProofView";
    item.show();
  };
  update();
  return [
    item,
    server.onStatus(update),
    workspace.onDidChangeTextDocument(({ document }) => isProof(document) && setTimeout(update, GRACE_MILLISECONDS)),
    workspace.onDidOpenTextDocument(update),
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeVisibleTextEditors(update),
  ];
}
