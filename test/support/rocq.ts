import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { certificateOf } from "../../server/src/features/explain/certificate";
import { finished } from "../../server/src/replay/progress";
import { open, SIGNATURE } from "./check";
import { scratch } from "./scratch";

export function certificate(proof: string, problem: string | null = SIGNATURE) {
  const result = finished(certificateOf(open(proof, problem)));
  assert.ok(result.text !== undefined, `${result.findings[0]?.message} ← ${proof}`);
  return { ...result, text: result.text };
}

export const IMPORTS =
  "Require Import ZArith Lia Reals Lra Classical ClassicalEpsilon PropExtensionality FunctionalExtensionality.";

export function coqc(text: string) {
  return spawnSync("coqc", ["-q", "-noglob", "Test.v"], {
    cwd: scratch({ "Test.v": text }),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}

/** Rocq's error for each file that it refuses. They are checked in one run, since starting takes longer than a small file. */
export function refusals(files: readonly { name: string; text: string }[]): string[] {
  const modules = files.map(({ text }, at) => `Module M${at}.${text.replace(/^Require .*/, "")}End M${at}.`);
  const { status, stderr, error } = coqc([IMPORTS, ...modules].join("\n"));
  assert.ifError(error);
  if (status === 0) return [];
  let line = Number(/line (\d+), characters .*\nError/.exec(stderr)?.[1]) - 1;
  const at = modules.findIndex((module) => (line -= module.split("\n").length) <= 0);
  assert.ok(at >= 0, stderr);
  return [`${files[at].name}: ${stderr.replace(/\s+/g, " ").slice(-500)}`, ...refusals(files.slice(at + 1))];
}
