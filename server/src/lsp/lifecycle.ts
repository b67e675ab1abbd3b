import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from "vscode-languageserver";

const REFUSED = "$/alethe/refused";

/** Lets through only the messages that the protocol allows before `initialize` and after `shutdown`. */
export class Lifecycle implements MessageStrategy {
  private phase: "new" | "running" | "shut down" = "new";

  handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isNotification(message) && this.phase !== "running" && message.method !== "exit") return undefined;
    if (!Message.isRequest(message)) return next(message);
    if (this.phase !== (message.method === "initialize" ? "new" : "running")) {
      // A strategy cannot answer, so it sends the request to a handler that does.
      const redirected = { ...message, method: REFUSED, params: {} };
      return next(redirected);
    }
    if (message.method === "shutdown") this.phase = "shut down";
    return next(message);
  };

  /** An `initialize` that failed may be sent again, so only its handler knows when the server runs. */
  initialized(): void {
    this.phase = "running";
  }

  serveRefusals(connection: Connection): void {
    connection.onRequest(REFUSED, () =>
      this.phase === "new"
        ? new ResponseError(ErrorCodes.ServerNotInitialized, "The server has not been initialized.")
        : new ResponseError(ErrorCodes.InvalidRequest, `The server is ${this.phase} already.`),
    );
  }
}
