// Applies a rule to a step: first as it is written, and then allowing for what solvers leave implicit.
import { Flag } from "../proof/command";
import { Fault, faultOf } from "../proof/fault";
import { needsSearch } from "../rules/decided";
import { departureFinding } from "../rules/departures";
import { Leniency, REORDERING, TAUTOLOGY } from "../rules/implicit";
import type { Rule } from "../rules/rule";
import type { Step } from "../rules/step";
import { childrenOf } from "../rules/subproof";
import { withinBudget } from "../terms/budget";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import { Has, TRUE } from "../terms/store";
import type { Term } from "../terms/term";
import { subterms } from "../terms/traverse";

const CVC5_SHARED = "_let_";
/** The most literals to copy in looking for the order that a rule wants. */
const ARRANGING_WORK = 200_000;
const MOST_FOR_PAIRS = 24;

/** The step's finding, if it has one. An unchecked step may be thrown instead. */
export function applyRule(step: Step, rule: Rule): Fault | undefined {
  const { command } = step;
  if (step.isExact) return exactly(step, rule);
  const fault = failure(step, rule);
  if (!fault) return outcome(step);
  if (rule.isOpen) return fault;
  if (!sharesByLet(step)) return leniently(step, rule) ?? fault;
  step.expandsLets = true;
  step.clause = step.seen(command.clause as readonly Term[]);
  const expanded = failure(step, rule);
  return expanded ? (leniently(step, rule) ?? (rule.closes ? fault : expanded)) : outcome(step);
}

function exactly(step: Step, rule: Rule): Fault | undefined {
  if (rule.isOpen) return needsSearch(step);
  if (rule.renamedTo) step.mustSpellOut(`its name of today, \`${rule.renamedTo}\``);
  step.latitude = rule.latitude;
  return failure(step, rule) ?? outcome(step);
}

function failure(step: Step, rule: Rule): Fault | undefined {
  try {
    rule.check(step);
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Fault) || thrown.severity !== "invalid") throw thrown;
    step.departures.length = 0;
    return thrown;
  }
}

/** The finding of a step that its rule has accepted. */
function outcome({ command, departures, expandsLets, isStrict }: Step, leniency?: Leniency): Fault | undefined {
  if (expandsLets || command.flags & Flag.LetAroundClause) departures.push("sharingByLet");
  if (command.flags & Flag.Reread) departures.push("capturedConstant");
  const departed = departures.length > 0 ? departureFinding(departures, isStrict) : undefined;
  const implicit = leniency?.finding(isStrict);
  return departed && implicit
    ? new Fault(departed.severity, departed.code, say`${departed.message} ${implicit.message}`)
    : (departed ?? implicit);
}

/** Whether the step, its premises or its subproof has a `let` that cvc5 1.0 made in printing. */
function sharesByLet({ terms, command, proof }: Step): boolean {
  const { premises, closes, args, index } = command;
  const commands = [command, ...premises, ...(closes ? childrenOf(proof, closes, index) : [])];
  const hasLet = (term: Term): boolean => terms.has(term, Has.Let);
  const roots = [...commands.flatMap(({ clause }) => clause ?? []), ...args].filter(hasLet);
  return subterms(terms, roots, hasLet).some(
    (term) => terms.op(term) === Op.Let && terms.names.startsWith(terms.name(terms.arg(term, 0)), CVC5_SHARED),
  );
}

/** A rule without premises looks for its formula first or last in the clause, or for its two atoms last. */
function* arrangements(clause: readonly Term[]): Generator<readonly Term[]> {
  const without = (...taken: number[]): Term[] => clause.filter((_, at) => !taken.includes(at));
  for (let at = 0; at < clause.length; at++) {
    // From the two ends inwards: a long clause is mostly just turned round.
    const moved = at % 2 === 0 ? clause.length - 1 - at / 2 : (at - 1) / 2;
    if (at > 1 && at * clause.length > ARRANGING_WORK) return;
    yield [clause[moved], ...without(moved)];
    yield [...without(moved), clause[moved]];
  }
  for (let first = 0; first < clause.length && clause.length <= MOST_FOR_PAIRS; first++) {
    for (let second = 0; second < first; second++) yield [...without(first, second), clause[second], clause[first]];
  }
}

function leniently(step: Step, rule: Rule): Fault | undefined {
  const { clause } = step;
  const attempt = (literals: readonly Term[]): Fault | undefined => {
    const leniency = (step.leniency = new Leniency(step.terms, !rule.keepsOrder));
    if (literals !== clause) leniency.use(REORDERING);
    step.clause = literals;
    step.departures.length = 0;
    const isTautology = rule.isTautology && step.premiseCount === 0 && literals.length === 1 && literals[0] === TRUE;
    const holds = isTautology ? leniency.use(TAUTOLOGY) : withinBudget(() => !faultOf(() => rule.check(step)));
    step.clause = clause;
    return holds ? outcome(step, leniency) : undefined;
  };
  let finding = attempt(clause);
  const looksInPlace = rule.isTautology ? clause.length > 1 : clause.length === 2 && !rule.closes;
  if (finding || step.premiseCount > 0 || rule.keepsOrder || !looksInPlace) return finding;
  for (const literals of arrangements(clause)) {
    if ((finding = attempt(literals))) break;
  }
  return finding;
}
