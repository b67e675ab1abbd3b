import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { startServer } from "./server";

const scope = self as unknown as DedicatedWorkerGlobalScope;

// Unlike a timer, a message to oneself is not held back for milliseconds.
const { port1, port2 } = new MessageChannel();
const deferred: (() => void)[] = [];
port1.onmessage = (): void => deferred.shift()?.();

async function* gunzip(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  const reader = new Blob([new Uint8Array(bytes)]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

startServer((options) => createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope), options), {
  gunzip,
  defer: (work) => port2.postMessage(deferred.push(work)),
});
