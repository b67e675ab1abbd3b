// The rules that close a context: renaming, Skolemization and `let`.
import type { Command } from "../proof/command";
import { applyContext, equalInContext } from "../proof/context";
import { type Fault, invalid } from "../proof/fault";
import { unique } from "../syntax/arrays";
import { count, say } from "../terms/message";
import { isBinder, Op } from "../terms/operators";
import type { Term, Terms } from "../terms/store";
import { instantiate, substitute } from "../terms/substitute";
import {
  captureIn,
  close,
  constraintOn,
  contextOf,
  cycleIn,
  endsWith,
  leakIn,
  valuesOf,
  wrongContext,
} from "./context";
import { onePoint } from "./one-point";
import type { Rule, Rules } from "./rule";
import { FIRST, type Step } from "./step";
import type { Subproof } from "./subproof";

/** Checks that the context renames the variables of one binder to those of another. */
function renaming(step: Step, subproof: Subproof, source: Term, result: Term): Fault | undefined {
  const { terms } = step;
  const { frame } = subproof;
  const [before, after] = [terms.variables(source), terms.variables(step.demand(result, terms.op(source), FIRST))];
  if (before.length !== after.length) throw step.wrongForm(`${count(before.length, "variable")} on both sides`, result);
  endsWith(step, subproof, terms.body(source), terms.body(result));
  valuesOf(step, frame, before).forEach((value, at) => {
    const [from, to] = [before[at], after[at]];
    if (value !== to) {
      throw wrongContext(
        frame,
        say`The conclusion renames ${from} to ${to}, but the context ${value === from ? "does not" : say`maps it to ${value}`}.`,
      );
    }
    if (terms.sort(from) !== terms.sort(to)) {
      throw invalid("side-condition", say`${from} and ${to} have different sorts.`, { place: FIRST });
    }
  });
  if (unique(after).length !== unique(before).length) {
    return invalid("side-condition", say`Two variables are renamed to the same one.`, { place: FIRST });
  }
  const [dropped, added] = [before, after].map((variables) => variables.filter((_, at) => before[at] !== after[at]));
  // A `let`'s values lie outside its scope, and are left out.
  const scopeOf = (binder: Term): Term =>
    terms.op(binder) === Op.Let ? terms.bind(Op.Lambda, terms.variables(binder), terms.body(binder)) : binder;
  return (
    captureIn(step, added, scopeOf(source)) ??
    leakIn(step, dropped, scopeOf(source), scopeOf(result)) ??
    cycleIn(step, dropped, added) ??
    constraintOn(step, frame, after)
  );
}

function bind(step: Step, subproof: Subproof, source: Term, result: Term): void {
  step.needsPremises(0);
  if (!isBinder(step.terms.op(source)) || step.terms.op(source) === Op.Let) {
    throw step.wrongForm("a quantifier, `choice` or `lambda`", source);
  }
  close(step, subproof, renaming(step, subproof, source, result), () => source, result);
}

/** Demands that each value is unchanged, or is equated with its new form by the next premise. */
function justifyValues(step: Step, before: readonly Term[], after: readonly Term[]): void {
  const { terms, command } = step;
  let next = 0;
  const isUnchanged = (value: Term, at: number): boolean =>
    step.isExact ? value === after[at] : equalInContext(terms, command.frame, value, after[at]);
  before.forEach((value, at) => {
    const expected = terms.equal(value, after[at]);
    if (next < step.premiseCount && step.same(expected, step.unitPremise(next))) next++;
    else if (next < step.premiseCount && !isUnchanged(value, at)) {
      step.expect(expected, step.unitPremise(next), say`The premise must equate a bound value with its new form.`, {
        premise: next,
      });
    } else if (!isUnchanged(value, at)) {
      throw invalid(
        "unjustified-argument",
        say`The value ${value} becomes ${after[at]}, and no premise equates them.`,
        { place: { part: "premises" }, difference: { expected: value, found: after[at] } },
      );
    }
  });
  if (next < step.premiseCount) {
    throw invalid("unjustified-argument", say`No bound value changes as ${step.premiseName(next)} says.`, {
      place: { premise: next },
    });
  }
}

function innerPremises({ command }: Step): Command[] {
  return command.premises.filter((premise) => premise.frame.depth > command.frame.depth);
}

/**
 * A premise from inside the subproof was derived under the context's hypotheses. It holds outside only if it does
 * not speak of their variables, and only if they can be discharged: hypotheses that contradict give anything.
 */
