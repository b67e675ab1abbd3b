import type { Connection } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { decode } from "../syntax/decode";
import { Source } from "../syntax/source";
import { unpacked } from "./gzip";
import type { Host } from "./host";
import type { Requests } from "./protocol";
import { fileNameOf, isLocal, isUntitled, keyOf } from "./uris";

export interface ProblemFile {
  uri: string;
  source: Source;
}

/** What came of looking for a problem. */
export interface Search {
  problem?: ProblemFile;
  /** Why the file that is there could not be read. */
  failure?: string;
}

export function cannotRead(uri: string, error: unknown): string {
  return `Cannot read ${fileNameOf(uri)}: ${error instanceof Error ? error.message : String(error)}.`;
}

/** Files as the user sees them: an open document wins over what is on disk. */
export class Files {
  /** The open documents that are not proofs, by `keyOf` their URI. */
  readonly documents = new Map<string, TextDocument>();
  isAletheClient = false;
  /** The version at which a document was seen to have no unsaved change. */
  private readonly savedVersions = new WeakMap<TextDocument, number>();

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
  ) {}

  async read(uri: string): Promise<Source | undefined> {
    const document = this.documents.get(keyOf(uri));
    if (!document) return this.readSaved(uri);
    const { version } = document;
    // VS Code means an unchanged document to follow its file, but may not notice a change until it shows the tab.
    if (this.savedVersions.get(document) === version) return this.readSaved(uri);
    const shown = new Source(document.getText());
    if (this.isAletheClient && shown.equals(await this.readSaved(uri).catch(() => undefined))) {
      this.savedVersions.set(document, version);
    }
    return shown;
  }

  private async readSaved(uri: string): Promise<Source | undefined> {
    if (isUntitled(uri)) return undefined;
    const bytes = await (isLocal(uri) && this.host.readFile ? this.host.readFile(uri) : this.readThroughClient(uri));
    return bytes && decode(await unpacked(bytes, this.host));
  }

  /** A file that cannot be read ends the search, so that no verdict rests on another one by mistake. */
  async firstOf(candidates: readonly string[]): Promise<Search> {
    for (const uri of candidates) {
      try {
        const source = await this.read(uri);
        if (source) return { problem: { uri, source } };
      } catch (error) {
        return { failure: cannotRead(uri, error) };
      }
    }
    return {};
  }

  private async readThroughClient(uri: string): Promise<Uint8Array | undefined> {
    if (!this.isAletheClient) return undefined;
    const encoded = await this.connection.sendRequest<Requests["alethe/readFile"][1]>("alethe/readFile", { uri });
    if (encoded === null) return undefined;
    const text = atob(encoded);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  }
}
