// Checks a proof from disk, for files that VS Code will not hand to an extension.
import { commands, type Disposable, ProgressLocation, TabInputText, Uri, window, workspace } from "vscode";
import { WorkDoneProgress } from "vscode-languageclient";
import type { FileResult } from "../../server/src/lsp/protocol";
import { isProof, LANGUAGE, POSSIBLE_EXTENSIONS, POSSIBLE_PROOF_NAME, urisInTabs } from "./documents";
import { FileResults } from "./file-results";
import type { Server } from "./server";
import { writeSlice } from "./slices";
import { asPlainText, fileName, savedUri, serverUri } from "./uris";

export const CHECK_FILE = "alethe.checkFile";
const SLICE = "Open a Failed Step's Slice";

/** The active tab has the URI even when its document is too large to be an editor's. */
async function fileToCheck(given: unknown): Promise<Uri | undefined> {
  if (given instanceof Uri) return savedUri(given);
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  if (
    input instanceof TabInputText &&
    (POSSIBLE_PROOF_NAME.test(input.uri.path) || window.activeTextEditor?.document.languageId === LANGUAGE)
  ) {
    return savedUri(input.uri);
  }
  return (
    await window.showOpenDialog({
      title: "Check Proof File",
      filters: { Alethe: [...POSSIBLE_EXTENSIONS, "gz"], "All files": ["*"] },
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

function verdictText(uri: Uri, { verdict, steps, diagnostics }: FileResult): string {
  const isChanged = workspace.textDocuments.some(
    (document) => document.isDirty && document.uri.toString() === uri.toString(),
  );
  const subject = `${fileName(uri)}${isChanged ? ", as it is saved," : ""} is ${verdict}`;
  const [first] = diagnostics;
  return steps.valid + steps.invalid + steps.unchecked === 0 && typeof first?.message === "string"
    ? `${subject}. ${first.message}`
    : `${subject}: ${steps.valid} steps valid, ${steps.invalid} invalid, ${steps.unchecked} unchecked.`;
}

export function registerFileCheck(server: Server): Disposable[] {
  const results = new FileResults(server);
  const check = async (given: unknown): Promise<void> => {
    const uri = await fileToCheck(given);
    if (!uri) return;
    let isOutdated = false;
    const listener = server.onOutdated((outdated) => {
      isOutdated ||= outdated.answer === "alethe/checkFile" && outdated.uri === uri.toString();
    });
    results.forget(uri.toString());
    const result = await checkWithProgress(server, uri);
    listener.dispose();
    if (!result) return;
    if (isOutdated) {
      const message = `${fileName(uri)} or its problem changed while it was being checked.`;
      return void window.showWarningMessage(asPlainText(message), "Check Again").then((again) => again && check(uri));
    }
    results.add(uri, result);
    if (result.diagnostics.length + (result.problem?.diagnostics.length ?? 0) > 0) {
      await commands.executeCommand("workbench.panel.markers.view.focus");
    }
    const message = asPlainText(verdictText(uri, result));
    const shown =
      result.verdict === "invalid"
        ? window.showErrorMessage(message, ...(result.failedSteps.length > 0 ? [SLICE] : []))
        : window.showInformationMessage(message);
    void shown.then((answer) => (answer ? offerSlice(server, uri, result) : undefined));
  };
  return [
    results,
    commands.registerCommand(CHECK_FILE, check),
    commands.registerCommand("alethe.sliceFailedStep", () => {
      const { latest } = results;
      return latest && offerSlice(server, latest.uri, latest.result);
    }),
    commands.registerCommand("alethe.clearFileResults", () => results.clear()),
    server.onOutdated(({ uri, answer }) => answer === "alethe/checkFile" && results.forget(uri)),
    // A new server would not say when they are outdated.
    server.onRestarted(() => results.clear()),
    workspace.onDidOpenTextDocument((document) => isProof(document) && results.hide(serverUri(document.uri))),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed) {
        const uri = input instanceof TabInputText && serverUri(input.uri);
        if (uri && !urisInTabs().some((open) => serverUri(open) === uri)) results.hide(uri);
      }
    }),
  ];
}
