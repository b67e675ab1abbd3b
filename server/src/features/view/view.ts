import type { Command } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { neededCommands } from "../../replay/needed";
import type { Replay } from "../../replay/replay";
import { summarise } from "../../replay/summary";
import { conclusionsOf } from "../argument/argument";
import type { ArgumentLine } from "../argument/telling";
import { statistics } from "../explain/statistics";
import { stepNear } from "../navigate/hierarchy";
import { BUDGET, Formulas } from "./formulas";
import { graphAround } from "./graph";
import { inferenceOf } from "./inference";
import type { Formula, Handle, Notation, Overview, View, ViewRequest } from "./model";
import { argumentGraph, readingOf } from "./reading";

const SHOWN_ASSUMPTIONS = 100;

function overviewOf(replay: Replay, formulas: Formulas): Overview {
  const { proof, isDone } = replay;
  const { verdict, reason, steps, decided } = summarise(replay);
  const stats = statistics(replay);
  const needed = neededCommands(proof);
  const used = proof.commands.filter(
    ({ kind, frame, index }) => kind === Kind.Assume && !frame.parent && needed[index],
  );
  const shown = used.slice(0, SHOWN_ASSUMPTIONS).map((assumption) => formulas.statement(assumption, BUDGET / 3));
  return {
    ...stats,
    verdict,
    reason: isDone ? reason : undefined,
    isDone,
    steps,
    decided,
    assumptions: { total: stats.assumptions.total, used: used.length, shown },
  };
}

export function showsArgument({ tab, graphOf }: ViewRequest): boolean {
  return tab === "reading" || (tab === "graph" && graphOf === "argument");
}

/** Of several proofs in a file, the one at the offset. */
export function conclusionNear(proof: Proof, offset: number): Command | undefined {
  const conclusions = conclusionsOf(proof);
  const part = stepNear(proof, offset)?.frame.part;
  return conclusions.find(({ frame }) => frame.part === part) ?? conclusions.at(0);
}

/** @param argument Wanted if the request `showsArgument`. */
export function viewOf(replay: Replay, request: ViewRequest, argument?: readonly ArgumentLine[]): View {
  const { tab, notation, offset, expanded = [] } = request;
  const { proof } = replay;
  const step = stepNear(proof, offset);
  const isBrief = tab === "graph" || (tab === "reading" && notation === "math");
  const formulas = new Formulas(
    proof,
    isBrief ? "brief" : notation,
    tab === "step" && step ? step.start : proof.source.length,
  );
  if (tab === "summary") return { summary: overviewOf(replay, formulas) };
  if (!step || (showsArgument(request) && !argument)) return {};
  if (argument) {
    return tab === "graph"
      ? { graph: argumentGraph(proof, argument, request, formulas) }
      : { reading: readingOf(proof, argument, request, formulas) };
  }
  if (tab === "graph") {
    return {
      graph: graphAround(
        proof,
        step,
        expanded.flatMap((at) => stepNear(proof, at) ?? []),
        formulas,
      ),
    };
  }
  return { step: inferenceOf(replay, step, formulas) };
}

/** Opens a folded part. A handle from before the term store was rebuilt may name no term. */
export function unfold({ proof }: Replay, handle: Handle, notation: Notation): Formula | undefined {
  const isKnown = Number.isInteger(handle.term) && handle.term > 0 && handle.term < proof.terms.count;
  return isKnown ? new Formulas(proof, notation, proof.source.length).of(handle, BUDGET / 3) : undefined;
}
