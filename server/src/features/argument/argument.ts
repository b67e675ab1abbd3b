// What a proof says, rebuilt from its meaning: the assumptions, what is done with their quantifiers, and why that is absurd.
import { looksAlike } from "../../elaborate/basic/conversion";
import { type Command, NONE, Status } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { type Progress, within } from "../../replay/progress";
import type { Replay } from "../../replay/replay";
import { assertionOf } from "../../rules/assumption";
import { unique } from "../../syntax/arrays";
import { withinBudget } from "../../terms/budget";
import { writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { Has, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { type Fact, meaningKey } from "./fact";
import { Flow } from "./flow";
import { groundContradiction } from "./ground";
import { hintsOf } from "./hints";
import { Phrasing } from "./phrasing";
import { Facts } from "./quantified";
import { type ArgumentLine, told } from "./telling";
import { Witnesses } from "./witnesses";

const SHOWN_THEORY_STEPS = 8;

/** The steps whose proofs are told: each refutation, or else the last step there is. */
export function conclusionsOf({ commands }: Proof): Command[] {
  const last = new Map<number, Command>();
  for (const command of commands) {
    const { frame, statesClause, clause } = command;
    if (statesClause && clause && !frame.parent && last.get(frame.part)?.clause?.length !== 0) {
      last.set(frame.part, command);
    }
  }
  return [...last.values()];
}

/** The commands that a step rests on, in order. */
function coneOf({ commands }: Proof, conclusion: Command): Command[] {
  const needed = new Uint8Array(conclusion.index + 1);
  needed[conclusion.index] = 1;
  for (let index = conclusion.index; index >= 0; index--) {
    const command = commands[index];
    if (needed[index] === 0) continue;
    for (const premise of command.premises) needed[premise.index] = 1;
    if (command.closes?.anchor) needed[index - 1] = needed[command.closes.anchor.index] = 1;
  }
  return commands.filter(({ index, kind }) => needed[index] === 1 && kind <= Kind.Anchor);
}

/** The replay must be done. */
export function* argumentOf(replay: Replay, conclusion: Command): Progress<ArgumentLine[]> {
  const { proof } = replay;
  const { terms } = proof;
  const commands = coneOf(proof, conclusion);
  const witnesses = new Witnesses(terms);
  for (const { clause, closes } of commands) {
    const sides = closes && clause?.length === 1 && terms.is(clause[0], Op.Equal, 2) ? terms.args(clause[0]) : NONE;
    if (sides.length > 0 && sides.every((side) => terms.op(side) === Op.Choice)) {
      withinBudget(() => witnesses.equate(sides[0], sides[1]));
    }
  }
  const hints = hintsOf(replay, commands, witnesses);
  function* factsFor(isInPlace: boolean): Progress<Facts> {
    const facts = new Facts(terms, witnesses, isInPlace);
    for (const step of commands.filter(({ kind, frame, clause }) => kind === Kind.Assume && !frame.parent && clause)) {
      const assertion = step.status === Status.Valid ? assertionOf(proof, step) : undefined;
      const isFolded = assertion !== undefined && looksAlike(terms, assertion.term, (step.clause as Term[])[0]);
      facts.assume(step, witnesses.named(isFolded ? assertion.term : (step.clause as Term[])[0]));
    }
    yield* facts.follow(hints);
    facts.addPoints();
    return facts;
  }
  // A proof with a wrong step is told as it is, so that the step shows.
  const isSound = conclusion.clause?.length === 0 && commands.every(({ status }) => status !== Status.Invalid);
  let facts = yield* within(0, 0.3, factsFor(isSound));
  let last = isSound ? yield* within(0.3, 0.4, groundContradiction(terms, facts.parts, !facts.hasPlaced)) : undefined;
  if (!last && isSound && facts.hasPlaced) {
    facts = yield* within(0.4, 0.6, factsFor(false));
    last = yield* within(0.6, 0.7, groundContradiction(terms, facts.parts, true));
  }
  const flow = new Flow(replay, facts, witnesses);
  const followed = yield* within(0.7, 1, flow.follow(commands));
  if (last) attribute(terms, last, flow, conclusion);
  return told(
    {
      proof,
      facts,
      witnesses,
      phrasing: new Phrasing(
        terms,
        facts.parts.filter(({ isConditional }) => !isConditional),
        commands,
      ),
    },
    last ?? followed,
  );
}

/** Gives the lines that were found anew the steps that do the same work in the proof. */
function attribute(terms: Terms, last: Fact, { theorySteps, otherSteps }: Flow, conclusion: Command): void {
  const atomsOf = (clause: readonly Term[]): Term[] =>
    clause.map((literal) => writtenKey(terms, meaningKey(terms, literal)) >> 1);
  last.steps = unique([...theorySteps, ...otherSteps, conclusion]).sort((a, b) => a.index - b.index);
  for (const fact of [...last.cites, ...last.cites.flatMap(({ kind, cites }) => (kind === "case" ? cites : NONE))]) {
    if (fact.kind === "case") fact.steps = [conclusion];
    if (fact.kind !== "lemma") continue;
    const atoms = new Set(atomsOf(fact.clause ?? NONE));
    const related = theorySteps.filter(
      ({ clause = NONE }) =>
        !clause.some((literal) => terms.has(literal, Has.Let)) && atomsOf(clause).some((atom) => atoms.has(atom)),
    );
    fact.steps = [related, theorySteps, [conclusion]]
      .find(({ length }) => length > 0)
      ?.slice(0, SHOWN_THEORY_STEPS) as Command[];
  }
}
