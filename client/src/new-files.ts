import { Uri, window, workspace } from "vscode";
import { asPlainText, fileName, folderOf, sizeOf } from "./uris";

/** Where to write files of one name with these extensions. Nothing is overwritten unless the user says so. */
async function placesFor(proof: Uri, name: string, extensions: string[], title: string): Promise<Uri[] | undefined> {
  const folder = folderOf(proof);
  const chosen = folder
    ? Uri.joinPath(folder, name)
    : await window.showSaveDialog({
        title,
        defaultUri: workspace.workspaceFolders && Uri.joinPath(workspace.workspaceFolders[0].uri, name + extensions[0]),
      });
  if (!chosen) return undefined;
  const places = (suffix: string): Uri[] =>
    extensions.map((extension) =>
      chosen.with({ path: chosen.path.replace(/\.(alethe|smt2|v)$/, "") + suffix + extension }),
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

/**
 * Writes a file for each extension that has a text. Undefined if the user declines, or after showing an error.
 * @param title For the dialog that asks where, if `original` has no folder.
 */
export async function writeBeside(
  original: Uri,
  name: string,
  texts: Record<string, string | undefined>,
  title: string,
): Promise<Uri[] | undefined> {
  const files = Object.entries(texts).filter(([, text]) => text !== undefined);
  try {
    const places = await placesFor(
      original,
      name,
      files.map(([extension]) => extension),
      title,
    );
    await Promise.all(
      (places ?? []).map((uri, at) => workspace.fs.writeFile(uri, new TextEncoder().encode(files[at][1]))),
    );
    return places;
  } catch (error) {
    return void window.showErrorMessage(asPlainText((error as Error).message));
  }
}
