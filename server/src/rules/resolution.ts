import { Sat } from "../decide/boolean/sat";
import { STEP_WORK } from "../decide/follows";
import { faultOf, invalid } from "../proof/fault";
import { Budget, withinBudget } from "../terms/budget";
import { hasComplementaryPair, literalKey, writtenKey } from "../terms/compare";
import { count, say } from "../terms/message";
import { Op } from "../terms/operators";
import { FALSE, type Term, TRUE } from "../terms/store";
import { TALLY } from "../terms/tally";
import { TAUTOLOGY } from "./implicit";
import { FALSE_KEY, KEYED_CLAUSES, NOT_TRUE_KEY } from "./keyed-clauses";
import { extraLiteral, leftoverLiterals, resolvent } from "./resolvent";
import type { Rule, Rules } from "./rule";
import type { Step } from "./step";

function resolution(step: Step): void {
  if (step.isExact) exactResolution(step);
  else if (step.premiseCount < 2 || step.args.length > 0 || step.leniency || !holdsAsWritten(step)) anyResolution(step);
}

function anyResolution(step: Step): void {
  const { terms, clause, premiseCount } = step;
  const isAbsurd =
    premiseCount === 1 &&
    clause.length === 0 &&
    step.premise(0).every((literal) => isFalsehood(literalKey(terms, literal)));
  if (premiseCount < 2 && !isAbsurd) {
    throw invalid(
      "premise-count",
      say`${step.rule} needs at least two premises, but the step has ${premiseCount ? "one" : "none"}.`,
      { place: { part: "premises" } },
    );
  }
  if (
    step.leniency &&
    clause.length === 1 &&
    clause[0] === TRUE &&
    hasComplementaryPair(terms, resolvent(step).literals)
  ) {
    step.leniency.use(TAUTOLOGY);
  } else if (step.args.length > 0) withPivots(step);
  else {
    const fault = faultOf(() => withoutPivots(step));
    if (fault && !holdsWithoutIdlePremises(step)) throw fault;
  }
}

/** veriT cites premises that it turned out not to need. One is idle if it has a literal that is neither kept nor cancelled. */
function holdsWithoutIdlePremises(step: Step): boolean {
  const { terms, command } = step;
  const keysOf = (literals: readonly Term[]): number[] => literals.map((literal) => literalKey(terms, literal));
  const concluded = new Set([...keysOf(step.clause), FALSE_KEY, NOT_TRUE_KEY]);
  const budget = new Budget(STEP_WORK);
  let active = command.premises.map((premise, at) => ({ premise, keys: keysOf(step.premise(at)) }));
  const isActive = withinBudget(() => {
    for (let before = Infinity; active.length < before;) {
      before = active.length;
      const present = new Set(active.flatMap(({ keys }) => keys));
      budget.spend(present.size + before);
      active = active.filter(({ keys }) => keys.every((key) => concluded.has(key) || present.has(key ^ 1)));
    }
    return active.length > 0 && active.length < command.premises.length;
  });
  if (!isActive) return false;
  step.command = Object.assign(command.copy(), { premises: active.map(({ premise }) => premise) });
  try {
    return !faultOf(() => withoutPivots(step)) && step.departures.push("idlePremise") > 0;
  } finally {
    step.command = command;
  }
}

function isFalsehood(key: number): boolean {
  return key === FALSE_KEY || key === NOT_TRUE_KEY;
}

/** No literal may come from nowhere or vanish unresolved, and the premises must imply the conclusion. */
function withoutPivots(step: Step): void {
  const clauses = step.terms.cached(KEYED_CLAUSES).load(step, literalKey);
  const stranger = clauses.firstStranger();
  if (stranger >= 0) throw extraLiteral(step, stranger);
  if (!clauses.accountsForAll() || !(clauses.propagatesToConflict() || isImplied(step))) throw leftoverLiterals(step);
}

/** Few steps turn an equality round, so literals are first compared as they are written. */
function holdsAsWritten(step: Step): boolean {
  const clauses = step.terms.cached(KEYED_CLAUSES).load(step, writtenKey);
  return clauses.firstStranger() < 0 && clauses.accountsForAll() && clauses.propagatesToConflict();
}

function isImplied(step: Step): boolean {
  const { terms } = step;
  const premises = step.command.premises.map((_, at) => step.premise(at));
  const sat = new Sat(new Budget(premises.reduce((work, { length }) => work + 100 * length, STEP_WORK)));
  const variables = new Map<number, number>();
  const encode = (literal: Term): number => {
    const key = literalKey(terms, literal);
    if (!variables.has(key >> 1)) variables.set(key >> 1, sat.fresh());
    return (variables.get(key >> 1) as number) ^ (key & 1);
  };
  for (const premise of [...premises, [TRUE]]) sat.add(premise.map(encode));
  for (const literal of [...step.clause, FALSE]) sat.add([encode(literal) ^ 1]);
  return !sat.solve();
}

/** The literal that the chain loses when the premise at `index` joins it; that premise loses the opposite. */
function pivotOf(step: Step, args: readonly Term[], index: number): Term {
  const wanted = 2 * (step.premiseCount - 1);
  if (args.length !== wanted) {
    const message = say`${count(step.premiseCount, "premise")} need ${String(wanted)} arguments, a pivot and its polarity for each but the first. The step has ${String(args.length)}.`;
    throw invalid("wrong-argument", message, { place: { part: "arguments" } });
  }
  const polarity = args[2 * index - 1];
  if (polarity === TRUE || polarity === FALSE) {
    return polarity === TRUE ? args[2 * index - 2] : step.terms.not(args[2 * index - 2]);
  }
  throw invalid("wrong-argument", say`A pivot's polarity is \`true\` or \`false\`, not ${polarity}.`, {
    place: { argument: 2 * index - 1 },
  });
}

