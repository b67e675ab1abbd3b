// Inside a context, `(:= x t)` is the hypothesis x = t about a fresh x (see `proof/context.ts`).
// These are the conditions under which a closing rule may discharge such hypotheses.
import { Flag, type Frame } from "../proof/command";
import { applyContext, applyOneSided, equalInContext } from "../proof/context";
import { type Fault, invalid, unchecked } from "../proof/fault";
import { alike } from "../terms/compare";
import { type Message, say } from "../terms/message";
import { Op } from "../terms/operators";
import type { Term } from "../terms/store";
import { occursFree } from "../terms/variables";
import { FIRST, type Step } from "./step";
import { type Subproof, subproofOf, undischarged } from "./subproof";

export function contextOf(step: Step): Subproof {
  const subproof = subproofOf(step);
  if (subproof.assumptions.length > 0) undischarged(step, subproof.assumptions[0]);
  return subproof;
}

export function wrongContext(frame: Frame, message: Message, difference?: { expected: Term; found: Term }): Fault {
  return invalid("wrong-context", message, {
    place: { part: "rule" },
    difference,
    related: frame.anchor && { command: frame.anchor, note: "the context" },
  });
}

/** The value of each of `variables`. The context must map no others: their hypotheses would stay undischarged. */
export function valuesOf(step: Step, frame: Frame, variables: readonly Term[]): Term[] {
  const values = frame.ownValues();
  const wanted = new Set(variables);
  for (const [variable, value] of values) {
    if (value === variable || wanted.has(variable)) continue;
    const sort = step.terms.sorts.show(step.terms.sort(variable));
    throw wrongContext(frame, say`The context maps ${variable} of sort ${sort}, which the conclusion does not bind.`);
  }
  return variables.map((variable) => values.get(variable) ?? variable);
}

/** Demands that the subproof ends with the equality of `left` and `right`. */
export function endsWith(step: Step, { last, conclusion }: Subproof, left: Term, right: Term): void {
  const { terms } = step;
  const [found] = conclusion;
  const isUnit = conclusion.length === 1;
  if (isUnit && terms.is(found, Op.Equal, 2) && terms.arg(found, 0) === left && terms.arg(found, 1) === right) return;
  const expected = terms.equal(left, right);
  if (isUnit && step.same(expected, found)) return;
  const related = { command: last, note: "the subproof's last step" };
  const message = say`For this conclusion the subproof must end with ${expected}, but \`${terms.names.written(last.id)}\` does not say that.`;
  throw invalid("wrong-subproof", message, {
    place: FIRST,
    related,
    difference: isUnit ? { expected, found } : undefined,
  });
}

function nameClash(variable: Term): Fault {
  return unchecked(
    "undecided",
    say`${variable} names both a variable of this context and a symbol outside it, so the subproof is ambiguous.`,
  );
}

/** The variables that the context removes must be gone from `result`, unless the name also means an outer symbol. */
export function leakIn(step: Step, variables: readonly Term[], source: Term, result: Term): Fault | undefined {
  const { terms, command } = step;
  const leaked = variables.find((variable) => occursFree(terms, variable, result));
  if (leaked === undefined) return undefined;
  if (occursFree(terms, leaked, source) || occursFree(terms, leaked, applyContext(terms, command.frame, source))) {
    return nameClash(leaked);
  }
  return invalid("side-condition", say`The bound variable ${leaked} is still free in ${result}.`, { place: FIRST });
}

/** The variables of the new binder must not capture a symbol of `source`. */
export function captureIn(step: Step, variables: readonly Term[], source: Term): Fault | undefined {
  const { terms, command } = step;
  const captured = variables.find((variable) => occursFree(terms, variable, source));
  if (captured === undefined) return undefined;
  if (!occursFree(terms, captured, applyContext(terms, command.frame, source))) return nameClash(captured);
  return invalid(
    "side-condition",
    say`${captured} is free in ${source}, so binding it on the other side captures it.`,
    { place: FIRST },
  );
}

/** A hypothesis x = t can be discharged only if t does not depend on x. */
export function cycleIn(step: Step, variables: readonly Term[], values: readonly Term[]): Fault | undefined {
  const cyclic = variables.find((variable) => values.some((value) => occursFree(step.terms, variable, value)));
  return cyclic === undefined ? undefined : nameClash(cyclic);
}

/** A variable to be quantified must be arbitrary: fixed by this anchor, or subject to nothing from outside it. */
export function constraintOn(step: Step, frame: Frame, variables: readonly Term[]): Fault | undefined {
  const { terms, proof, command } = step;
  const loose = variables.filter((variable) => frame.bindingOf(terms, variable)?.frame !== frame);
  if (loose.length === 0) return undefined;
  const facts = new Set<Term>();
  for (const outer of command.frame.path()) {
    for (const { variable, value } of outer.bindings) if (value !== variable) facts.add(variable).add(value);
  }
  for (let index = (frame.anchor?.index ?? 0) + 1; index < command.index; index++) {
    for (const premise of proof.commands[index].premises) {
      if (premise.frame.depth < frame.depth) premise.clause?.forEach((literal) => facts.add(literal));
    }
  }
  // Outside every context, a hole may have been decided with the problem's definitions.
  const definitions = frame.scope ? undefined : proof.problem?.definitions;
  const constrained = loose.find(
    (variable) => definitions?.speakOf(variable) || [...facts].some((fact) => occursFree(terms, variable, fact)),
  );
  if (constrained === undefined) return undefined;
  return wrongContext(
    frame,
    say`The anchor does not fix ${constrained}, and the subproof may use what is known of it outside, so it cannot be quantified.`,
  );
}

/**
 * Accepts the step if nothing stands in the way of discharging its context. Otherwise the subproof
 * counts for nothing, and the step must hold by itself: `direct` is its left side with the context applied.
 */
export function close(
  step: Step,
  subproof: Subproof,
  obstacle: Fault | undefined,
  direct: () => Term,
  result: Term,
): void {
  if (!obstacle && !subproof.isOneSided) return;
  const { terms, command } = step;
  const applied = direct();
  if (equalInContext(terms, command.frame, applied, result)) return;
  if (command.frame.substitutes && alike(terms, applyOneSided(terms, command.frame, applied), result)) {
    command.flags |= Flag.OneSided;
  } else {
    throw (
      obstacle ??
      unchecked(
        "undecided",
        say`The subproof uses one name for different variables on the left and on the right, and it does more than rename them.`,
      )
    );
  }
}
