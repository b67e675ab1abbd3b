import { commands, type Disposable, window } from "vscode";
import { proofEditor, putCursor } from "./documents";
import { isOvertaken, type Server } from "./server";
import { serverUri } from "./uris";

async function goToNext(server: Server, status: "invalid" | "unchecked"): Promise<void> {
  const editor = proofEditor();
  if (!editor) return;
  const { client } = server;
  const { document, viewColumn } = editor;
  const { version } = document;
  const position = client.code2ProtocolConverter.asPosition(editor.selection.active);
  const found = await server
    .request("alethe/next", { uri: serverUri(document.uri), position, status })
    .catch((error: unknown) => (isOvertaken(error) ? undefined : Promise.reject(error as Error)));
  // The user has typed on, and would not want the cursor taken away.
  if (found === undefined || document.version !== version) return;
  if (!found) {
    return void window.showInformationMessage(
      `No step ${server.statusOf(document)?.done ? "is" : "so far is"} ${status}.`,
    );
  }
  const shown = editor === window.activeTextEditor ? editor : await window.showTextDocument(document, viewColumn);
  putCursor(shown, client.protocol2CodeConverter.asPosition(found.start));
}

export function registerNextStep(server: Server): Disposable[] {
  return [
    commands.registerCommand("alethe.nextFailedStep", () => goToNext(server, "invalid")),
    commands.registerCommand("alethe.nextUncheckedStep", () => goToNext(server, "unchecked")),
  ];
}
