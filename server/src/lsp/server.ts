import { CodeActionKind, type Connection, type InitializeResult, TextDocumentSyncKind } from "vscode-languageserver";
import { version } from "../../../package.json";
import { LEGEND, serveAnnotations } from "./annotations";
import { serveCommands } from "./commands";
import { serveEditing } from "./editing";
import type { Host } from "./host";
import { serveNavigation } from "./navigation";
import type { InitializationOptions } from "./protocol";
import { settingsFrom } from "./settings";
import { serveSync } from "./sync";
import { Workspace } from "./workspace";

export function startServer(connection: Connection, host: Host): void {
  const workspace = new Workspace(connection, host);
  connection.onInitialize(({ capabilities, initializationOptions }): InitializeResult => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    const { codeAction, rename, semanticTokens } = capabilities.textDocument ?? {};
    workspace.capabilities = capabilities;
    host.diagnosticsPage = options.diagnosticsPage ?? host.diagnosticsPage;
    workspace.settings = settingsFrom(options.settings);
    workspace.isAletheClient = workspace.files.clientReads = options.isAletheClient === true;
    return {
      serverInfo: { name: "alethe", version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        definitionProvider: true,
        referencesProvider: true,
        documentHighlightProvider: true,
        documentSymbolProvider: true,
        foldingRangeProvider: true,
        callHierarchyProvider: true,
        inlayHintProvider: true,
        completionProvider: { triggerCharacters: ["@", ":"] },
        renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
        codeActionProvider: codeAction?.codeActionLiteralSupport
          ? { codeActionKinds: [CodeActionKind.QuickFix] }
          : true,
        // A client that can ask for a range should never ask for all of a large proof.
        semanticTokensProvider: { legend: LEGEND, range: true, full: !semanticTokens?.requests.range },
      },
    };
  });
  for (const serve of [serveSync, serveNavigation, serveEditing, serveAnnotations, serveCommands]) serve(workspace);
  connection.listen();
}
