import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createConnection, ProposedFeatures } from "vscode-languageserver/node";
import { Limits, TOO_LARGE } from "../syntax/limits";
import { tuneV8 } from "../v8-tuning";
import { startServer } from "./server";

async function readLocalFile(uri: string): Promise<Uint8Array | undefined> {
  const path = fileURLToPath(uri);
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  if (found.size > Limits.fileBytes) throw new Error(TOO_LARGE);
  return readFile(path);
}

tuneV8();
startServer(createConnection(ProposedFeatures.all), {
  readFile: readLocalFile,
  defer: (work) => void setImmediate(work),
  diagnosticsPage: pathToFileURL(join(__dirname, "..", "docs", "diagnostics.md")).href,
});
