import { isAscii } from "node:buffer";
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type * as Zlib from "node:zlib";
import { problemNames } from "../features/problem-names";
import { decode } from "../syntax/decode";
import { isAlethe, SHARED_EXTENSIONS, SNIFFED } from "../syntax/formats";
import { Limits, TOO_LARGE } from "../syntax/limits";
import type { Source } from "../syntax/source";

/** A reason why the command cannot run, which is the user's to mend: exit status 2. */
export class Refusal extends Error {}

export const STANDARD_INPUT = "-";

const PROOF_NAME = /\.(alethe|proof)(\.gz)?$/;
const POSSIBLE_PROOF_NAME = new RegExp(`\\.(${SHARED_EXTENSIONS.join("|")}|gz)$`);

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

/** What standard input holds, if one of the paths stands for it. */
export async function readPiped(paths: readonly (string | undefined)[]): Promise<Uint8Array | undefined> {
  const readers = paths.filter((path) => path === STANDARD_INPUT).length;
  if (readers === 0) return undefined;
  if (readers > 1) throw new Refusal("standard input can be read only once");
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > Limits.fileBytes) throw new Refusal(`cannot read standard input: ${TOO_LARGE}`);
  }
  return Buffer.concat(chunks);
}

/** Most runs have no use for zlib, and loading it takes milliseconds. */
function unpacked(bytes: Uint8Array, isWhole: boolean = true): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const { gunzipSync, constants } = createRequire(__filename)("node:zlib") as typeof Zlib;
  return gunzipSync(bytes, {
    maxOutputLength: Limits.fileBytes,
    finishFlush: isWhole ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
  });
}

/** Asks for the size once, where `readFileSync` would ask again. A pipe or a device has none. */
function readBytes(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const stats = fstatSync(descriptor);
    if (stats.size > Limits.fileBytes) throw new Error(TOO_LARGE);
    if (!stats.isFile() || stats.size === 0) return readFileSync(descriptor);
    const bytes = Buffer.allocUnsafe(stats.size);
    let size = 0;
    for (let read = 1; read > 0 && size < bytes.length; size += read) {
      read = readSync(descriptor, bytes, size, bytes.length - size, null);
    }
    return bytes.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

/** @param piped What standard input held, if `path` stands for it. */
export function readSource(path: string, piped?: Uint8Array): Source {
  return attempt("read", path, () => decode(unpacked((path === STANDARD_INPUT && piped) || readBytes(path)), isAscii));
}

export function problemBeside(proof: string): string | undefined {
  if (proof === STANDARD_INPUT) return undefined;
  for (const name of problemNames(basename(proof))) {
    const path = join(dirname(proof), name);
    const found = [path, `${path}.gz`].find(isFile);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Pipes and devices count. */
function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
  } catch {
    return false;
  }
}

/** Looks only at the start of the file. One that cannot be read is not known to be a proof. */
function holdsAlethe(path: string): boolean {
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) return false;
    const head = new Uint8Array(SNIFFED);
    const length = readSync((descriptor = openSync(path, "r")), head);
    return isAlethe(decode(unpacked(head.subarray(0, length), false), isAscii));
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function proofsIn(folder: string): string[] {
  const entries = attempt("read", folder, () => readdirSync(folder, { withFileTypes: true })).sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name.startsWith(".") || entry.name === "node_modules" ? [] : proofsIn(path);
    return PROOF_NAME.test(entry.name) || (POSSIBLE_PROOF_NAME.test(entry.name) && holdsAlethe(path)) ? [path] : [];
  });
}

/** The path itself, or the proofs under it if it is a folder. */
export function proofsAt(path: string): string[] {
  if (path === STANDARD_INPUT || !existsSync(path) || !statSync(path).isDirectory()) return [path];
  const proofs = proofsIn(path);
  if (proofs.length === 0) {
    throw new Refusal(`there is no .alethe or .proof file in ${path}, nor another that holds an Alethe proof`);
  }
  return proofs;
}
