// What a resolution step's premises do give. It only explains a step: no verdict of "valid" rests on it.
import { type Fault, faultOf, invalid } from "../proof/fault";
import { literalKey } from "../terms/compare";
import { type Message, say } from "../terms/message";
import { Op } from "../terms/operators";
import { FALSE, type Term } from "../terms/store";
import type { Step } from "./step";

export interface Resolvent {
  literals: Term[];
  /** For each literal, the premise that it comes from. */
  origins: number[];
  /** For each premise, its literal that was resolved away, if any. */
  pivots: (Term | undefined)[];
}

const NAMED = 4;

/** Resolves the premises in order, on the given pivots or else on one literal each that the conclusion lacks. */
export function resolvent(step: Step): Resolvent {
  const { terms, command, args } = step;
  const keyOf = (literal: Term): number => literalKey(terms, literal);
  const concluded = new Set(step.clause.map(keyOf));
  const chain = new Map<number, [Term, number]>();
  const pivots = command.premises.map((_, index) => {
    const premise = step.premise(index);
    const given = index > 0 ? args.at(2 * index - 2) : undefined;
    const clashing = premise.filter(
      (literal) => chain.has(keyOf(literal) ^ 1) && (given === undefined || keyOf(given) >> 1 === keyOf(literal) >> 1),
    );
    const pivot = clashing.find((literal) => !concluded.has(keyOf(literal) ^ 1)) ?? clashing.at(0);
    if (pivot !== undefined) chain.delete(keyOf(pivot) ^ 1);
    for (const literal of premise) {
      if (keyOf(literal) !== (pivot && keyOf(pivot)) && !chain.has(keyOf(literal))) {
        chain.set(keyOf(literal), [literal, index]);
      }
    }
    return pivot;
  });
  chain.delete(keyOf(FALSE));
  const entries = [...chain.values()];
  return { literals: entries.map(([literal]) => literal), origins: entries.map(([, origin]) => origin), pivots };
}

function listed(literals: readonly Term[]): Message {
  const named = literals.slice(0, NAMED).flatMap((literal, at) => (at === 0 ? [literal] : [", ", literal]));
  return literals.length > NAMED ? [...named, ` and ${literals.length - NAMED} more`] : named;
}

/** The literals that remain but are not concluded, those that no premise could cancel first. */
function leftovers(
  step: Step,
  { literals, origins }: Resolvent,
): { literal: Term; origin: number; isStuck: boolean }[] {
  const keyOf = (literal: Term): number => literalKey(step.terms, literal);
  const concluded = new Set(step.clause.map(keyOf));
  const present = new Set(
    origins.length === 0 ? [] : step.command.premises.flatMap((_, index) => step.premise(index).map(keyOf)),
  );
  const all = literals
    .map((literal, at) => ({ literal, origin: origins[at], isStuck: !present.has(keyOf(literal) ^ 1) }))
    .filter(({ literal }) => !concluded.has(keyOf(literal)));
  return all.some(({ isStuck }) => isStuck) ? all.filter(({ isStuck }) => isStuck) : all;
}

/** A premise `(or p q)` that the step treats as the clause `(cl p q)`. */
export function unsplitPremise(step: Step): number {
  const { terms, command } = step;
  const atoms = new Set(
    [...step.clause, ...command.premises.flatMap((_, index) => step.premise(index))].map((literal) =>
      literalKey(terms, literal),
    ),
  );
  const concluded = new Set(step.clause.map((literal) => literalKey(terms, literal)));
  return command.premises.findIndex((_, index) => {
    const [literal, ...others] = step.premise(index);
    if (others.length > 0 || step.premise(index).length === 0 || terms.op(literal) !== Op.Or) return false;
    const key = literalKey(terms, literal);
    return (
      !atoms.has(key ^ 1) &&
      !concluded.has(key) &&
      terms.args(literal).some((operand) => atoms.has(literalKey(terms, operand) ^ 1))
    );
  });
}

function refuseUnsplit(step: Step): void {
  const premise = unsplitPremise(step);
  if (premise < 0) return;
  const name = step.premiseName(premise);
  const message = say`${name} is a one-literal clause, ${step.premise(premise)[0]}, so its disjuncts cannot be resolved. An \`or\` step is missing that turns ${name} into a clause of them.`;
  throw invalid("leftover-literal", message, { place: { premise } });
}

export function extraLiteral(step: Step, index: number): Fault {
  const result = resolvent(step);
  const found = step.clause[index];
  const left = leftovers(step, result).map(({ literal }) => literal);
  const isResolved = step.command.premises.some((_, at) => step.premise(at).includes(found));
  const instead = left.length === 0 ? say`` : say` They leave ${listed(left)}, which the conclusion lacks.`;
  const message = say`The premises do not give ${found}${isResolved ? ": it is resolved away" : ""}.${instead}`;
  const difference = left.length === 1 ? { expected: left[0], found } : undefined;
  return (
    faultOf(() => refuseUnsplit(step)) ??
    invalid("extra-literal", message, {
      place: { literal: index },
      conclusion: result.literals,
      leftover: left,
      difference,
    })
  );
}

export function leftoverLiterals(step: Step): Fault {
  const unsplit = faultOf(() => refuseUnsplit(step));
  if (unsplit) return unsplit;
  const result = resolvent(step);
  const left = leftovers(step, result);
  if (left.length === 0) {
    return invalid("bad-pivot", say`The premises cannot be resolved into the conclusion one pivot at a time.`, {
      place: { part: "premises" },
    });
  }
  const [{ origin, isStuck }] = left;
  const leftover = left.map(({ literal }) => literal);
  const idle = result.pivots.findIndex((pivot, index) => index > 0 && pivot === undefined);
  const cause = isStuck
    ? `no premise removes ${left.length === 1 ? "it" : "them"}`
    : "each premise can cancel only one literal";
  const hint = idle < 0 ? "" : ` ${step.premiseName(idle)} cancels nothing in the premises before it.`;
  const source = left.every((entry) => entry.origin === origin) ? ` from ${step.premiseName(origin)}` : "";
  const message = say`Resolution leaves ${listed(leftover)}${source}, which the conclusion lacks: ${cause}.${hint}`;
  return invalid("leftover-literal", message, { place: { premise: origin }, conclusion: result.literals, leftover });
}
