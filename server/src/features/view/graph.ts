import { type Command, type Frame, Status } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import { unique } from "../../syntax/arrays";
import { implicationOf } from "../argument/phrasing";
import { STATUS_NAMES } from "../explain/statistics";
import { bodyOf, outerPremises, supportsOf } from "../navigate/hierarchy";
import { usersOf } from "../navigate/references";
import { Printer } from "../show";
import { wordsAsText } from "./argument-text";
import { type Formulas, linkTo } from "./formulas";
import type { Graph, GraphNode } from "./model";

/** So many neighbours are added each way, each time that a node is expanded. */
const AT_A_TIME = 6;
const MOST_NODES = 200;
const FORMULA_BUDGET = 40;

/** The steps around `centre`. Every subproof is one node, but for those that hold it and the one that it closes. */
export function graphAround(proof: Proof, centre: Command, expanded: readonly Command[], formulas: Formulas): Graph {
  const open = new Set<Frame>((centre.closes ?? centre.frame).path());
  const nodeFor = (step: Command): Command => {
    let outer = step;
    while (outer.frame.closer && !open.has(outer.frame)) outer = outer.frame.closer;
    return outer;
  };
  const known = new Map<Command, { inputs: Command[]; users: Command[] }>();
  const neighbours = (step: Command): { inputs: Command[]; users: Command[] } => {
    const inputs = (): Command[] =>
      step.closes && !open.has(step.closes) ? outerPremises(proof, step) : supportsOf(proof, step);
    const found = known.get(step) ?? { inputs: inputs(), users: unique(usersOf(proof, step, MOST_NODES).map(nodeFor)) };
    known.set(step, found);
    return found;
  };
  const shown = new Set([centre]);
  const add = (steps: Command[]): void =>
    steps
      .filter((step) => !shown.has(step))
      .slice(0, Math.min(AT_A_TIME, MOST_NODES - shown.size))
      .forEach((step) => shown.add(step));
  for (const step of [centre, ...expanded]) {
    if (shown.has(step)) [neighbours(step).inputs, neighbours(step).users].forEach(add);
    if (step === centre && shown.size <= AT_A_TIME) {
      for (const input of neighbours(centre).inputs) add(neighbours(input).inputs.slice(0, 3));
    }
  }
  const describe = (step: Command): GraphNode => {
    const { inputs, users } = neighbours(step);
    const body = step.closes && !open.has(step.closes) ? bodyOf(proof, step) : [step];
    const worst =
      [Status.Invalid, Status.Unchecked, Status.Pending].find((status) =>
        body.some((inner) => inner.status === status),
      ) ?? Status.Valid;
    const summary = step.clause ? new Printer(proof, step.start).clause(step.clause, 200) : "";
    return {
      ...linkTo(proof, step),
      status: STATUS_NAMES[worst],
      size: body.length > 1 ? body.length - 1 : undefined,
      hasMore: [...inputs, ...users].some((other) => !shown.has(other)),
      summary,
      formula: wordsAsText(formulas, [{ term: implicationOf(proof.terms, step.clause ?? [], false) }], FORMULA_BUDGET),
    };
  };
  const nodes = new Map([...shown].map((step) => [step, describe(step)]));
  const offsetOf = (step: Command): number => (nodes.get(step) as GraphNode).offset;
  const edges = [...shown].flatMap((step) =>
    neighbours(step)
      .inputs.filter((input) => shown.has(input))
      .map((input): [number, number] => [offsetOf(input), offsetOf(step)]),
  );
  return { centre: offsetOf(centre), nodes: [...nodes.values()], edges };
}
