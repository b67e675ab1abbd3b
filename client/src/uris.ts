import { Uri, workspace } from "vscode";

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