function missingPivot(step: Step, index: number, literal: Term, isInChain: boolean): never {
  const where = isInChain
    ? index === 1
      ? step.premiseName(0)
      : `what the premises before ${step.premiseName(index)} leave`
    : step.premiseName(index);
  throw invalid("bad-pivot", say`Pivot ${String(index)} needs ${literal} in ${where}, but it is not there.`, {
    place: { argument: 2 * index - 2 },
  });
}

/** The tally counts a literal's unresolved occurrences, twice over, and its low bit says that the literal is still owed. */
function withPivots(step: Step): void {
  const { terms, clause, premiseCount, args } = step;
  const tally = terms.cached(TALLY).cleared();
  for (let index = 0; index < premiseCount; index++) {
    const pivot = index === 0 ? 0 : pivotOf(step, args, index);
    let opposite = -1;
    if (index > 0) {
      const key = literalKey(terms, pivot);
      if (tally.get(key) < 2) missingPivot(step, index, pivot, true);
      tally.set(key, (tally.get(key) - 2) & ~1);
      opposite = key ^ 1;
    }
    let isResolved = index === 0;
    for (const literal of step.premise(index)) {
      const key = literalKey(terms, literal);
      if (key !== opposite) tally.set(key, (tally.get(key) + 2) | 1);
      else if (isResolved) tally.add(key, 2);
      else isResolved = true;
    }
    if (!isResolved) {
      missingPivot(step, index, terms.op(pivot) === Op.Not ? terms.arg(pivot, 0) : terms.not(pivot), false);
    }
  }
  for (let at = 0; at < clause.length; at++) {
    const key = literalKey(terms, clause[at]);
    if (tally.get(key) < 2 && key !== FALSE_KEY) throw extraLiteral(step, at);
    tally.set(key, 2);
  }
  for (let index = 0; index < premiseCount; index++) {
    for (const literal of step.premise(index)) {
      const key = literalKey(terms, literal);
      if (tally.get(key) & 1 && !isFalsehood(key)) throw leftoverLiterals(step);
    }
  }
}

const enum Stands {
  InChain = 1,
  Concluded = 2,
}

/** In an elaborated proof the pivots are given, and a literal's opposite has exactly one negation more or less. */
function exactResolution(step: Step): void {
  const { terms, clause, premiseCount, args } = step;
  if (premiseCount < 2) step.needsPremises(2);
  if (args.length === 0) step.mustSpellOut("its pivots");
  const stands = terms.cached(TALLY).cleared();
  let size = 0;
  for (let index = 0; index < premiseCount; index++) {
    let opposite = 0;
    if (index > 0) {
      const pivot = pivotOf(step, args, index);
      if (stands.get(pivot) === 0) missingPivot(step, index, pivot, true);
      stands.set(pivot, 0);
      size--;
      opposite = args[2 * index - 1] === TRUE ? terms.not(pivot) : terms.arg(pivot, 0);
    }
    const premise = step.premise(index);
    for (let at = 0; at < premise.length; at++) {
      if (premise[at] === opposite) opposite = 0;
      else if (stands.get(premise[at]) === 0) {
        stands.set(premise[at], Stands.InChain);
        size++;
      }
    }
    if (opposite !== 0) missingPivot(step, index, opposite, false);
  }
  for (let at = 0; at < clause.length; at++) {
    if (stands.get(clause[at]) === 0) throw extraLiteral(step, at);
    if (stands.get(clause[at]) === Stands.InChain) size--;
    stands.set(clause[at], Stands.Concluded);
  }
  if (size === 0) return;
  const left = step.command.premises
    .flatMap((_, index) => step.premise(index))
    .find((literal) => stands.get(literal) === Stands.InChain);
  throw invalid("leftover-literal", say`Resolution leaves ${left as Term}, which the conclusion lacks.`, {
    place: { part: "clause" },
  });
}

function strictResolution(step: Step): void {
  if (step.premiseCount < 2) step.needsPremises(2);
  const { terms, args } = step;
  const chain = [...step.premise(0)];
  const budget = new Budget(50 * STEP_WORK);
  for (let index = 1; index < step.premiseCount; index++) {
    const pivot = pivotOf(step, args, index);
    const opposite = args[2 * index - 1] === TRUE ? terms.not(pivot) : terms.arg(pivot, 0);
    const premise = [...step.premise(index)];
    budget.spend(chain.length);
    for (const [clause, literal] of [
      [chain, pivot],
      [premise, opposite],
    ] as const) {
      const at = clause.findIndex((candidate) => step.same(candidate, literal));
      if (at < 0) missingPivot(step, index, literal, clause === chain);
      clause.splice(at, 1);
    }
    for (const literal of premise) chain.push(literal);
  }
  step.concludes(chain);
}

const RESOLUTION: Rule = {
  says: "Resolves two or more clauses in a chain: each pivot cancels against its negation, and the other literals remain.",
  how: "Pivots are followed when given. Otherwise every literal must be accounted for, and unit propagation or SAT must show that the premises imply the conclusion. An idle premise is a departure.",
  check: resolution,
};

export const RESOLUTIONS: Rules = {
  resolution: RESOLUTION,
  th_resolution: RESOLUTION,
  strict_resolution: {
    says: "Resolution with given pivots that keeps the order and the repeats of the remaining literals.",
    keepsOrder: true,
    check: strictResolution,
  },
};
