import { type ExtensionContext, Uri, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/browser";
import { start } from "./extension";

export { deactivate } from "./extension";

export async function activate(context: ExtensionContext): Promise<void> {
  // Some hosts refuse to start a worker from the extension's own URI.
  const bundle = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, "dist/web/server.js"));
  const url = URL.createObjectURL(new Blob([new Uint8Array(bundle)], { type: "text/javascript" }));
  await start(
    context,
    (options) => new LanguageClient("alethe", "Alethe", () => Promise.resolve(new Worker(url)), options),
  );
}
