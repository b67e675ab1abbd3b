import type { Connection } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { problemNames } from "../features/problem-names";
import { decode } from "../syntax/decode";
import { Source } from "../syntax/source";
import type { Host } from "./host";
import type { Requests } from "./protocol";

export interface ProblemFile {
  uri: string;
  source: Source;
}

/** Clients escape the same URI in different ways. */
export function keyOf(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

export function fileNameOf(uri: string): string {
  return keyOf(uri.slice(uri.lastIndexOf("/") + 1));
}

/** Where a proof's problem may be, best first. */
export function problemCandidates(proofUri: string, chosen: string | undefined): string[] {
  const [path] = proofUri.split(/[?#]/);
  const cut = Math.max(path.lastIndexOf("/"), path.indexOf(":")) + 1;
  return [...(chosen ? [chosen] : []), ...problemNames(path.slice(cut)).map((name) => path.slice(0, cut) + name)];
}

/** Files as the user sees them: an open document wins over what is on disk. */
export class Files {
  /** The open documents that are not proofs, by `keyOf` their URI. */
  readonly documents = new Map<string, TextDocument>();
  clientReads = false;

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
  ) {}

  async read(uri: string): Promise<Source | undefined> {
    const document = this.documents.get(keyOf(uri));
    if (document) return new Source(document.getText());
    const bytes =
      uri.startsWith("file:") && this.host.readFile ? await this.host.readFile(uri) : await this.readThroughClient(uri);
    return bytes && decode(bytes);
  }

  async firstOf(candidates: readonly string[]): Promise<ProblemFile | undefined> {
    for (const uri of candidates) {
      const source = await this.read(uri).catch((error: unknown) =>
        this.connection.console.warn(`Cannot read ${uri}: ${String(error)}`),
      );
      if (source) return { uri, source };
    }
    return undefined;
  }

  private async readThroughClient(uri: string): Promise<Uint8Array | undefined> {
    if (!this.clientReads) return undefined;
    const encoded = await this.connection.sendRequest<Requests["alethe/readFile"][1]>("alethe/readFile", { uri });
    if (encoded === null) return undefined;
    const text = atob(encoded);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  }
}
