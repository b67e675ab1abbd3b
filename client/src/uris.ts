import { Uri, workspace } from "vscode";

/** The scheme of a gzipped file's unpacked text. The query is the file's own URI. */
export const UNPACKED = "alethe-gz";

/** The document in which a file can be read. */
export function shownUri(file: Uri): Uri {
  const isPacked = file.path.endsWith(".gz") && file.scheme !== UNPACKED && file.scheme !== "untitled";
  return isPacked ? Uri.from({ scheme: UNPACKED, path: file.path, query: file.toString() }) : file;
}

/** The file that a document shows. */
export function savedUri(shown: Uri): Uri {
  return shown.scheme === UNPACKED ? Uri.parse(shown.query) : shown;
}

/** The server knows a gzipped file by its own URI, and so finds the problem beside it. */
export function serverUri(shown: Uri): string {
  return savedUri(shown).toString();
}

export function fileName(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

/** Undefined for a document that has never been saved. */
export function folderOf(uri: Uri): Uri | undefined {
  return uri.scheme === "untitled" ? undefined : Uri.joinPath(uri, "..");
}

export function sizeOf(uri: Uri): Thenable<number | undefined> {
  return workspace.fs.stat(uri).then(
    ({ size }) => size,
    () => undefined,
  );
}

/** A notification turns `[text](link)` into a link, and names come from files that anyone may have written. */
export function asPlainText(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
