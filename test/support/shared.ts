import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { ROOT } from "./scratch";

/** The suites of real proofs, which are too large to keep in this repository. */
const SUITES = process.env.ALETHE_SUITES ?? join(ROOT, "../shared/suites");

export const HAS_SUITES = existsSync(SUITES);

export function suite(name: string): { id: string; proof: string; problem: string; invalid?: string[] }[] {
  return HAS_SUITES
    ? gunzipSync(readFileSync(join(SUITES, `${name}.jsonl.gz`)))
        .toString()
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line))
    : [];
}
