// A checked proof as one self-contained file for Rocq.
import { derivations, doubtsOfFile, refutationsOf } from "../elaborate/elaborate";
import { Unelaborable } from "../elaborate/unelaborable";
import type { Command } from "../proof/command";
import type { Finding } from "../replay/finding";
import { type Progress, within } from "../replay/progress";
import type { Replay } from "../replay/replay";
import type { Summary } from "../replay/summary";
import { FOR_ROCQ } from "./methods/table";
import type { Passage } from "./steps";
import { type Theorem, theoremOf } from "./theorem";

export interface RocqFile {
  text: string;
  /** One for each proof in the input. The last is `unsat`. */
  theorems: string[];
  declared: string[];
  open: Finding[];
  /** From each of these lines on, counted from 1, the text serves this step or none. */
  origins: { line: number; origin: Command | undefined }[];
}

/** The replay must be done, and not invalid. */
export function* rocqFile({ proof }: Replay, summary: Summary): Progress<RocqFile> {
  if (proof.problem?.readsAsOldSlice) {
    throw new Unelaborable(
      "The problem is a slice of format 1, whose names do not follow SMT-LIB. Write the slice again.",
    );
  }
  const refutations = refutationsOf(proof);
  const parts = yield* within(0, 0.5, derivations(proof, refutations, FOR_ROCQ));
  const theorems: Theorem[] = [];
  for (const [at, items] of parts.entries()) {
    theorems.push(
      yield* within(
        (1 + at / parts.length) / 2,
        (1 + (at + 1) / parts.length) / 2,
        theoremOf(proof, refutations[at], items),
      ),
    );
  }
  const hasReals = theorems.some(({ words }) => words.has("R"));
  const header = [
    // Loading the reals takes longer than checking most proofs.
    `Require Import ZArith Lia${hasReals ? " Reals Lra" : ""} Classical ClassicalEpsilon PropExtensionality FunctionalExtensionality.`,
    "Local Open Scope Z_scope.",
    `Unset Lia Cache. Unset Nia Cache.${hasReals ? " Unset Nra Cache." : ""}\n`,
  ];
  const modules = theorems.slice(1).map((_, at) => `Proof_${at + 1}`);
  const passages = [
    ...header.map((text): Passage => ({ text })),
    ...theorems.flatMap((theorem, at) =>
      at < modules.length
        ? [{ text: `Module ${modules[at]}.` }, ...theorem.passages, { text: `End ${modules[at]}.\n` }]
        : theorem.passages,
    ),
  ];
  const origins: RocqFile["origins"] = [];
  let line = 1;
  for (const { text, origin } of passages) {
    if (origin !== origins.at(-1)?.origin) origins.push({ line, origin });
    line += text.split("\n").length;
  }
  return {
    text: `${passages.map(({ text }) => text).join("\n")}\n`,
    theorems: [...modules.map((name) => `${name}.unsat`), "unsat"],
    declared: theorems.flatMap(({ declared }) => declared),
    open: [...doubtsOfFile(summary), ...theorems.flatMap(({ open }) => open)],
    origins,
  };
}
