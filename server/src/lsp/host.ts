/** What differs between Node and a browser worker. */
export interface Host {
  /** Reads a `file:` URI directly, where that is possible. Undefined if there is no such file. */
  readFile?: (uri: string) => Promise<Uint8Array | undefined>;
  /** Runs `work` once the messages that are waiting have been handled. */
  defer: (work: () => void) => void;
  /** Where docs/diagnostics.md can be read. */
  diagnosticsPage?: string;
}
