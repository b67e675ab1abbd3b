// Checks a proof from disk, for files that VS Code will not hand to an extension.
import { commands, type Disposable, TabInputText, type Uri, window, workspace } from "vscode";
import type { FileResult } from "../../server/src/lsp/protocol";
import { chosenProof } from "./chosen-proof";
import { isProof, urisInTabs } from "./documents";
import { FileResults } from "./file-results";
import { withProgress } from "./progress";
import type { Server } from "./server";
import { writeSlice } from "./slices";
import { asPlainText, fileName, serverUri } from "./uris";

export const CHECK_FILE = "alethe.checkFile";
const SLICE = "Open a Failed Step's Slice";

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
    const uri = await chosenProof(given, "Check Proof File");
    if (!uri) return;
    let isOutdated = false;
    const listener = server.onOutdated((outdated) => {
      isOutdated ||= outdated.answer === "alethe/checkFile" && outdated.uri === uri.toString();
    });
    results.forget(uri.toString());
    const result = await withProgress(server, `Checking ${fileName(uri)}`, ({ workDoneToken, token }) =>
      server.request("alethe/checkFile", { uri: uri.toString(), workDoneToken }, token),
    );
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
