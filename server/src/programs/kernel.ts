// Asks Rocq whether it accepts a file, and what its theorems rest on.
import type { Certificate } from "../features/explain/certificate";
import type { ReportedFinding } from "../features/explain/report";
import { unique } from "../syntax/arrays";
import { shortened } from "../terms/layout";
import { findProgram, ProgramFailure, runProgram } from "./run";
import { besideFile } from "./scratch";

export type KernelAnswer =
  /** `others` are the axioms beyond the standard library's. */
  { isAccepted: true; others: string[] } | { isAccepted: false; error: ReportedFinding };

const STANDARD_AXIOMS = [
  "Classical_Prop.classic",
  "ClassicalEpsilon.constructive_indefinite_description",
  "PropExtensionality.propositional_extensionality",
  "FunctionalExtensionality.functional_extensionality_dep",
  "ClassicalDedekindReals.sig_forall_dec",
  "ClassicalDedekindReals.sig_not_dec",
];

const HOW_TO_INSTALL =
  "Neither coqc nor rocq is on the PATH. Install Rocq with `apt install coq`, `brew install rocq` or `opam install rocq-prover`, or from https://rocq-prover.org/install.";
const FILE = "Certificate.v";
const LONGEST_MESSAGE = 1500;

/** The program and its first arguments. */
export function findRocq(): string[] {
  const [coqc, rocq] = ["coqc", "rocq"].map(findProgram);
  if (coqc !== undefined) return [coqc];
  if (rocq !== undefined) return [rocq, "compile"];
  throw new ProgramFailure(HOW_TO_INSTALL);
}

/** Whether `Print Assumptions` starts its answer with this line. */
function startsReport(line: string): boolean {
  return line === "Axioms:" || line === "Closed under the global context";
}

export async function askKernel(
  { text = "", theorems, origins }: Certificate,
  signal?: AbortSignal,
): Promise<KernelAnswer> {
  const [program, ...args] = findRocq();
  const audit = theorems.map((name) => `Print Assumptions ${name}.\n`).join("");
  const run = await besideFile(FILE, text + audit, (folder) =>
    runProgram(program, [...args, "-q", "-noglob", FILE], folder, signal),
  );
  const lines = run.stdout.split(/\r?\n/);
  if (run.status === 0 && lines.filter(startsReport).length === theorems.length) {
    const names = lines.filter((line) => /^\S/.test(line) && !startsReport(line)).map((line) => line.split(/\s/)[0]);
    return {
      isAccepted: true,
      others: unique(names).filter((name) => !STANDARD_AXIOMS.some((axiom) => `.${axiom}`.endsWith(`.${name}`))),
    };
  }
  const [, line, words = ""] = (/^File "[^"\n]*", line (\d+), characters [^\n]*\nError:([^]*)/m.exec(run.stderr) ??
    []) as (string | undefined)[];
  const place = origins.findLast(([first]) => first <= Number(line))?.[1];
  if (!place || /Stack overflow|Out of memory|Anomaly/.test(words)) {
    const said =
      shortened(`${run.stderr}${run.stdout}`.trim(), LONGEST_MESSAGE) || (run.signal ?? `exit status ${run.status}`);
    throw new ProgramFailure(`Rocq did not finish checking the file. It said:\n${said}`);
  }
  const message = `Rocq refuses this step, at line ${line} of its file:\n${shortened(words.trim(), LONGEST_MESSAGE)}`;
  return { isAccepted: false, error: { kind: "invalid", code: "kernel-error", message, ...place, related: [] } };
}
