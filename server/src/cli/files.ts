import { isAscii } from "node:buffer";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type * as Zlib from "node:zlib";
import { problemNames } from "../features/problem-names";
import { decode } from "../syntax/decode";
import { Limits, TOO_LARGE } from "../syntax/limits";
import type { Source } from "../syntax/source";

/** A reason why the command cannot run, which is the user's to mend: exit status 2. */
export class Refusal extends Error {}

export const STANDARD_INPUT = "-";

const REASONS: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ERR_BUFFER_TOO_LARGE: TOO_LARGE,
  Z_BUF_ERROR: "the gzip file is cut off",
  Z_DATA_ERROR: "the gzip file is damaged",
};

export function attempt<T>(action: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Refusal(`cannot ${action} ${path}: ${REASONS[code] ?? message}`);
  }
}

export async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > Limits.fileBytes) throw new Refusal(`cannot read standard input: ${TOO_LARGE}`);
  }
  return Buffer.concat(chunks);
}

/** Most runs have no use for zlib, and loading it takes milliseconds. */
function gunzip(bytes: Uint8Array): Uint8Array {
  return (createRequire(__filename)("node:zlib") as typeof Zlib).gunzipSync(bytes, {
    maxOutputLength: Limits.fileBytes,
  });
}

/** @param piped What standard input held, if `path` stands for it. */
export function readSource(path: string, piped?: Uint8Array): Source {
  return attempt("read", path, () => {
    const isPiped = path === STANDARD_INPUT && piped;
    if (!isPiped && statSync(path).size > Limits.fileBytes) throw new Error(TOO_LARGE);
    const bytes = isPiped ? piped : readFileSync(path);
    return decode(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes) : bytes, isAscii);
  });
}

export function problemBeside(proof: string): string | undefined {
  if (proof === STANDARD_INPUT) return undefined;
  const paths = problemNames(basename(proof)).map((name) => join(dirname(proof), name));
  return paths
    .flatMap((path) => [path, `${path}.gz`])
    .find((path) => existsSync(path) && !statSync(path).isDirectory());
}

function proofsIn(folder: string): string[] {
  const entries = attempt("read", folder, () => readdirSync(folder, { withFileTypes: true })).sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name.startsWith(".") || entry.name === "node_modules" ? [] : proofsIn(path);
    return /\.(alethe|proof)(\.gz)?$/.test(entry.name) ? [path] : [];
  });
}

/** The path itself, or the proofs under it if it is a folder. */
export function proofsAt(path: string): string[] {
  if (path === STANDARD_INPUT || !existsSync(path) || !statSync(path).isDirectory()) return [path];
  const proofs = proofsIn(path);
  if (proofs.length === 0) throw new Refusal(`there is no .alethe or .proof file in ${path}`);
  return proofs;
}
