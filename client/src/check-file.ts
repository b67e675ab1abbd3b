// Checks a proof from disk, for files that VS Code will not hand to an extension.
import { commands, type Disposable, languages, ProgressLocation, TabInputText, Uri, window, workspace } from "vscode";
import { WorkDoneProgress } from "vscode-languageclient";
import type { FileResult } from "../../server/src/lsp/protocol";
import { LANGUAGE, type Server } from "./server";
import { writeSlice } from "./slices";
import { asPlainText, fileName } from "./uris";

export const CHECK_FILE = "alethe.checkFile";
const SLICE = "Open a Failed Step's Slice";

/** The active tab has the URI even when its document is too large to be an editor's. */
async function fileToCheck(given: unknown): Promise<Uri | undefined> {
  if (given instanceof Uri) return given;
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  if (
    input instanceof TabInputText &&
    (/\.(alethe|proof)$/.test(input.uri.path) || window.activeTextEditor?.document.languageId === LANGUAGE)
  ) {
    return input.uri;
  }
  return (
    await window.showOpenDialog({
      title: "Check Proof File",
      filters: { Alethe: ["alethe", "proof"], "All files": ["*"] },
    })
  )?.[0];
}

/** Undefined if the user cancels. */
function checkWithProgress(server: Server, uri: Uri): Thenable<FileResult | undefined> {
  const options = {
    location: ProgressLocation.Notification,
    title: asPlainText(`Checking ${fileName(uri)}`),
    cancellable: true,
  };
  return window.withProgress(options, async (progress, token) => {
    const workDoneToken = `check-${Date.now()}-${Math.random()}`;
    let shown = 0;
    const listener = server.client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
      if (report.kind !== "report" || report.percentage === undefined) return;
      progress.report({ increment: report.percentage - shown, message: `${report.percentage}%` });
      shown = report.percentage;
    });
    try {
      return await server.request("alethe/checkFile", { uri: uri.toString(), workDoneToken }, token);
    } catch (error) {
      if (!token.isCancellationRequested) void window.showErrorMessage(asPlainText((error as Error).message));
      return undefined;
    } finally {
      listener.dispose();
    }
  });
}

async function offerSlice(server: Server, uri: Uri, { failedSteps }: FileResult): Promise<void> {
  const items = failedSteps.map(({ id, rule, line, message }) => ({
    label: id,
    description: `${rule}, line ${line + 1}`,
    detail: message,
  }));
  const picked = items.length === 1 ? items[0] : await window.showQuickPick(items, { title: SLICE });
  if (picked) await writeSlice(server, { uri: uri.toString(), step: picked.label });
}

export function registerFileCheck(server: Server): Disposable[] {
  const problems = languages.createDiagnosticCollection("alethe-files");
  let latest: { uri: Uri; result: FileResult } | undefined;
  const check = async (given: unknown): Promise<void> => {
    const uri = await fileToCheck(given);
    const result = uri && (await checkWithProgress(server, uri));
    if (!uri || !result) return;
    latest = { uri, result };
    const { verdict, steps, diagnostics, failedSteps } = result;
    // An open document has the server's live diagnostics already.
    const isOpen = workspace.textDocuments.some(
      (document) => document.uri.toString() === uri.toString() && document.languageId === LANGUAGE,
    );
    problems.set(
      uri,
      isOpen ? [] : server.links.withLines(await server.client.protocol2CodeConverter.asDiagnostics(diagnostics)),
    );
    if (diagnostics.length > 0) await commands.executeCommand("workbench.panel.markers.view.focus");
    await commands.executeCommand("setContext", "alethe.hasFailedFile", failedSteps.length > 0);
    const message = asPlainText(
      `${fileName(uri)} is ${verdict}: ${steps.valid} steps valid, ${steps.invalid} invalid, ${steps.unchecked} unchecked.`,
    );
    const shown =
      failedSteps.length > 0 ? window.showErrorMessage(message, SLICE) : window.showInformationMessage(message);
    void shown.then((answer) => (answer ? offerSlice(server, uri, result) : undefined));
  };
  return [
    problems,
    commands.registerCommand(CHECK_FILE, check),
    commands.registerCommand("alethe.sliceFailedStep", () => latest && offerSlice(server, latest.uri, latest.result)),
    workspace.onDidOpenTextDocument(({ uri, languageId }) => languageId === LANGUAGE && problems.delete(uri)),
  ];
}
