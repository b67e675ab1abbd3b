import { commands, type Disposable, Selection, TextEditorRevealType, window } from "vscode";
import { proofEditor, type Server } from "./server";

async function goToNext(server: Server, status: "invalid" | "unchecked"): Promise<void> {
  const editor = proofEditor();
  if (!editor) return;
  const { client } = server;
  const position = client.code2ProtocolConverter.asPosition(editor.selection.active);
  const found = await server.request("alethe/next", { uri: editor.document.uri.toString(), position, status });
  if (!found) {
    return void window.showInformationMessage(
      `No step ${server.statusOf(editor.document)?.done ? "is" : "so far is"} ${status}.`,
    );
  }
  const range = client.protocol2CodeConverter.asRange(found);
  await window.showTextDocument(editor.document, editor.viewColumn);
  editor.selection = new Selection(range.start, range.start);
  editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
}

export function registerNextStep(server: Server): Disposable[] {
  return [
    commands.registerCommand("alethe.nextFailedStep", () => goToNext(server, "invalid")),
    commands.registerCommand("alethe.nextUncheckedStep", () => goToNext(server, "unchecked")),
  ];
}
