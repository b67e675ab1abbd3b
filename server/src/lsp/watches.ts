// Notices when a file that some result depends on changes, wherever it lies and whatever its name.
import {
  DidChangeTextDocumentNotification,
  DidChangeWatchedFilesNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type Disposable,
  type GlobPattern,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import type { Client } from "./client";
import { fileNameOf, isLocal, isUntitled, keyOf, split } from "./uris";

const PROBLEMS = "**/*.{smt2,smt,smt_in}";
/** Names that `PROBLEMS` covers, proofs, and files that no editor has as text. */
const NEEDS_NO_FOLLOWING = /\.(smt2|smt|smt_in|alethe|proof|gz)$/;
/** Unlike the system's events, asking works through links, on network drives, and in folders that come and go. */
const POLL_MILLISECONDS = 400;

/** A document that is opened or closed is `shown`: its text has most likely stayed the same. */
export type Change = "changed" | "shown";

interface Watch extends Disposable {
  /** Settles once no later change will be missed. */
  ready: Promise<unknown>;
}

/** A glob has no escapes that all clients agree on. Matching a few more names does no harm. */
function globFor(uri: string): string {
  return fileNameOf(uri).replace(/[*[\]{},!\\\s]/g, "?");
}

export class Watches {
  private readonly dependents = new Map<object, { keys: Set<string>; onChange: (change: Change) => void }>();
  private readonly watches = new Map<string, Watch>();
  private readonly followed = new Set<string>();

  constructor(private readonly client: Client) {}

  /** Asks to hear of the usual problem files, without claiming their language. */
  start(): void {
    this.followDocuments(PROBLEMS);
    this.askClientToWatch(PROBLEMS);
  }

  /** Replaces what `owner` depends on. Read the files only once this has settled. */
  async set(owner: object, uris: readonly string[], onChange: (change: Change) => void): Promise<void> {
    this.dependents.set(owner, { keys: new Set(uris.map(keyOf)), onChange });
    this.prune();
    await Promise.all(
      uris.map((uri) => {
        const watch = this.watches.get(keyOf(uri)) ?? this.watch(uri);
        this.watches.set(keyOf(uri), watch);
        return watch.ready;
      }),
    );
  }

  delete(owner: object): void {
    this.dependents.delete(owner);
    this.prune();
  }

  tell(uri: string, change: Change): void {
    const key = keyOf(uri);
    for (const { keys, onChange } of [...this.dependents.values()]) if (keys.has(key)) onChange(change);
  }

  private prune(): void {
    const needed = new Set([...this.dependents.values()].flatMap(({ keys }) => [...keys]));
    for (const [key, watch] of this.watches) {
      if (needed.has(key)) continue;
      watch.dispose();
      this.watches.delete(key);
    }
  }

  private watch(uri: string): Watch {
    const { host, capabilities } = this.client;
    if (!NEEDS_NO_FOLLOWING.test(fileNameOf(uri))) this.followDocuments(`**/${globFor(uri)}`);
    if (isLocal(uri) && host.stampOf) return this.poll(uri, host.stampOf);
    const registration = isUntitled(uri)
      ? undefined
      : this.askClientToWatch(
          capabilities.workspace?.didChangeWatchedFiles?.relativePatternSupport
            ? { baseUri: split(uri)[0], pattern: globFor(uri) }
            : `**/${globFor(uri)}`,
        );
    return { ready: Promise.resolve(), dispose: () => void registration?.then((made) => made?.dispose()) };
  }

  private poll(uri: string, stampOf: (uri: string) => Promise<string>): Watch {
    let isWanted = true;
    const ready = stampOf(uri);
    const look = async (): Promise<void> => {
      for (let last = await ready; isWanted;) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        const stamp = await stampOf(uri);
        if (stamp !== last && isWanted) this.tell(uri, "changed");
        last = stamp;
      }
    };
    look().catch(this.client.logError);
    return { ready, dispose: () => (isWanted = false) };
  }

  private askClientToWatch(globPattern: GlobPattern): Promise<Disposable | undefined> | undefined {
    const { connection, capabilities, logError } = this.client;
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return undefined;
    return connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern }] })
      .catch((error: unknown) => void logError(error));
  }

  private followDocuments(pattern: string): void {
    const { connection, capabilities, logError } = this.client;
    if (!capabilities.textDocument?.synchronization?.dynamicRegistration || this.followed.has(pattern)) return;
    this.followed.add(pattern);
    const documentSelector = [{ pattern }];
    const syncKind = TextDocumentSyncKind.Incremental;
    // Opening comes last, so that no document is sent whose changes would not be.
    Promise.all([
      connection.client.register(DidChangeTextDocumentNotification.type, { documentSelector, syncKind }),
      connection.client.register(DidCloseTextDocumentNotification.type, { documentSelector }),
      connection.client.register(DidOpenTextDocumentNotification.type, { documentSelector }),
    ]).catch(logError);
  }
}
