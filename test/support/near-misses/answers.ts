// What the solvers say of each query of a problem.
import { commandsOf } from "../expressions";
import { hasError, outputsOf, RESET, type Solver } from "../solvers";

/** Undefined for a problem that the solver rejects. */
function answersOf(solver: Solver, problems: readonly string[]) {
  const scripts = problems.map((problem) => {
    const commands = commandsOf(problem).commands.map(({ text }) => (text === "(reset)" ? RESET : text));
    if (!commands.some((command) => command.startsWith("(check-sat"))) commands.push("(check-sat)");
    // cvc5 has separation logic only for one query, and without quantifiers.
    const isSeparation = problem.includes("(declare-heap");
    const script = commands.filter((command) => command !== "(get-proof)").join("\n");
    if (isSeparation) return `(set-option :incremental false)${script.replace("ALL", "QF_ALL")}`;
    const search = problem.includes("set.comprehension") ? "fmf-bound" : "finite-model-find";
    return solver === "cvc5" ? script.replaceAll("(set-logic", `(set-option :${search} true)$&`) : script;
  });
  return outputsOf(solver, scripts).map((output) =>
    hasError(output) ? undefined : (output.match(/^(sat|unsat|unknown)$/gm) ?? []),
  );
}

/** z3 answers where it can, and cvc5 elsewhere. */
export function solversAnswers(scenes: readonly { problem: string; needsCvc5?: boolean }[]) {
  const found = new Map<string, { solver: Solver; answers: string[] }>();
  for (const solver of ["z3", "cvc5"] as const) {
    const open = scenes.filter(({ problem, needsCvc5 }) => !found.has(problem) && (solver === "cvc5" || !needsCvc5));
    const problems = open.map(({ problem }) => problem);
    answersOf(solver, problems).forEach((answers, at) => answers && found.set(problems[at], { solver, answers }));
  }
  return scenes.map(({ problem }) => found.get(problem));
}
