// Keeps the workspace in step with the client's documents, files and settings.
import {
  DidChangeTextDocumentNotification,
  DidChangeWatchedFilesNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { keyOf } from "./files";
import { settingsFrom } from "./settings";
import type { Workspace } from "./workspace";

const PROBLEMS = "**/*.{smt2,smt,smt_in}";

/** Asks to hear of problem files without claiming their language. */
function followProblems({ connection, capabilities, logError }: Workspace): void {
  const documentSelector = [{ pattern: PROBLEMS }];
  if (capabilities.textDocument?.synchronization?.dynamicRegistration) {
    connection.client.register(DidOpenTextDocumentNotification.type, { documentSelector }).catch(logError);
    connection.client
      .register(DidChangeTextDocumentNotification.type, {
        documentSelector,
        syncKind: TextDocumentSyncKind.Incremental,
      })
      .catch(logError);
    connection.client.register(DidCloseTextDocumentNotification.type, { documentSelector }).catch(logError);
  }
  if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: PROBLEMS }] })
      .catch(logError);
  }
}

export function serveSync(workspace: Workspace): void {
  const { connection, proofs, files } = workspace;
  connection.onInitialized(() => followProblems(workspace));

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    if (languageId === "alethe" || /\.(alethe|proof)$/.test(uri)) return workspace.open(uri, version, text);
    files.documents.set(keyOf(uri), TextDocument.create(uri, languageId, version, text));
    workspace.fileChanged(uri);
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const proof = proofs.get(uri);
    const problem = files.documents.get(keyOf(uri));
    if (proof) {
      proof.change(version, contentChanges);
      workspace.check(proof);
    } else if (problem) {
      TextDocument.update(problem, contentChanges, version);
      workspace.fileChanged(uri);
    }
  });

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.close(uri);
    if (files.documents.delete(keyOf(uri))) workspace.fileChanged(uri);
  });

  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    const proof = proofs.get(uri);
    // A client that watches no files still picks up a changed problem this way.
    if (proof) workspace.reload(proof);
    else workspace.fileChanged(uri);
  });

  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => workspace.fileChanged(uri)));

  connection.onDidChangeConfiguration(({ settings }: { settings?: { alethe?: unknown } | null }) => {
    if (!settings?.alethe) return;
    const wasStrict = workspace.settings.strict;
    workspace.settings = settingsFrom(settings.alethe);
    for (const proof of proofs.values()) {
      workspace.check(proof);
      workspace.reload(proof, workspace.settings.strict !== wasStrict);
    }
    if (workspace.capabilities.workspace?.inlayHint?.refreshSupport) {
      connection.languages.inlayHint.refresh().catch(workspace.logError);
    }
  });
}
