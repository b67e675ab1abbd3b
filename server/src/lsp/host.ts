/** What differs between Node and a browser worker. */
export interface Host {
  /** Reads a `file:` URI directly, where that is possible. Undefined if there is no such file. */
  readFile?: (uri: string) => Promise<Uint8Array | undefined>;
  /** A text that differs whenever what is at a `file:` URI does, even if that is nothing. It never fails. */
  stampOf?: (uri: string) => Promise<string>;
  /** The unpacked bytes, piece by piece. */
  gunzip: (bytes: Uint8Array) => AsyncIterable<Uint8Array>;
  /** Runs `work` once the messages that are waiting have been handled. */
  defer: (work: () => void) => void;
  /** Where docs/diagnostics.md can be read. */
  diagnosticsPage?: string;
}
