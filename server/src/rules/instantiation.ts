import { STEP_WORK } from "../decide/follows";
import { type Fault, invalid } from "../proof/fault";
import type { Name } from "../syntax/names";
import { Budget } from "../terms/budget";
import { alike } from "../terms/compare";
import { count, say } from "../terms/message";
import { isQuantifier, Op } from "../terms/operators";
import { INT, REAL } from "../terms/sorts";
import { instantiate, substitute } from "../terms/substitute";
import type { Term } from "../terms/term";
import { type Recursion, run } from "../terms/traverse";
import { onlyForIntegers } from "./decided";
import type { Rule } from "./rule";
import { FIRST, type Step } from "./step";

/** The two parts of `(or (not (forall …)) p)`. Some producers print them as a clause. */
export function implicationFromForall(step: Step): [Term, Term] {
  step.needsPremises(0);
  if (step.clause.length === 2) step.mustSpellOut("one literal, `(or (not (forall …)) …)`", { part: "clause" });
  const [negation, consequence] =
    step.clause.length === 2 ? step.clause : step.terms.args(step.demand(step.unit(), Op.Or, FIRST, 2));
  return [step.demand(step.negated(negation, FIRST), Op.Forall, FIRST), consequence];
}

/** The argument for a variable: the one with its name, or else the one in its place. */
function valueFor(step: Step, variable: Term, argument: number): Term {
  const { terms } = step;
  if (argument < 0) {
    throw invalid("wrong-argument", say`No argument gives a value for ${variable}.`, { place: { part: "arguments" } });
  }
  const value = step.seen([step.command.args[argument]])[0];
  if (terms.sorts.fits(terms.sort(value), terms.sort(variable))) return value;
  if (
    !step.proof.problem &&
    terms.sort(variable) === INT &&
    terms.sort(value) === REAL &&
    terms.symbolBits(value) !== 0
  ) {
    throw onlyForIntegers();
  }
  const [given, wanted] = [value, variable].map((term) => terms.sorts.show(terms.sort(term)));
  throw invalid("wrong-argument", say`${value} has sort ${given}, but it stands for ${variable} of sort ${wanted}.`, {
    place: { argument },
  });
}

/**
 * Whether `found` is `formula` with some of the variables that the extra arguments name instantiated. Only a
 * quantifier that the formula asserts universally may be, since only there is the result weaker.
 */
function isNestedInstance(step: Step, formula: Term, found: Term, extra: ReadonlyMap<Name, number>): boolean {
  const { terms } = step;
  const budget = new Budget(STEP_WORK);
  const used = new Set<Name>();
  const known = new Map<string, boolean>();
  function* weakens(from: Term, to: Term, holds: boolean): Recursion<boolean> {
    if (step.same(from, to)) return true;
    const key = `${from} ${to} ${holds}`;
    budget.spend(10 + terms.arity(from));
    if (!known.has(key)) known.set(key, (yield instantiates(from, to, holds)) || (yield inParts(from, to, holds)));
    return known.get(key) as boolean;
  }
  function* instantiates(from: Term, to: Term, holds: boolean): Recursion<boolean> {
    const variables = terms.op(from) === (holds ? Op.Forall : Op.Exists) ? terms.variables(from) : [];
    const named = variables.filter((variable) => extra.has(terms.name(variable)));
    if (named.length === 0) return false;
    const rest = terms.bind(
      terms.op(from),
      variables.filter((variable) => !named.includes(variable)),
      terms.body(from),
    );
    const values = named.map(
      (variable) => [variable, valueFor(step, variable, extra.get(terms.name(variable)) as number)] as const,
    );
    const fits = yield weakens(substitute(terms, rest, new Map(values)), to, holds);
    if (fits) for (const variable of named) used.add(terms.name(variable));
    return fits;
  }
  function* inParts(from: Term, to: Term, holds: boolean): Recursion<boolean> {
    const op = terms.op(from);
    const last = terms.arity(from) - 1;
    if (
      !terms.is(to, op, last + 1) ||
      !(isQuantifier(op) || [Op.Not, Op.And, Op.Or, Op.Implies, Op.Ite].includes(op))
    ) {
      return false;
    }
    for (let at = 0; at <= last; at++) {
      const [part, other] = [terms.arg(from, at), terms.arg(to, at)];
      const isFixed = isQuantifier(op) ? at < last : op === Op.Ite && at === 0;
      const isNegated = op === Op.Not || (op === Op.Implies && at < last);
      if (!(isFixed ? step.same(part, other) : yield weakens(part, other, holds !== isNegated))) return false;
    }
    return true;
  }
  return run(weakens(formula, found, true)) && used.size === extra.size;
}

function instantiation(step: Step): void {
  const { terms, command } = step;
  const [quantifier, found] = implicationFromForall(step);
  const variables = terms.variables(quantifier);
  const names = command.extras?.argumentNames;
  if (names) step.mustSpellOut("its values in order, without names", { part: "arguments" });
  const own = new Set(variables.map((variable) => terms.name(variable)));
  const extra = new Map(names?.flatMap((name, at) => (own.has(name) ? [] : [[name, at] as const])));
  const wrongCount = (): Fault =>
    invalid(
      "wrong-argument",
      say`The quantifier has ${count(variables.length, "variable")}, but the step has ${count(command.args.length, "argument")}.`,
      {
        place: { part: "arguments" },
      },
    );
  const isNested = command.args.length > variables.length;
  if (command.args.length !== variables.length + (isNested ? extra.size : 0)) throw wrongCount();
  const values = variables.map((variable, at) =>
    valueFor(step, variable, !names || names[at] === terms.name(variable) ? at : names.indexOf(terms.name(variable))),
  );
  const expected = instantiate(terms, quantifier, values);
  if (isNested) {
    if (!isNestedInstance(step, expected, found, extra)) throw wrongCount();
    step.departures.push("nestedInstance");
  } else if (!step.same(expected, found)) {
    const details = {
      place: FIRST,
      difference: { expected, found },
      conclusion: [terms.make(Op.Or, [terms.not(quantifier), expected])],
    };
    throw invalid(
      "mismatch",
      say`The instance is not the quantifier's body with the arguments in place of its variables.`,
      details,
    );
  }
}

export const INSTANTIATION_RULE: Rule = {
  says: "`(or (not (forall (x …) p)) q)` holds, where `q` is `p` with the arguments in place of the variables.",
  how: "Further named arguments may instantiate a universal quantifier inside `p`, which is a departure.",
  latitude: alike,
  check: instantiation,
};