function innerPremiseObstacle(step: Step, { frame }: Subproof): Fault | undefined {
  const mapped = frame.bindings.filter(({ variable, value }) => variable !== value).map(({ variable }) => variable);
  return cycleIn(
    step,
    mapped,
    innerPremises(step).flatMap(({ clause }) => clause ?? []),
  );
}

function bindLet(step: Step, subproof: Subproof, source: Term, result: Term): void {
  const { terms } = step;
  const obstacle = renaming(step, subproof, step.demand(source, Op.Let, FIRST), result);
  justifyValues(step, terms.letValues(source), terms.letValues(result));
  close(step, subproof, obstacle ?? innerPremiseObstacle(step, subproof), () => source, result);
}

function eliminateLet(step: Step, subproof: Subproof, source: Term, result: Term): void {
  const { terms } = step;
  const variables = terms.variables(step.demand(source, Op.Let, FIRST));
  const values = valuesOf(step, subproof.frame, variables);
  endsWith(step, subproof, terms.body(source), result);
  justifyValues(step, terms.letValues(source), values);
  const obstacle =
    innerPremiseObstacle(step, subproof) ?? cycleIn(step, variables, values) ?? leakIn(step, variables, source, result);
  // Where the subproof counts for nothing, neither do the premises in it.
  const trusted = innerPremises(step).length > 0 ? terms.letValues(source) : values;
  close(step, subproof, obstacle, () => instantiate(terms, source, trusted), result);
}

/** The witness for the quantifier's variable at `position`, given those for the variables before it. */
export function skolemTerm(terms: Terms, quantifier: Term, position: number, earlier: ReadonlyMap<Term, Term>): Term {
  const op = terms.op(quantifier);
  const [variable, ...later] = terms.variables(quantifier).slice(position);
  const rest = terms.bind(op, later, terms.body(quantifier));
  return substitute(terms, terms.bind(Op.Choice, [variable], op === Op.Forall ? terms.not(rest) : rest), earlier);
}

/** Each witness is compared as a shared term, so that nested ones are never unfolded into a tree. */
function skolemize(step: Step, subproof: Subproof, source: Term, result: Term, op: Op): void {
  const { terms, command } = step;
  const { frame } = subproof;
  step.needsPremises(0);
  const variables = terms.variables(step.demand(source, op, FIRST));
  const written = valuesOf(step, frame, variables);
  endsWith(step, subproof, terms.body(source), result);
  const witnesses = new Map<Term, Term>();
  variables.forEach((variable, at) => {
    if (written[at] === variable) throw wrongContext(frame, say`The context gives ${variable} no Skolem term.`);
    const expected = skolemTerm(terms, source, at, witnesses);
    const found = substitute(terms, written[at], witnesses);
    if (!step.same(expected, found) && !equalInContext(terms, command.frame, expected, found)) {
      throw wrongContext(frame, say`The Skolem term for ${variable} does not pick a witness of this quantifier.`, {
        expected: applyContext(terms, command.frame, expected),
        found,
      });
    }
    witnesses.set(variable, found);
  });
  const obstacle = cycleIn(step, variables, [...witnesses.values()]) ?? leakIn(step, variables, source, result);
  close(step, subproof, obstacle, () => substitute(terms, terms.body(source), witnesses), result);
}

function closing(says: string, check: (step: Step, subproof: Subproof, source: Term, result: Term) => void): Rule {
  return {
    says,
    closes: true,
    check(step) {
      const subproof = contextOf(step);
      step.eitherWay((source, result) => check(step, subproof, source, result));
    },
  };
}

function skolemizing(says: string, op: Op): Rule {
  return { ...closing(says, (...parts) => skolemize(...parts, op)), skolemizes: true };
}

export const BINDERS: Rules = {
  bind: closing(
    "If `(= p q)` holds where the context renames `x` to `y`, then `(forall (x) p)` equals `(forall (y) q)`; so too for the other binders.",
    bind,
  ),
  bind_let: closing(
    "Renames the variables of a `let` and rewrites its body in a subproof. Premises justify the values that change.",
    bindLet,
  ),
  let: closing(
    "If `(= t u)` holds where the context maps the variables of a `let` to their values, then the `let` over `t` equals `u`.",
    eliminateLet,
  ),
  sko_ex: skolemizing(
    "If `(= p q)` holds where the context maps `x` to `(choice (x) p)`, then `(exists (x) p)` equals `q`.",
    Op.Exists,
  ),
  sko_forall: skolemizing(
    "If `(= p q)` holds where the context maps `x` to `(choice (x) (not p))`, then `(forall (x) p)` equals `q`.",
    Op.Forall,
  ),
  onepoint: closing(
    "Removes quantified variables that an equality in the body pins to one value, which the context maps them to.",
    onePoint,
  ),
};
