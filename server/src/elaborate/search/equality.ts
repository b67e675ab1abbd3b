// Equality and functions.
import { Congruence } from "../../decide/equality/congruence";
import { applyOperator, literalFor } from "../../decide/models/evaluation";
import { keyOf } from "../../decide/models/value";
import { unique } from "../../syntax/arrays";
import { isLiteral, Op } from "../../terms/operators";
import { BOOL, isNumeric, REAL } from "../../terms/sorts";
import { Has } from "../../terms/store";
import type { Term } from "../../terms/term";
import { type Recursion, run } from "../../terms/traverse";
import { sorted } from "../basic/conversion";
import { chained, congruenceClause, congruent, differingArguments, sidesOf, turned } from "../basic/equalities";
import { type Line, type Scope, suppose } from "../derivation";
import type { Model } from "./model";

/** The classes of the equalities that a model makes true. Each merge is labelled with its equality. */
export function classesOf(model: Model): Congruence<Term> {
  const { terms, draft } = model.scope;
  const classes = new Congruence<Term>(terms, draft.budget);
  draft.budget.spend(model.equalities.length);
  for (const equality of model.equalities) {
    if (model.isTrue(equality)) classes.merge(terms.arg(equality, 0), terms.arg(equality, 1), equality);
  }
  classes.close(model.applications);
  return classes;
}

/**
 * Clauses against a model that makes an equality false although its sides are in one class.
 * @param isStepwise Whether to give each link of the chain a clause, which other chains can share.
 */
export function equalityConflict(model: Model, classes: Congruence<Term>, isStepwise: boolean): Line[] {
  const { terms } = model.scope;
  const clashes = model.equalities.filter(
    (equality) =>
      !model.isTrue(equality) && classes.find(terms.arg(equality, 0)) === classes.find(terms.arg(equality, 1)),
  );
  const broken = clashes.find((equality) => model.isSettled(equality)) ?? clashes.at(0);
  if (broken === undefined) return [];
  const [left, right] = terms.args(broken);
  if (left === right) return [model.scope.equation("refl", left, right)];
  const path = classes.path(left, right);
  if (isStepwise && model.isSettled(broken) && path.length > 2 && path.every(({ label }) => label !== undefined)) {
    return path.slice(1).map(({ from, to, label }, at) => {
      const before = at === 0 ? (path[0].label as Term) : terms.equal(left, from);
      return model.scope.lemma(`link ${before} ${label} ${to}`, (home) =>
        suppose(home, [before, label as Term], (inner, [first, second]) =>
          chained(inner, [facing(inner, first, left), facing(inner, second, from)]),
        ),
      );
    });
  }
  const used = classes.explain(left, right);
  const derive = (inner: Scope, given: Line[]): Line => {
    const assumptions = new Map(used.map((equality, at) => [equality, given[at]]));
    const known = new Map<string, Line>();
    function* equating(start: Term, end: Term): Recursion<Line> {
      const links: Line[] = [];
      for (const { from, to, label } of classes.path(start, end)) {
        const assumption = assumptions.get(label ?? 0);
        const premises: Line[] = [];
        for (const [a, b] of assumption ? [] : differingArguments(terms, from, to)) {
          premises.push(known.get(`${a} ${b}`) ?? (yield equating(a, b)));
        }
        links.push(assumption ? facing(inner, assumption, from) : congruent(inner, from, to, premises));
      }
      const line = chained(inner, links);
      known.set(`${start} ${end}`, line);
      return line;
    }
    return run(equating(left, right));
  };
  return [model.scope.lemma(`equality ${broken} ${used.join()}`, (home) => suppose(home, used, derive))];
}

/** The theories share what they know through the model: equal arguments must not give unequal results. */
export function congruenceLines(model: Model): Line[] {
  const { scope } = model;
  const { terms } = scope;
  const bySignature = new Map<string, Term>();
  const valueOf = (term: Term): string =>
    `${isNumeric(terms.sort(term)) ? REAL : terms.sort(term)}:${keyOf(model.valueOf(term))}`;
  return model.applications.flatMap((term) => {
    scope.draft.budget.spend(8 * terms.arity(term));
    const signature = `${terms.op(term)} ${terms.args(term).map(valueOf).join()}`;
    const twin = bySignature.get(signature) ?? term;
    bySignature.set(signature, twin);
    return valueOf(term) === valueOf(twin) ? [] : [congruenceClause(scope, term, twin)];
  });
}

/** A function that equals a `lambda` may be applied as that. */
export function lambdaLines(model: Model): Line[] {
  const { scope } = model;
  const { terms } = scope;
  const lambdas = new Map(
    model.binders.filter((binder) => terms.op(binder) === Op.Lambda).map((lambda) => [model.valueOf(lambda), lambda]),
  );
  return model.applications.flatMap((term) => {
    const [head, ...args] = terms.args(term);
    const lambda =
      terms.op(term) === Op.Apply && terms.op(head) === Op.Symbol ? lambdas.get(model.valueOf(head)) : undefined;
    return lambda === undefined ? [] : [congruenceClause(scope, term, terms.make(Op.Apply, [lambda, ...args]))];
  });
}

/** The most bits in its arguments for which an operator is computed on every choice of them. */
const LISTED_BITS = 8;

/**
 * An operator without a rule of its own can still be computed, one choice of arguments at a time.
 * @param isSmall Whether to take the applications that have few such choices, or the others.
 */
export function valueLines(model: Model, isSmall: boolean): Line[] {
  const { scope } = model;
  const { terms } = scope;
  const bitsIn = (arg: Term): number =>
    isLiteral(terms.op(arg)) ? 0 : terms.sort(arg) === BOOL ? 1 : terms.width(arg) || Infinity;
  return model.applications.flatMap((term) => {
    if (unique(terms.args(term)).reduce((sum, arg) => sum + bitsIn(arg), 0) <= LISTED_BITS !== isSmall) return [];
    const values =
      terms.op(term) > Op.Apply && !terms.has(term, Has.Foreign)
        ? terms.args(term).map((arg) => model.valueOf(arg))
        : [""];
    if (values.some((value) => typeof value === "string")) return [];
    const value = applyOperator(terms, term, values);
    if (value === undefined || keyOf(value) === keyOf(model.valueOf(term))) return [];
    const ground = terms.withArgs(
      term,
      terms.args(term).map((arg, at) => sorted(terms, literalFor(terms, arg, values[at]), terms.sort(arg))),
    );
    return ground === term ? [] : [congruenceClause(scope, term, ground)];
  });
}

/** The equation, turned if need be so that it starts at `start`. */
function facing(scope: Scope, equation: Line, start: Term): Line {
  return sidesOf(equation)[0] === start ? equation : turned(scope, equation);
}
