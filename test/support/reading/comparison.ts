// Has the solvers judge our reading of scripts, and names the outcome for each query.
import { mayJudge, outputsOf, type Solver } from "../solvers";
import type { Tally } from "../tally";
import { type Judgement, judgementsOf, type ProbedQuery, probeOf, type Script } from "./probe";
import { understand } from "./understanding";

const CHUNK = 200;
const SECOND_DECLARATION = /already (been )?de(clared|fined)|previously declared/;

function prepared(script: Script) {
  const understanding = understand(script.text);
  const judgements: Partial<Record<Solver, Judgement[]>> = {};
  return { script, ...understanding, ...probeOf(script, understanding.queries), judgements };
}

type Case = ReturnType<typeof prepared>;

function isSettled({ kind }: Judgement) {
  return kind === "confirmed" || kind === "not claimed";
}

/** Asks about those cases that the solver has not seen and the other has not settled. */
function consult(solver: Solver, cases: readonly Case[]) {
  const open = cases.filter(
    ({ judgements, script, queries }) =>
      !(script.isDamaged && queries.every(({ ours }) => ours?.isDoubted)) &&
      mayJudge(solver, script.text) &&
      !judgements[solver] &&
      !Object.values(judgements).some((all) => all.every(isSettled)),
  );
  const probes = open.map(({ text }) => text);
  outputsOf(solver, probes).forEach((output, at) => {
    open[at].judgements[solver] = judgementsOf(open[at].queries, output);
  });
}

/** The first line names the outcome. The rest explains it. */
function outcomeOf({ firstError = Infinity, hasGuesses }: Case, { start, ours }: ProbedQuery, said: Judgement[]) {
  const [misread] = said.filter((judgement) => judgement.kind === "misread");
  const rejections = said.filter((judgement) => judgement.kind === "rejected");
  const has = (kind: Judgement["kind"]) => said.some((judgement) => judgement.kind === kind);
  if (said.length === 0) return "damaged, and in doubt";
  if (misread) return `${has("confirmed") ? "the solvers differ" : "MISREAD"}: ${misread.reason}`;
  if (has("not claimed")) return "accepted, but in doubt";
  if (has("confirmed")) {
    if (ours?.hasOversized) return "accepted, and confirmed but for a term too large to print";
    return ours?.isPartial ? "accepted, and confirmed but for a guess" : "accepted, and confirmed";
  }
  if (has("undecided")) return "undecided by the solvers";
  if (firstError <= start || hasGuesses) return "rejected, and in doubt or guessed";
  const reasons = rejections.map(({ reason }) => reason).join("\n");
  // Each solver lacks some of what the other has, so only a command that stops both is suspect.
  const isSameCommand = rejections[0].command === rejections.at(1)?.command;
  if (isSameCommand && rejections.every(({ reason }) => SECOND_DECLARATION.test(reason))) {
    return `MISREAD: a name is declared twice\n${reasons}`;
  }
  return `rejected ${isSameCommand ? "by both at one command" : "by each for its own reason"}, but read\n${reasons}`;
}

export function compareReadings(scripts: readonly Script[], tally: Tally) {
  for (let from = 0; from < scripts.length; from += CHUNK) {
    const cases = scripts.slice(from, from + CHUNK).map(prepared);
    const forZ3 = cases.filter(({ script }) => script.solver === "z3");
    consult("z3", forZ3);
    consult("cvc5", cases);
    consult("z3", cases);
    for (const each of cases) {
      const { script, queries, judgements, isWhole, firstError } = each;
      if (!isWhole) tally.add(firstError === undefined ? "MISREAD: it is unbalanced" : "unbalanced", script.text);
      queries.forEach((query, at) => {
        const said = Object.values(judgements).map((all) => all[at]);
        const [outcome, ...details] = outcomeOf(each, query, said).split("\n");
        const kinds = Object.entries(judgements).map(([solver, all]) => `${solver}: ${all[at].kind}`);
        tally.add(outcome, [script.text, `; query ${at + 1}, ${kinds.join(", ")}`, ...details].join("\n"));
      });
    }
  }
}
