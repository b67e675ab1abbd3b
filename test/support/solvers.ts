// Runs many scripts in few processes, and gives back all that the solver says to each.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./scratch";

export type Solver = "z3" | "cvc5";

/** The limits count work. Those on time only end a search that does not count its own. */
const FLAGS = {
  z3: "-smt2 rlimit=300000 -t:2000 -memory:1500",
  cvc5: "--lang=smt2 --quiet --incremental --strings-exp --fp-exp --sets-ext --rlimit-per=20000 --tlimit-per=2000",
};
const PROCESS_MILLISECONDS = 20_000;
const BATCH = 40;

/** Both solvers keep `:global-declarations` over a `reset`, against the standard. */
const SETTINGS = "(set-option :global-declarations false)(set-option :produce-assertions true)";
export const RESET = `(reset)${SETTINGS}`;

/** z3 takes a reserved word for a keyword even in bars, so what it says of such a script counts for nothing. */
export function mayJudge(solver: Solver, script: string) {
  return solver === "cvc5" || !/\|(_|!|as|let|forall|exists|match|par)\|/.test(script);
}

export function hasError(output: string) {
  return /^(\(error|unsupported)/m.test(output);
}

/** z3 may crash on a `match` if it has read another before the last `reset`. */
function batchOf(solver: Solver, scripts: readonly string[]) {
  const matching = scripts.flatMap((script, at) => (solver === "z3" && script.includes("(match ") ? [at] : []));
  return scripts.slice(0, matching.at(1));
}

/** cvc5 stops at its first error, so an output may end early. No script may `exit`. */
export function outputsOf(solver: Solver, scripts: readonly string[]) {
  // From a pipe, cvc5 misreads a string that has several lines.
  const file = join(scratch(), "batch.smt2");
  const outputs: string[] = [];
  while (outputs.length < scripts.length) {
    const batch = batchOf(solver, scripts.slice(outputs.length, outputs.length + BATCH));
    writeFileSync(file, SETTINGS + batch.map((script) => `\n${script}\n(echo "@next")\n`).join(RESET));
    const { stdout, error } = spawnSync(solver, [...FLAGS[solver].split(" "), file], {
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: PROCESS_MILLISECONDS,
      killSignal: "SIGKILL",
    });
    if (!/ETIMEDOUT|ENOBUFS/.test(error?.message ?? "")) assert.ifError(error);
    outputs.push(...stdout.split(/^"?@next"?$/m).slice(0, batch.length));
  }
  return outputs;
}
