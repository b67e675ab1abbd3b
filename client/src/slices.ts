import { commands, type Disposable, ProgressLocation, Uri, ViewColumn, window } from "vscode";
import type { SliceRequest } from "../../server/src/lsp/protocol";
import { proofEditor } from "./documents";
import { writeBeside } from "./new-files";
import type { Server } from "./server";
import { asPlainText, serverUri } from "./uris";

export async function writeSlice(server: Server, request: SliceRequest): Promise<void> {
  try {
    const { name, proof, problem } = await window.withProgress(
      { location: ProgressLocation.Window, title: "Slicing" },
      () => server.request("alethe/slice", request),
    );
    const places = await writeBeside(
      Uri.parse(request.uri),
      name,
      { ".alethe": proof, ".smt2": problem },
      "Save the slice",
    );
    if (places) await window.showTextDocument(places[0], { viewColumn: ViewColumn.Active, preview: false });
  } catch (error) {
    void window.showErrorMessage(asPlainText((error as Error).message));
  }
}

export function registerSlices(server: Server): Disposable[] {
  const atCursor = async (asQuery: boolean): Promise<void> => {
    const editor = proofEditor();
    if (editor) {
      await writeSlice(server, {
        uri: serverUri(editor.document.uri),
        position: server.client.code2ProtocolConverter.asPosition(editor.selection.active),
        asQuery,
      });
    }
  };
  return [
    commands.registerCommand("alethe.sliceStep", () => atCursor(false)),
    commands.registerCommand("alethe.writeQuery", () => atCursor(true)),
  ];
}
