import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

/** A solver that is stopped, or ends before it has read its input, has only given no answer. */
function assertStarted(error: NodeJS.ErrnoException | undefined) {
  if (error?.code !== "ETIMEDOUT" && error?.code !== "EPIPE") assert.ifError(error);
}

/** z3's answer to each whole script: "sat", "unsat", "unknown" or its error. Its limit counts work, not time. */
export function askZ3(scripts: readonly string[]) {
  const answers: string[] = [];
  for (let at = 0; at < scripts.length; at += 200) {
    const batch = scripts.slice(at, at + 200);
    const input = batch
      .map((script) => `(reset)(set-option :rlimit 400000)(set-option :timeout 3000)\n${script}\n(echo "next")`)
      .join("\n");
    const { stdout, error } = spawnSync("z3", ["-in"], {
      input,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 15_000,
    });
    assertStarted(error);
    const outputs = stdout
      .split(/^next$/m)
      .slice(0, -1)
      .map((output) => output.trim());
    answers.push(...outputs.map((output) => (/resource limit|canceled/.test(output) ? "unknown" : output)));
    // If z3 itself crashes on a script, or overruns its own limits, the batch goes on after it.
    if (outputs.length < batch.length) at = answers.push("unknown") - 200;
  }
  return answers;
}

/** The same of cvc5, with a process for each script, since a limit or an error ends it. */
export function askCvc5(scripts: readonly string[]) {
  return scripts.map((script) => {
    const flags = ["--lang=smt2", "--strings-exp", "--rlimit=30000", "--tlimit=3000"];
    const { stdout, error } = spawnSync("cvc5", flags, { input: `(set-logic ALL) ${script}`, encoding: "utf8" });
    assertStarted(error);
    return /^(un)?sat$/m.exec(stdout)?.[0] ?? "unknown";
  });
}
