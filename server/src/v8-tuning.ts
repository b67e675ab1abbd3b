import { setFlagsFromString } from "node:v8";

/** A small young generation, collected on one thread, keeps pauses short and stays in the cache; less inlining has optimised code ready sooner. */
const FLAGS = ["--semi-space-growth-factor=1", "--no-parallel-scavenge", "--max-inlined-bytecode-size=60"];
/** The flags were measured on this major version of V8, which is Node 20's. Others may not have them. */
const TUNED_V8 = "11.";

/** Call it after Node's own modules are loaded: their bytecode is accepted only under the flags it was made with. */
export function tuneV8(): void {
  if (process.env.VF !== undefined)
    process.env.VF.split(" ")
      .filter(Boolean)
      .forEach((flag) => setFlagsFromString(flag));
  else if (process.versions.v8.startsWith(TUNED_V8)) FLAGS.forEach((flag) => setFlagsFromString(flag));
}
