// Finds cvc5 or veriT, and asks it for a proof.
import type { Solution } from "../elaborate/builtin";
import { shortened } from "../terms/layout";
import { findProgram, ProgramFailure, type Run, runProgram } from "./run";
import { besideFile } from "./scratch";

export const SOLVER_NAMES = ["cvc5", "verit"] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];

export interface InstalledSolver {
  name: SolverName;
  path: string;
}

/** Where the user has each solver. By default it is looked for on the PATH. */
export type SolverPaths = Partial<Record<SolverName, string>>;

const PROGRAMS: Record<SolverName, string[]> = { cvc5: ["cvc5"], verit: ["veriT", "verit"] };
const FILE = "problem.smt2";
const LONGEST_WORDS = 2000;
/** cvc5 stops by itself, and says so. It is ended only if it has not done that soon after. */
const GRACE_MILLISECONDS = 3000;
const VERSION_MILLISECONDS = 10_000;

/** With no name, the first that is installed, if any. A path that the user has set must be there. */
export function findSolver(wanted: SolverName | undefined, paths: SolverPaths = {}): InstalledSolver | undefined {
  for (const name of wanted ? [wanted] : SOLVER_NAMES) {
    const chosen = paths[name];
    const path = (chosen ? [chosen] : PROGRAMS[name]).map(findProgram).find((found) => found !== undefined);
    if (path !== undefined) return { name, path };
    if (chosen) throw new ProgramFailure(`There is no program ${chosen}. Give the whole path of ${PROGRAMS[name][0]}.`);
  }
  if (!wanted) return undefined;
  const source = wanted === "cvc5" ? "`apt install cvc5`, or from https://cvc5.github.io" : "https://verit.loria.fr";
  throw new ProgramFailure(
    `${PROGRAMS[wanted][0]} is not on the PATH. Get it from ${source}, or use the builtin solver.`,
  );
}

export function flagsFor(name: SolverName, version: string, problem: string, milliseconds: number): string[] {
  if (name === "verit") {
    return [
      "--proof=-",
      "--proof-with-sharing",
      "--proof-prune",
      "--proof-merge",
      "--proof-define-skolems",
      "--disable-print-success",
      "--disable-banner",
    ];
  }
  const [, major, minor] = (/(\d+)\.(\d+)/.exec(version) ?? ["", "1", "3"]).map(Number);
  // Before 1.2, the printer cannot follow the solver's simplifications, and shares terms in a way of its own.
  const ofOld =
    major === 0 || (major === 1 && minor < 2)
      ? ["--simplification=none", "--dag-thresh=0", "--proof-granularity=theory-rewrite"]
      : [];
  const isIncremental = /\(\s*push\b/.test(problem) || (problem.match(/\(\s*check-sat/g) ?? []).length > 1;
  return [
    "--lang=smt2",
    "--dump-proofs",
    "--proof-format-mode=alethe",
    "--dump-models",
    ...ofOld,
    ...(isIncremental ? ["--incremental"] : []),
    `--tlimit=${milliseconds}`,
  ];
}

/** It throws a `ProgramFailure`, with the solver's own words, if that crashes or refuses the problem. */
export function solve(
  { name, path }: InstalledSolver,
  problem: string,
  seconds: number,
  signal?: AbortSignal,
): Promise<Solution> {
  const milliseconds = Math.min(Math.ceil(seconds * 1000), 2 ** 30);
  const script = /\(\s*check-sat/.test(problem) ? problem : `${problem}\n(check-sat)\n`;
  return besideFile(FILE, script, async (folder) => {
    const version =
      name === "cvc5" ? (await runProgram(path, ["--version"], folder, signal, VERSION_MILLISECONDS)).stdout : "";
    const attempt = async (allowed: number, ...more: string[]): Promise<Solution> => {
      const flags = [...flagsFor(name, version, script, allowed), ...more, FILE];
      const run = await runProgram(path, flags, folder, signal, allowed + (name === "cvc5" ? GRACE_MILLISECONDS : 0));
      if (signal?.aborted) throw new ProgramFailure("The solver was stopped.");
      return solutionOf(PROGRAMS[name][0], run, allowed / 1000);
    };
    const first = await attempt(milliseconds);
    // By default cvc5 gives up once no term matches. Trying every term may never end, so that gets less time.
    const second =
      name === "cvc5" && first.text.startsWith("cvc5 gave up")
        ? await attempt(Math.ceil(milliseconds / 6), "--full-saturate-quant")
        : first;
    return second.answer === "unknown" ? first : second;
  });
}

function solutionOf(title: string, { status, signal, stdout, stderr, isTimedOut }: Run, seconds: number): Solution {
  const words = shortened(`${stdout}\n${stderr}`.trim(), LONGEST_WORDS);
  const said = words === "" ? " It said nothing." : ` It said:\n${words}`;
  const answers: string[] = stdout.match(/^(un)?sat(?=\r?$)/gm) ?? [];
  const hasProof = /^\s*\(*\s*\((step|assume)\s/m.test(stdout);
  if (isTimedOut || /interrupted by timeout/.test(stdout + stderr)) {
    return { answer: "unknown", text: `${title} ran out of time after ${seconds} s.${said}` };
  }
  if (/unsupported by Alethe/i.test(stdout + stderr)) {
    const reason = /^.*unsupported by Alethe.*$/im.exec(`${stdout}\n${stderr}`)?.[0] as string;
    return {
      answer: "unknown",
      text: `${title} cannot print its proof in Alethe. It said:\n${shortened(reason, LONGEST_WORDS)}`,
    };
  }
  if (signal !== null) {
    throw new ProgramFailure(
      `${title} crashed (${signal}). It said:\n${shortened(stderr.trim() || stdout.trim(), LONGEST_WORDS)}`,
    );
  }
  if (answers.includes("unsat") && hasProof) return { answer: "unsat", text: stdout };
  if (answers.includes("unsat")) throw new ProgramFailure(`${title} printed no proof.${said}`);
  if (answers.includes("sat") && !/^unknown/m.test(stdout)) {
    // A script that asks for a proof gets an error in its place, and one that asks for a model gets that twice.
    const model = stdout
      .replace(/^sat\s*/, "")
      .replace(/^\(error .*\s*/gm, "")
      .trim();
    return { answer: "sat", text: model.replace(/^([^]+)\n\1$/, "$1") };
  }
  if (/^unknown/m.test(stdout)) return { answer: "unknown", text: `${title} gave up.${said}` };
  throw new ProgramFailure(`${title} gave no answer${status === 0 ? "" : ` (exit status ${status})`}.${said}`);
}
