import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const NO_GROWTH = "--semi-space-growth-factor=1";
/** A small young generation, collected on one thread, keeps pauses short and stays in the cache. */
const SMALL_NURSERY = [NO_GROWTH, "--no-parallel-scavenge"];
/** The last compiler is slow, and takes a core from the check. With Maglev before it, only the hottest code is worth that. */
const WITH_MAGLEV = [...SMALL_NURSERY, "--invocation-count-for-turbofan=100000"];

/** By the major version of V8 that they were measured on: Node 20's and 24's. Others may not have these flags. */
const FLAGS: Record<string, string[] | undefined> = {
  // Less inlining has optimised code ready sooner.
  11: [...SMALL_NURSERY, "--max-inlined-bytecode-size=60"],
  13: WITH_MAGLEV,
};

export const V8_MAJOR = process.versions.v8.split(".")[0];

/** Call it after Node's own modules are loaded: their bytecode is accepted only under the flags it was made with. */
export function tuneV8(): void {
  for (const flag of FLAGS[V8_MAJOR] ?? []) setFlagsFromString(flag);
}

/** A small proof is over before a young generation of this size fills. A larger one only touches more new pages. */
const ROOMY_NURSERY = 7 * 2 ** 20;

/** Returns a function to call between proofs. */
export function tuneV8ForSmallProofs(): () => void {
  let isGrowing = FLAGS[V8_MAJOR] !== undefined;
  if (isGrowing) setFlagsFromString("--semi-space-growth-factor=2");
  // Many proofs warm up much code, and none of it is very hot.
  if (FLAGS[V8_MAJOR] === WITH_MAGLEV) setFlagsFromString("--invocation-count-for-turbofan=300000");
  return () => {
    if (!isGrowing) return;
    isGrowing = getHeapSpaceStatistics().some(
      (space) => space.space_name === "new_space" && space.space_size < ROOMY_NURSERY,
    );
    if (!isGrowing) setFlagsFromString(NO_GROWTH);
  };
}
