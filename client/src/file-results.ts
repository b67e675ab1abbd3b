import { commands, languages, Uri, workspace } from "vscode";
import type { FileResult } from "../../server/src/lsp/protocol";
import { isProof } from "./documents";
import type { Server } from "./server";
import { serverUri, shownUri } from "./uris";

/** What Check Proof File has found, and its entries in the Problems panel. Files are known by their `serverUri`. */
export class FileResults {
  latest: { uri: Uri; result: FileResult } | undefined = undefined;
  private readonly listed = new Map<string, FileResult>();
  private readonly entries = languages.createDiagnosticCollection("alethe-files");

  constructor(private readonly server: Server) {}

  add(uri: Uri, result: FileResult): void {
    this.latest = { uri, result };
    // An open document has the server's live diagnostics already.
    const isOpen = workspace.textDocuments.some((open) => isProof(open) && serverUri(open.uri) === uri.toString());
    if (!isOpen) this.listed.set(uri.toString(), result);
    this.draw();
  }

  /** Takes a file's entries out of the panel. Its result is still true, so its steps can still be sliced. */
  hide(uri: string): void {
    if (this.listed.delete(uri)) this.draw();
  }

  forget(uri: string): void {
    if (this.latest?.uri.toString() === uri) this.latest = undefined;
    this.listed.delete(uri);
    this.draw();
  }

  clear(): void {
    this.latest = undefined;
    this.listed.clear();
    this.draw();
  }

  dispose(): void {
    this.entries.dispose();
  }

  private draw(): void {
    const { server, entries } = this;
    entries.clear();
    for (const [uri, { diagnostics, problem }] of this.listed) {
      for (const file of [{ uri, diagnostics }, ...(problem && !server.isProblemInUse(problem.uri) ? [problem] : [])]) {
        const converted = file.diagnostics.map((each) => server.client.protocol2CodeConverter.asDiagnostic(each));
        entries.set(shownUri(Uri.parse(file.uri)), server.links.withLines(converted));
      }
    }
    void commands.executeCommand("setContext", "alethe.hasFailedFile", !!this.latest?.result.failedSteps.length);
  }
}
