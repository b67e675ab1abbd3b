import { type CancellationToken, ProgressLocation, window } from "vscode";
import { WorkDoneProgress } from "vscode-languageclient";
import type { Server } from "./server";
import { asPlainText } from "./uris";

export interface Work {
  workDoneToken: string;
  token: CancellationToken;
  say: (message: string) => void;
}

/** Shows the server's progress, with a button to cancel. Undefined if the user does, or after showing an error. */
export function withProgress<Result>(
  server: Server,
  title: string,
  work: (handles: Work) => Promise<Result>,
): Thenable<Result | undefined> {
  const options = { location: ProgressLocation.Notification, title: asPlainText(title), cancellable: true };
  return window.withProgress(options, async (progress, token) => {
    const workDoneToken = `work-${Date.now()}-${Math.random()}`;
    let shown = 0;
    const listener = server.client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
      if (report.kind !== "report" || report.percentage === undefined) return;
      progress.report({ increment: report.percentage - shown, message: report.message ?? `${report.percentage}%` });
      shown = report.percentage;
    });
    try {
      return await work({ workDoneToken, token, say: (message) => progress.report({ message }) });
    } catch (error) {
      if (!token.isCancellationRequested) void window.showErrorMessage(asPlainText((error as Error).message));
      return undefined;
    } finally {
      listener.dispose();
    }
  });
}
