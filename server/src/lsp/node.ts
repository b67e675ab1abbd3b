import type { BigIntStats } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createGunzip } from "node:zlib";
import { createConnection, ProposedFeatures } from "vscode-languageserver/node";
import { Limits, TOO_LARGE } from "../syntax/limits";
import { tuneV8 } from "../v8-tuning";
import { startServer } from "./server";

/** Undefined also for a URI that names no path on this system. */
async function fileAt(uri: string): Promise<BigIntStats | undefined> {
  try {
    const found = await stat(fileURLToPath(uri), { bigint: true });
    return found.isFile() ? found : undefined;
  } catch {
    return undefined;
  }
}

async function readLocalFile(uri: string): Promise<Uint8Array | undefined> {
  const found = await fileAt(uri);
  if (found && found.size > Limits.fileBytes) throw new Error(TOO_LARGE);
  return found && readFile(fileURLToPath(uri));
}

async function stampOf(uri: string): Promise<string> {
  const found = await fileAt(uri);
  return found ? [found.ino, found.size, found.mtimeNs, found.ctimeNs].join() : "";
}

tuneV8();
startServer((options) => createConnection(ProposedFeatures.all, options), {
  readFile: readLocalFile,
  stampOf,
  gunzip: (bytes) => createGunzip({ chunkSize: 2 ** 20 }).end(bytes),
  defer: (work) => void setImmediate(work),
  diagnosticsPage: pathToFileURL(join(__dirname, "..", "docs", "diagnostics.md")).href,
});
