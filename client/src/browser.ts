import { type ExtensionContext, Uri, workspace } from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { start } from "./extension";

export { deactivate } from "./extension";

export async function activate(context: ExtensionContext): Promise<void> {
  // Some hosts refuse to start a worker from the extension's own URI.
  const bundle = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, "dist/web/server.js"));
  const url = URL.createObjectURL(new Blob([new Uint8Array(bundle)], { type: "text/javascript" }));
  let worker: Worker | undefined;
  // The host wraps `Worker`, so the language client would not know one for what it is.
  const connect = (): Promise<MessageTransports> => {
    worker?.terminate();
    worker = new Worker(url);
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) });
  };
  await start(context, (options) => new LanguageClient("alethe", "Alethe", connect, options));
}
