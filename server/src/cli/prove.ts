import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { builtinSolution, type Solution } from "../elaborate/builtin";
import { reportOf } from "../features/explain/report";
import { problemStem } from "../features/problem-names";
import { findSolver, solve, SOLVER_NAMES } from "../programs/solvers";
import { checked } from "../replay/progress";
import { Replay } from "../replay/replay";
import { Source } from "../syntax/source";
import { EXIT_STATUS, tell, untilInterrupted, withProgressBar, WRITING_OPTIONS } from "./derived";
import { readPiped, readSource, Refusal, STANDARD_INPUT } from "./files";
import { Output, STANDARD_OUTPUT } from "./output";
import { harmless, hasColour, plainReport } from "./plain";

const SECONDS = 60;

export async function prove(args: string[]): Promise<number> {
  const { output: named, force } = WRITING_OPTIONS;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { output: named, force, solver: { type: "string" }, timeout: { type: "string" } },
  });
  const [file] = positionals;
  const seconds = Number(values.timeout ?? SECONDS);
  const wanted = SOLVER_NAMES.find((name) => name === values.solver?.toLowerCase());
  if (positionals.length !== 1) throw new Refusal("name one problem: alethe prove PROBLEM.smt2");
  if (!wanted && values.solver !== undefined && values.solver !== "builtin") {
    throw new Refusal("--solver is cvc5, verit or builtin");
  }
  if (!(seconds > 0)) throw new Refusal("--timeout takes a number of seconds");
  const problem = readSource(file, await readPiped([file]));
  const path =
    values.output ??
    (file === STANDARD_INPUT ? STANDARD_OUTPUT : join(dirname(file), `${problemStem(basename(file))}.alethe`));
  const output = new Output(path, [file], values.force);
  const solver = values.solver === "builtin" ? undefined : findSolver(wanted);
  const builtin = (): Solution => withProgressBar(builtinSolution(problem));
  const { answer, text } = solver
    ? await untilInterrupted((signal) => solve(solver, problem.slice(0, problem.length), seconds, signal))
    : builtin();
  const title = solver?.name ?? "the builtin solver";
  if (answer === "unknown") {
    tell([harmless(text), `${file}: no proof was found`]);
    return EXIT_STATUS.holey;
  }
  if (answer === "sat") {
    tell([
      `${file}: sat, says ${title}, so there is no proof${text === "" ? "" : ". This makes the assertions true:"}`,
    ]);
    if (text !== "") process.stdout.write(`${harmless(text)}\n`);
    return EXIT_STATUS.invalid;
  }
  output.write(text);
  const source = new Source(text);
  const replay = new Replay(source, problem, { onlyReports: true });
  const result = reportOf(replay, withProgressBar(checked(replay)));
  const subject = { file: output.name, problem: file, source, hasColour: hasColour(process.stderr) };
  const advice =
    result.verdict === "invalid" || path === STANDARD_OUTPUT ? [] : [`Read it with: alethe explain ${path}`];
  tell([`${file}: unsat, says ${title}`, ...plainReport(subject, result), ...advice]);
  return EXIT_STATUS[result.verdict];
}
