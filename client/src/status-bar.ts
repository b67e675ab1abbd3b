import { type Disposable, StatusBarAlignment, ThemeColor, Uri, window } from "vscode";
import { queryText } from "../../server/src/features/explain/query-text";
import type { ProofStatus } from "../../server/src/lsp/protocol";
import { proofEditor, type Server } from "./server";
import { fileName } from "./uris";

const LISTED_PROOFS = 8;

function label({ done, verdict, steps, progress }: ProofStatus): string {
  if (!done) {
    return `$(sync~spin) Alethe: checking ${Math.floor(progress * 100)}%${steps.invalid > 0 ? `, ${steps.invalid} failed` : ""}`;
  }
  if (verdict === "valid") return "$(pass) Alethe: valid";
  if (verdict === "holey") return `$(warning) Alethe: holey, ${steps.unchecked} unchecked`;
  return `$(error) Alethe: invalid${steps.invalid > 0 ? `, ${steps.invalid} failed` : ""}`;
}

function details({ verdict, steps, decided, problem, queries = [] }: ProofStatus): string {
  const counts = `${steps.valid} valid${decided > 0 ? ` (${decided} holes and rewrites decided)` : ""}, ${steps.invalid} invalid, ${steps.unchecked} unchecked`;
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
    item.text = status ? label(status) : "$(sync~spin) Alethe";
    item.tooltip = status && details(status);
    item.backgroundColor = status?.verdict === "invalid" ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    item.command = status?.steps.invalid
      ? "alethe.nextFailedStep"
      : status?.verdict === "invalid"
        ? "workbench.actions.view.problems"
        : status?.steps.unchecked
          ? "alethe.nextUncheckedStep"
          : "alethe.openProofView";
    item.show();
  };
  update();
  return [
    item,
    server.onStatus(update),
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeVisibleTextEditors(update),
  ];
}
