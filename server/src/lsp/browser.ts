import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { startServer } from "./server";

const scope = self as unknown as DedicatedWorkerGlobalScope;

// Unlike a timer, a message to oneself is not held back for milliseconds.
const { port1, port2 } = new MessageChannel();
const deferred: (() => void)[] = [];
port1.onmessage = (): void => deferred.shift()?.();

startServer(createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope)), {
  defer: (work) => port2.postMessage(deferred.push(work)),
});
