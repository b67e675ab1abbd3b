// `npm run bench:certify SUITE [PROOF]`. docs/performance.md explains the figures.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { longDetour, manySteps } from "./generate";
import { casesOf, nameOf, scratch, typed, write } from "./inputs";
import { CLI } from "./lsp-client";
import { medianOf, milliseconds } from "./measure";
import { row } from "./table";

const SAMPLE = Number(process.env.SAMPLE ?? 21);
const IMPORTS =
  "Require Import ZArith Reals Lia Lra Classical ClassicalEpsilon PropExtensionality FunctionalExtensionality.";

function certifying(file: string): string[] {
  return [CLI, "certify", "--force", "--output", join(scratch, "Out.v"), file];
}

function typical(suite: string): void {
  const cases = casesOf(suite);
  writeFileSync(join(scratch, "Imports.v"), IMPORTS);
  const pairs = Array.from({ length: SAMPLE }, (_, at) => [
    milliseconds("coqc", ["-q", join(scratch, "Imports.v")]),
    milliseconds(process.execPath, certifying(write("case", cases[Math.floor((at * cases.length) / SAMPLE)]))),
  ]);
  row("alethe certify", "imports ms", "ms", "÷ imports");
  row(
    `median of ${SAMPLE} proofs`,
    medianOf(pairs, ([imports]) => imports),
    medianOf(pairs, ([, ours]) => ours),
    medianOf(pairs, ([imports, ours]) => ours / imports),
  );
}

function growth(): void {
  for (const [name, generate, size] of [
    ["steps", longDetour, 250],
    ["steps and constants", manySteps, 100],
  ] as const) {
    const [small, large] = [size, 10 * size].map((amount) =>
      milliseconds(process.execPath, certifying(write("scaled", generate(amount)))),
    );
    row(`ten times the ${name}`, small, large, large / small);
  }
}

/** GNU time reports the largest of the processes, which is Rocq. */
function large(file: string): void {
  const { status, stderr } = spawnSync("time", ["-f", "%e %M", process.execPath, ...certifying(file)], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  const [seconds, peak] = (stderr.trim().split("\n").at(-1) as string).split(" ").map(Number);
  row("\na large proof", " s", "peak MiB");
  row(nameOf(file), seconds, peak / 1024);
}

const [suite, proof] = process.argv.slice(2) as (string | undefined)[];
if (suite === undefined) throw new Error("Name a suite of proofs.");
typical(suite);
growth();
if (proof !== undefined) large(typed(proof));
