// The proofs that a benchmark runs on, in a folder that is removed when it ends.
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Generated } from "./generate";

// With this set, Node spends 40 ms on certificates before it runs any program.
delete process.env.NODE_EXTRA_CA_CERTS;
export const scratch = mkdtempSync(join(tmpdir(), "alethe-bench-"));

process.on("exit", () => rmSync(scratch, { recursive: true }));

export function write(name: string, { proof, problem }: Generated): string {
  writeFileSync(join(scratch, `${name}.smt2`), problem);
  writeFileSync(join(scratch, `${name}.alethe`), proof);
  return join(scratch, `${name}.alethe`);
}

/** npm runs a script in the project's root, not where the path was typed. */
export function typed(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

export function unpack(path: string): string[] {
  const folder = typed(path);
  for (const name of readdirSync(folder).filter((entry) => /\.(alethe|proof|smt2)(\.gz)?$/.test(entry))) {
    if (name.endsWith(".gz")) {
      writeFileSync(join(scratch, name.slice(0, -3)), gunzipSync(readFileSync(join(folder, name))));
    } else copyFileSync(join(folder, name), join(scratch, name));
  }
  return readdirSync(scratch)
    .filter((name) => !name.endsWith(".smt2"))
    .map((name) => join(scratch, name));
}

export function nameOf(file: string): string {
  return basename(file).replace(/\.(alethe|proof)$/, "");
}

/** The cases of a suite: a gzipped file with a line of JSON for each. */
export function casesOf(path: string): (Generated & { id: string })[] {
  return gunzipSync(readFileSync(typed(path)))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as Generated & { id: string });
}

/** A folder with the cases, and one file with all their text. */
export function writeFolder(name: string, cases: readonly (Generated & { id: string })[]): [string, string] {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const item of cases) write(join(name, item.id), item);
  writeFileSync(`${folder}.txt`, cases.map(({ proof, problem }) => proof + problem).join(""));
  return [folder, `${folder}.txt`];
}
