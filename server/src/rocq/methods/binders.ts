// The steps that close a subproof, and instances of quantifiers.
import { type Line, type Scope, SUBSTITUTION } from "../../elaborate/derivation";
import { type Binding, NONE } from "../../proof/command";
import { Op, operatorName } from "../../terms/operators";
import { BOOL } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import { freeSymbolsOfAll } from "../../terms/variables";
import { cast, type Goal, hypothesis, lambda, type Local, type Method } from "../goal";
import type { Environment } from "../shared-terms";
import type { Operand } from "../statement/expressions";
import { applied, atom, infix, Level, type Phrase, phrase, written } from "../statement/phrases";
import { appliedAlike, asEq, byComputing, fromEq, opened } from "./equality";

function innerOf({ line }: Goal): { scope: Scope; last: Line } {
  return line.inner as { scope: Scope; last: Line };
}

/** The last step's proof, and its equality with both sides showing. */
function lastProof(
  goal: Goal,
  show: (proof: Phrase, equality: Term, environment: Environment) => Phrase = (...parts) => opened(goal, ...parts),
): Phrase {
  const { scope, last } = innerOf(goal);
  return show(goal.proofOf(last, scope.frame), last.clause[0], goal.environment(scope.frame));
}

/** A variable that the subproof fixes and the conclusion does not bind is the outer symbol, or else anything. */
function closing(method: Method): Method {
  return (goal) => {
    const proof = method(goal);
    const spare = [...goal.needs].filter((local) => local.scope === innerOf(goal).scope);
    for (const local of spare) goal.needs.delete(local);
    const { terms, clause, premises } = goal;
    const stated = freeSymbolsOfAll(
      terms,
      spare.length === 0 ? NONE : [...clause, ...premises.flatMap((premise) => premise.clause)],
    );
    const valueOf = (variable: Term): Phrase =>
      stated.has(variable)
        ? goal.environment()(variable)
        : applied("any_element", [goal.vocabulary.inhabited(terms.sort(variable))]);
    const values = spare.map(({ name, variable }) => `let ${name} := ${written(valueOf(variable as Term))} in `);
    return proof && (spare.length === 0 ? proof : phrase(Level.Binder, [...values, [proof, Level.Binder]]));
  };
}

function abstracted(goal: Goal, local: Local, body: Phrase): Phrase {
  for (const part of local.needs) goal.use(part);
  goal.needs.delete(local);
  return lambda([`${local.name} : ${local.type}`], body);
}

const subproof: Method = (goal) =>
  goal.byRefuting((denials) => {
    const { scope, last } = innerOf(goal);
    const refutation = applied(denials[denials.length - 1], [goal.proofOf(last, scope.frame)]);
    return scope.assumptions.reduceRight(
      (body, assumption, at) =>
        applied(denials[at], [abstracted(goal, goal.theory.factOf(assumption).needs.at(-1) as Local, body)]),
      refutation,
    );
  });

const underBinder: Method = (goal) => {
  const { terms, vocabulary, theory } = goal;
  const result = terms.arg(goal.clause[0], 1);
  const op = terms.op(result);
  const lemma =
    op === Op.Choice
      ? applied("epsilon_iff", [vocabulary.inhabited(terms.sort(result))])
      : op === Op.Lambda
        ? "lambda_eq"
        : `${operatorName(op)}_iff`;
  const last =
    op === Op.Lambda
      ? lastProof(goal, (proof, equality, environment) => asEq(goal, proof, equality, undefined, environment))
      : lastProof(goal);
  const proof = terms.variables(result).reduceRight((body, variable) => {
    const binding = innerOf(goal).scope.frame.bindingOf(terms, variable) as Binding;
    return applied(lemma, [abstracted(goal, theory.localOf(binding), body)]);
  }, last);
  return op === Op.Choice ? fromEq(goal, proof, goal.clause[0]) : proof;
};

function overriding(environment: Environment, values: ReadonlyMap<Term, Phrase>): Environment {
  return (variable) => values.get(variable) ?? environment(variable);
}

/** A `let` equals what it is made into, given a proof of that for its new values. */
function withValues(goal: Goal, after: readonly Term[], rest: Phrase): Phrase {
  const { terms, premises, clause } = goal;
  const source = terms.arg(clause[0], 0);
  if (premises.length === 0) return rest;
  const [variables, values] = [terms.variables(source), terms.letValues(source)];
  const changed = variables.filter((_, at) => values[at] !== after[at]);
  const changes = premises.map((premise, at) => ({
    given: [goal.proofOf(premise, premise.frame), premise.clause[0]] as const,
    sort: terms.sort(changed[at]),
  }));
  const body = (parameters: Operand[]): Phrase => {
    const own = variables.map((variable, at): [Term, Phrase] => [
      variable,
      parameters[changed.indexOf(variable)] ?? goal.term(values[at]),
    ]);
    return goal.term(terms.body(source), overriding(goal.environment(), new Map(own)));
  };
  const last = terms.sort(source) === BOOL ? applied("eq_of_iff", [rest]) : rest;
  return fromEq(goal, applied("eq_trans", [appliedAlike(goal, changes, body), last]), clause[0]);
}

