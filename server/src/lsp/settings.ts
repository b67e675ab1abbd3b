import type { Settings } from "./protocol";
import { keyOf } from "./uris";

/** Anything missing or of the wrong type takes its default. Proofs are listed by `keyOf` their URI. */
export function settingsFrom(given: unknown): Settings {
  const { strict, maxErrors, inlayHints, fadeUnusedSteps, problemFiles } = (given ?? {}) as Partial<
    Record<keyof Settings, unknown>
  >;
  const chosen = Object.entries(problemFiles ?? {})
    .filter(([, problem]) => typeof problem === "string" || problem === null)
    .map(([proof, problem]) => [keyOf(proof), problem]);
  return {
    strict: strict === true,
    maxErrors: typeof maxErrors === "number" && maxErrors >= 1 ? Math.floor(maxErrors) : 200,
    inlayHints: inlayHints !== false,
    fadeUnusedSteps: fadeUnusedSteps !== false,
    problemFiles: Object.fromEntries(chosen) as Settings["problemFiles"],
  };
}
