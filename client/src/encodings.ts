// VS Code reads Latin-1 as UTF-8, which makes all accented letters one and the same. The checker tells them apart.
import { type Disposable, type TextDocument, type Uri, workspace } from "vscode";
import { isProof } from "./documents";
import type { Server } from "./server";
import { serverUri } from "./uris";

/** VS Code before 1.100 passes over the options. */
type OpenWithEncoding = (uri: Uri, options: { encoding: string }) => Thenable<TextDocument>;

async function reopenIfLatin1(document: TextDocument): Promise<void> {
  if (!document.getText().includes("\ufffd")) return;
  const bytes = await workspace.fs.readFile(document.uri);
  const isUtf16 = bytes.subarray(0, 4).includes(0);
  try {
    if (!isUtf16) new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (!document.isDirty) {
      await (workspace.openTextDocument as OpenWithEncoding)(document.uri, { encoding: "iso88591" });
    }
  }
}

export function mendEncodings(server: Server): Disposable[] {
  const seenVersions = new WeakMap<TextDocument, number>();
  const look = (): void => {
    for (const document of workspace.textDocuments) {
      if (document.isDirty || seenVersions.get(document) === document.version) continue;
      if (!isProof(document) && !server.isProblemInUse(serverUri(document.uri))) continue;
      seenVersions.set(document, document.version);
      // A document with no file behind it has no encoding to mend.
      reopenIfLatin1(document).catch(() => undefined);
    }
  };
  return [workspace.onDidOpenTextDocument(look), server.onStatus(look)];
}
