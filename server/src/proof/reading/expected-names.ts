import { OPEN } from "../../syntax/scanner";
import type { Source } from "../../syntax/source";

/** Typical of solvers' proofs. */
const CHARACTERS_PER_NAME = 80;
const LISTS_PER_NAME = 2.5;
const SAMPLES = 2048;

/** About how many names and terms a proof will have. Tables that are too small must grow, and too large miss the cache. */
export function expectedNames({ codes, length }: Source): number {
  if (length < 256 * SAMPLES) return Math.ceil(length / CHARACTERS_PER_NAME);
  let lists = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const start = Math.floor((sample * length) / SAMPLES);
    for (let at = start; at < start + 8; at++) if (codes[at] === OPEN) lists++;
  }
  return Math.ceil(Math.min((lists / (8 * SAMPLES) / LISTS_PER_NAME) * length, (2 * length) / CHARACTERS_PER_NAME));
}
