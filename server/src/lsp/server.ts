import {
  CodeActionKind,
  type Connection,
  type ConnectionOptions,
  type InitializeResult,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { version } from "../../../package.json";
import { LEGEND, serveAnnotations } from "./annotations";
import { serveCommands } from "./commands";
import { serveDerived } from "./derived";
import { serveEditing } from "./editing";
import { serveFillIn } from "./fill-in";
import type { Host } from "./host";
import { Lifecycle } from "./lifecycle";
import { serveNavigation } from "./navigation";
import { serveOutline } from "./outline";
import type { InitializationOptions } from "./protocol";
import { serveQuickFixes } from "./quick-fixes";
import { serveSavedFiles } from "./saved-files";
import { settingsFrom } from "./settings";
import { serveSync } from "./sync";
import { Workspace } from "./workspace";
import { APPLY_FIX } from "./workspace-edit";

export function startServer(connect: (options: ConnectionOptions) => Connection, host: Host): void {
  const lifecycle = new Lifecycle();
  const connection = connect({ messageStrategy: lifecycle });
  const workspace = new Workspace(connection, host);
  connection.onInitialize(({ capabilities, initializationOptions }): InitializeResult => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    const { codeAction, rename, semanticTokens } = capabilities.textDocument ?? {};
    workspace.capabilities = capabilities;
    host.diagnosticsPage = options.diagnosticsPage ?? host.diagnosticsPage;
    workspace.settings = settingsFrom(options.settings);
    workspace.files.isAletheClient = options.isAletheClient === true;
    lifecycle.initialized();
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
        completionProvider: { triggerCharacters: ["@", ":", " ", "("] },
        renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
        codeActionProvider: codeAction?.codeActionLiteralSupport
          ? { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true }
          : true,
        executeCommandProvider: codeAction?.codeActionLiteralSupport ? undefined : { commands: [APPLY_FIX] },
        // A client that can ask for a range should never ask for all of a large proof.
        semanticTokensProvider: { legend: LEGEND, range: true, full: !semanticTokens?.requests?.range },
      },
    };
  });
  lifecycle.serveRefusals(connection);
  const services = [
    serveSync,
    serveNavigation,
    serveOutline,
    serveEditing,
    serveQuickFixes,
    serveAnnotations,
    serveCommands,
    serveSavedFiles,
    serveFillIn,
    serveDerived,
  ];
  for (const serve of services) serve(workspace);
  connection.listen();
}
