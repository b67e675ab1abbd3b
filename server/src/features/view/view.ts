import { Kind } from "../../proof/heading";
import { neededCommands } from "../../replay/needed";
import type { Replay } from "../../replay/replay";
import { summarise } from "../../replay/summary";
import { statistics } from "../explain/statistics";
import { stepNear } from "../navigate/hierarchy";
import { BUDGET, Formulas } from "./formulas";
import { graphAround } from "./graph";
import { inferenceOf } from "./inference";
import type { Formula, Handle, Notation, Overview, View, ViewRequest } from "./model";
import { readingOf } from "./reading";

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

export function viewOf(replay: Replay, { tab, notation, offset, expanded = [], first }: ViewRequest): View {
  const { proof } = replay;
  const step = stepNear(proof, offset);
  const formulas = new Formulas(proof, notation, tab === "step" && step ? step.start : proof.source.length);
  if (tab === "summary") return { summary: overviewOf(replay, formulas) };
  if (!step) return {};
  if (tab === "reading") return { reading: readingOf(proof, offset, first, formulas) };
  if (tab === "graph") {
    return {
      graph: graphAround(
        proof,
        step,
        expanded.flatMap((at) => stepNear(proof, at) ?? []),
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
