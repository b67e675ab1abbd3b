import type { CancellationToken, Connection } from "vscode-languageserver";
import type { Requests } from "./protocol";

/** Handles one of our own requests, with its types. */
export function serve<Method extends keyof Requests>(
  connection: Connection,
  method: Method,
  handler: (params: Requests[Method][0], token: CancellationToken) => Promise<Requests[Method][1] | undefined>,
): void {
  connection.onRequest(method, handler);
}
