import { commands, type Disposable, ProgressLocation, Uri, ViewColumn, window, workspace } from "vscode";
import type { SliceRequest } from "../../server/src/lsp/protocol";
import { proofEditor } from "./documents";
import type { Server } from "./server";
import { asPlainText, fileName, folderOf, serverUri, sizeOf } from "./uris";

/** Where to write files of one name with these extensions. Nothing is overwritten unless the user says so. */
async function placesFor(proof: Uri, name: string, extensions: string[]): Promise<Uri[] | undefined> {
  const folder = folderOf(proof);
  const chosen = folder
    ? Uri.joinPath(folder, name)
    : await window.showSaveDialog({
        title: "Save the slice",
        defaultUri: workspace.workspaceFolders && Uri.joinPath(workspace.workspaceFolders[0].uri, name + extensions[0]),
      });
  if (!chosen) return undefined;
  const places = (suffix: string): Uri[] =>
    extensions.map((extension) =>
      chosen.with({ path: chosen.path.replace(/\.(alethe|smt2)$/, "") + suffix + extension }),
    );
  const existing = async (uris: Uri[]): Promise<Uri | undefined> =>
    uris[(await Promise.all(uris.map(sizeOf))).findIndex((size) => size !== undefined)];
  const taken = await existing(places(""));
  if (!taken) return places("");
  const answer = await window.showWarningMessage(
    `${fileName(taken)} exists.`,
    { modal: true },
    "Keep Both",
    "Overwrite",
  );
  if (answer !== "Keep Both") return answer && places("");
  let copy = 2;
  while (await existing(places(`-${copy}`))) copy++;
  return places(`-${copy}`);
}

export async function writeSlice(server: Server, request: SliceRequest): Promise<void> {
  try {
    const { name, proof, problem } = await window.withProgress(
      { location: ProgressLocation.Window, title: "Slicing" },
      () => server.request("alethe/slice", request),
    );
    const files = Object.entries({ ".alethe": proof, ".smt2": problem }).filter(([, text]) => text !== undefined);
    const places = await placesFor(
      Uri.parse(request.uri),
      name,
      files.map(([extension]) => extension),
    );
    if (!places) return;
    await Promise.all(places.map((uri, at) => workspace.fs.writeFile(uri, new TextEncoder().encode(files[at][1]))));
    await window.showTextDocument(places[0], { viewColumn: ViewColumn.Active, preview: false });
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