const letIn: Method = (goal) => {
  const values = innerOf(goal).scope.frame.ownValues();
  return withValues(
    goal,
    goal.terms.variables(goal.terms.arg(goal.clause[0], 0)).map((variable) => values.get(variable) ?? variable),
    lastProof(goal),
  );
};

const renamedLet: Method = (goal) => {
  const { terms, theory } = goal;
  const result = terms.arg(goal.clause[0], 1);
  const general = terms
    .variables(result)
    .reduceRight(
      (body, variable) =>
        abstracted(goal, theory.localOf(innerOf(goal).scope.frame.bindingOf(terms, variable) as Binding), body),
      lastProof(goal),
    );
  return withValues(
    goal,
    terms.letValues(result),
    applied(
      general,
      terms.letValues(result).map((value) => goal.term(value)),
    ),
  );
};

const skolemization: Method = (goal) => {
  const { terms, vocabulary } = goal;
  const source = terms.arg(goal.clause[0], 0);
  const op = terms.op(source);
  const variables = terms.variables(source);
  const witnessOf = goal.environment(innerOf(goal).scope.frame);
  return variables.reduceRight((rest, variable, at) => {
    const values = new Map(variables.slice(0, at).map((earlier) => [earlier, witnessOf(earlier)])).set(
      variable,
      atom("_x"),
    );
    const body = goal.term(
      terms.bind(op, variables.slice(at + 1), terms.body(source)),
      overriding(goal.environment(), values),
    );
    const predicate = lambda([vocabulary.binding(variable, "_x")], body);
    // The cast names the witness, so that the next variable's predicate does not repeat its whole term.
    const before = goal.term(
      terms.bind(op, variables.slice(at), terms.body(source)),
      overriding(goal.environment(), values),
    );
    const lemma = applied(`skolem_${operatorName(op)}`, [vocabulary.inhabited(terms.sort(variable)), predicate]);
    return applied("iff_trans", [cast(lemma, infix("<->", [before, applied(predicate, [witnessOf(variable)])])), rest]);
  }, lastProof(goal));
};

const instance: Method = (goal) => {
  const { terms, line } = goal;
  const [denial, consequence] = terms.args(goal.clause[0]);
  const sides = [terms.arg(denial, 0), consequence].map((side) => goal.term(side));
  return applied("imply_to_or", [
    ...sides,
    lambda(
      ["_h"],
      applied(
        "_h",
        line.args.map((value) => goal.term(value)),
      ),
    ),
  ]);
};

/** `exists` as the negation of `forall`. */
export const dual: Method = (goal) => {
  const { terms, vocabulary } = goal;
  const source = terms.arg(goal.clause[0], 0);
  const variables = terms.variables(source);
  const names = variables.map((_, at) => hypothesis(`x${at}`));
  const body = goal.term(
    terms.body(source),
    overriding(goal.environment(), new Map(variables.map((variable, at) => [variable, atom(names[at])]))),
  );
  return variables.reduceRight(
    (rest, variable, at) => applied("exists_dual", [lambda([vocabulary.binding(variable, names[at])], rest)]),
    applied("iff_sym", [applied("double_negation", [body])]),
  );
};

/** Each side gives the other: a variable takes the value of the last one of its name. */
const joining: Method = (goal) => {
  const { terms } = goal;
  const [source, result] = terms.args(goal.clause[0]);
  const nested = [source, terms.body(source)].flatMap((binder) => terms.variables(binder));
  const joined = terms.variables(result);
  const nameAt = (at: number): string => hypothesis(`x${at}`);
  const valuesOf = (wanted: readonly Term[], bound: readonly Term[]): Phrase[] =>
    wanted.map((variable) => atom(nameAt(bound.lastIndexOf(variable))));
  const implication = (given: Term, from: readonly Term[], to: readonly Term[]): Phrase => {
    if (terms.op(source) === Op.Forall) {
      return lambda(["_h", ...to.map((_, at) => nameAt(at))], applied("_h", valuesOf(from, to)));
    }
    const witnessed = valuesOf(to, from).reduceRight(
      (rest, value) => applied("ex_intro", [atom("_"), value, rest]),
      atom("_h"),
    );
    const opening = from.map((_, at) => `let (${nameAt(at)}, _h) := _h in `);
    return lambda([`_h : ${written(goal.term(given))}`], phrase(Level.Binder, [...opening, [witnessed, Level.Binder]]));
  };
  return joined.length === nested.length
    ? byComputing(goal)
    : applied("conj", [implication(source, nested, joined), implication(result, joined, nested)]);
};

const substitution: Method = (goal) => {
  const { terms, clause } = goal;
  const keepsVariables = terms.arg(innerOf(goal).last.clause[0], 1) !== terms.arg(clause[0], 1);
  return keepsVariables ? underBinder(goal) : lastProof(goal, (proof) => proof);
};

export const BINDER_METHODS: Record<string, Method> = {
  subproof: closing(subproof),
  bind: closing(underBinder),
  let: closing(letIn),
  bind_let: closing(renamedLet),
  sko_ex: closing(skolemization),
  sko_forall: closing(skolemization),
  [SUBSTITUTION]: closing(substitution),
  forall_inst: instance,
  qnt_join: joining,
};
