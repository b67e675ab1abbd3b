import type { Command } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import { literalKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import type { Term } from "../../terms/store";
import { idOf } from "../show";

const NEAREST = 12;
const RELATED = 24;
/** How far back to look, in literals. */
const SEARCHED = 400_000;
const MOST_PLACES = 16;

/** Earlier, visible steps that may be the premise that a failed step lacks, the likeliest first. */
function candidates({ commands, terms }: Proof, command: Command): Command[] {
  const { leftover = [], difference } = command.fault?.details ?? {};
  const equalities = difference ? [terms.equal(difference.expected, difference.found), difference.expected] : [];
  const wanted = new Set([
    ...leftover.map((literal) => literalKey(terms, literal) ^ 1),
    ...equalities.map((literal) => literalKey(terms, literal)),
  ]);
  const concluded = new Set(command.clause?.flatMap((literal) => [literal, ...terms.args(literal)]));
  const hasParts = (literal: Term): boolean =>
    terms.args(terms.op(literal) === Op.Not ? terms.arg(literal, 0) : literal).some((part) => concluded.has(part));
  const isVisible = command.frame.visibility();
  const [likely, possible, nearest]: Command[][] = [[], [], []];
  for (let index = command.index - 1, left = SEARCHED; index >= 0 && left > 0; index--, left--) {
    const step = commands[index];
    const { clause, frame } = step;
    if (!clause || !isVisible(frame)) continue;
    left -= clause.length;
    if (wanted.size > 0 && clause.some((literal) => wanted.has(literalKey(terms, literal)))) likely.push(step);
    else if (nearest.length < NEAREST) nearest.push(step);
    else if (possible.length < RELATED && clause.length === 1 && hasParts(clause[0])) possible.push(step);
  }
  return [
    ...likely.sort((a, b) => (a.clause?.length ?? 0) - (b.clause?.length ?? 0)).slice(0, RELATED),
    ...nearest,
    ...possible,
  ];
}

/** Lists of premises that differ from the step's by one. */
export function* premiseGuesses(proof: Proof, command: Command): Generator<{ title: string; premises: Command[] }> {
  const { premises, fault } = command;
  const place = fault?.details.place;
  const atFault = place && "premise" in place ? [place.premise] : [];
  const places = premises.length < MOST_PLACES ? [...premises.keys()] : atFault;
  const spliced = (at: number, removed: number, ...added: Command[]): Command[] => [
    ...premises.slice(0, at),
    ...added,
    ...premises.slice(at + removed),
  ];
  const found = candidates(proof, command);
  for (const candidate of found) {
    for (const at of [premises.length, ...places]) {
      yield { title: `Add the premise ${idOf(proof, candidate)}`, premises: spliced(at, 0, candidate) };
    }
  }
  for (const at of places) yield { title: `Remove the premise ${idOf(proof, premises[at])}`, premises: spliced(at, 1) };
  for (const candidate of found) {
    for (const at of places) {
      yield {
        title: `Use ${idOf(proof, candidate)} in place of ${idOf(proof, premises[at])}`,
        premises: spliced(at, 1, candidate),
      };
    }
  }
}
