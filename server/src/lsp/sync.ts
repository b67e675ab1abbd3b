// Keeps the workspace in step with the client's documents, files and settings.
import { TextDocument } from "vscode-languageserver-textdocument";
import { settingsFrom } from "./settings";
import { keyOf } from "./uris";
import type { Workspace } from "./workspace";

export function serveSync(workspace: Workspace): void {
  const { connection, files, watches } = workspace;
  connection.onInitialized(() => watches.start());
  connection.onShutdown(() => workspace.closeAll());

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    if (languageId === "alethe" || /\.(alethe|proof|certs)(\.gz)?$/.test(uri)) {
      return workspace.open(uri, version, text);
    }
    files.documents.set(keyOf(uri), TextDocument.create(uri, languageId, version, text));
    watches.tell(uri, "shown");
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const proof = workspace.proofAt(uri);
    const problem = files.documents.get(keyOf(uri));
    // VS Code sends a change once for each registration that the document matches.
    if (workspace.isAletheClient && (proof ?? problem)?.version === version) return;
    if (proof) {
      proof.change(version, contentChanges);
      workspace.check(proof);
    } else if (problem) {
      TextDocument.update(problem, contentChanges, version);
      watches.tell(uri, "changed");
    }
  });

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.close(uri);
    if (files.documents.delete(keyOf(uri))) watches.tell(uri, "shown");
  });

  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    const proof = workspace.proofAt(uri);
    // Where no one watches the files, a changed problem is still picked up this way.
    if (proof) workspace.reload(proof);
    else watches.tell(uri, "changed");
  });

  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => watches.tell(uri, "changed")));

  connection.onDidChangeConfiguration(({ settings }: { settings?: { alethe?: unknown } | null }) => {
    if (settings?.alethe) workspace.configure(settingsFrom(settings.alethe));
  });
}
