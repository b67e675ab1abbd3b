import type { ClientCapabilities, Connection } from "vscode-languageserver";
import type { Host } from "./host";
import type { Settings } from "./protocol";

/** Who the results go to, and what it wants of them. */
export interface Client {
  connection: Connection;
  host: Host;
  settings: Settings;
  capabilities: ClientCapabilities;
  isAletheClient: boolean;
  logError: (error: unknown) => void;
}
