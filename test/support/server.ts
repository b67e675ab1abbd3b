import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LspClient } from "../../bench/lsp-client";
import { scratch } from "./scratch";

export const place = (line: number, character: number) => ({ line, character });

export const insertion = (line: number, character: number, text: string) => ({
  range: { start: place(line, character), end: place(line, character) },
  text,
});

export function edited(text: string, edits: TextEdit[]) {
  return TextDocument.applyEdits(TextDocument.create("", "alethe", 0, text), edits);
}

/** A server of its own for each test of a suite, beside a folder of files. A logged error fails the test. */
export function serverForEachTest() {
  const server = {
    client: undefined as unknown as LspClient,
    folder: "",
    uriOf: (name: string) => pathToFileURL(join(server.folder, name)).href,
    write: (name: string, content: string | Uint8Array) => writeFileSync(join(server.folder, name), content),
    start(files: Record<string, string | Uint8Array>, capabilities: object = {}, options?: object) {
      server.folder = scratch(files);
      return server.client.start(capabilities, options);
    },
    async open(name: string, text: string) {
      await server.client.open(server.uriOf(name), text);
      return server.uriOf(name);
    },
    /** Waits until the latest status of a proof is this verdict. */
    becomes: (uri: string, verdict: string) =>
      server.client.until(() => {
        const latest = server.client.statuses.findLast((status) => status.uri === uri);
        return latest?.done && latest.verdict === verdict && latest;
      }),
  };
  beforeEach(() => void (server.client = new LspClient()));
  afterEach(() => {
    server.client.stop();
    assert.deepEqual(server.client.errors, []);
  });
  return server;
}
