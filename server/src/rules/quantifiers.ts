// The rules on quantifiers that need no subproof.
import { follows } from "../decide/follows";
import { invalid } from "../proof/fault";
import { unique } from "../syntax/arrays";
import { literalKey, same } from "../terms/compare";
import { count, say } from "../terms/message";
import { isQuantifier, Op } from "../terms/operators";
import { FALSE, Has, type Term, type Terms, TRUE } from "../terms/store";
import { type Recursion, run } from "../terms/traverse";
import { occursFree } from "../terms/variables";
import { needsSearch } from "./decided";
import { implicationFromForall, INSTANTIATION_RULE } from "./instantiation";
import type { Rule, Rules } from "./rule";
import { FIRST, type Step } from "./step";

export function demandQuantifier(step: Step, term: Term): Op {
  if (!isQuantifier(step.terms.op(term))) throw step.wrongForm("`forall` or `exists`", term);
  return step.terms.op(term);
}

function refuseFree(step: Step, variables: readonly Term[], term: Term, consequence: string): void {
  const free = variables.find((variable) => occursFree(step.terms, variable, term));
  if (free !== undefined) {
    throw invalid("side-condition", say`${free} is free in ${term}, so ${consequence}.`, { place: FIRST });
  }
}

/** A formula with a polarity as a conjunction of disjunctions of its parts; undefined for a literal. */
function clausesOf(terms: Terms, formula: Term, holds: boolean): [Term, boolean][][] | undefined {
  const [a, b, c] = terms.args(formula);
  const op = terms.op(formula);
  if (op === Op.Not) return [[[a, !holds]]];
  if (op === (holds ? Op.Forall : Op.Exists)) return [[[terms.body(formula), holds]]];
  if (op === Op.And || op === Op.Or || op === Op.Implies) {
    const parts = terms
      .args(formula)
      .map((part, at, { length }): [Term, boolean] => [part, op === Op.Implies && at < length - 1 ? !holds : holds]);
    return (op === Op.And) === holds ? parts.map((part) => [part]) : [parts];
  }
  // prettier-ignore
  if (op === Op.Ite) return [[[a, false], [b, holds]], [[a, true], [c, holds]], [[b, holds], [c, holds]]];
  // prettier-ignore
  if (terms.is(formula, Op.Equal, 2) && terms.sort(a) === terms.sort(TRUE)) return [[[a, false], [b, holds]], [[a, true], [b, !holds]], [[a, false], [a, true]], [[b, false], [b, true]]];
  return undefined;
}

/** Finds the clause in the normal form without building that, which may be exponentially large. */
function clausification(step: Step): void {
  const { terms } = step;
  const [source, result] = implicationFromForall(step);
  const isQuantified = terms.op(result) === Op.Forall;
  const clause = isQuantified ? terms.body(result) : result;
  refuseFree(step, isQuantified ? terms.variables(result) : [], source, "it cannot be quantified");
  const literals = terms.op(clause) === Op.Or ? terms.args(clause) : [clause];
  const keys = new Set(literals.map((literal) => literalKey(terms, literal)));
  const known = new Map<number, boolean>();
  function* yieldsClause(formula: Term, holds: boolean): Recursion<boolean> {
    const key = literalKey(terms, formula) ^ (holds ? 0 : 1);
    let found = keys.has(key) || known.get(key);
    if (found !== undefined) return found;
    found = false;
    for (const parts of clausesOf(terms, formula, holds) ?? []) {
      let all = true;
      for (const [part, polarity] of parts) all &&= yield yieldsClause(part, polarity);
      found ||= all;
    }
    known.set(key, found);
    return found;
  }
  if (run(yieldsClause(source, true))) return;
  // An inner existential is a literal whose body has been normalised too.
  if (isQuantified && terms.has(clause, Has.Binder)) {
    if (step.isExact) throw needsSearch(step);
    if (follows(terms, [[source]], [result]).outcome === "proved") return;
  }
  throw invalid("mismatch", say`${clause} is not a clause of the conjunctive normal form of ${terms.body(source)}.`, {
    place: FIRST,
  });
}

/** Of a quantifier whose body is one of the same kind. */
export function joinedQuantifier(terms: Terms, term: Term): Term {
  const inner = terms.body(term);
  return terms.bind(terms.op(term), unique([...terms.variables(term), ...terms.variables(inner)]), terms.body(inner));
}

export function distributedQuantifier(terms: Terms, term: Term): Term {
  const body = terms.body(term);
  const parts = terms.args(body).map((part) => terms.bind(terms.op(term), terms.variables(term), part));
  return terms.make(terms.op(body), parts);
}

function join(step: Step, term: Term): Term {
  const op = demandQuantifier(step, term);
  step.demand(step.terms.body(term), op, FIRST);
  return joinedQuantifier(step.terms, term);
}

/** The variables that `result` still binds around `body`. */
function remainingVariables(step: Step, source: Term, body: Term, result: Term): Term[] {
  const { terms } = step;
  const kept = step.same(body, result) || terms.op(result) !== terms.op(source) ? [] : terms.variables(result);
  const variables = terms.variables(source);
  step.expect(
    body,
    kept.length > 0 ? terms.body(result) : result,
    say`${step.rule} must leave the quantified formula as it is.`,
  );
  const added = kept.find((variable) => !variables.includes(variable));
  if (added !== undefined) {
    throw invalid("side-condition", say`${added} is not a variable of the other side's quantifier.`, { place: FIRST });
  }
  refuseFree(
    step,
    variables.filter((variable) => !kept.includes(variable)),
    body,
    "its binder cannot be dropped",
  );
  return kept;
}

function distribute(step: Step, term: Term): Term {
  const op = demandQuantifier(step, term);
  step.demand(step.terms.body(term), op === Op.Forall ? Op.And : Op.Or, FIRST);
  return distributedQuantifier(step.terms, term);
}

function split(step: Step, source: Term, result: Term): void {
  const { terms } = step;
  const body = step.demand(terms.body(source), demandQuantifier(step, source) === Op.Forall ? Op.Or : Op.And, FIRST);
  const parts = terms.args(step.demand(result, terms.op(body), FIRST));
  if (parts.length !== terms.arity(body)) throw step.wrongForm(count(terms.arity(body), "operand"), result);
  const taken: Term[] = [];
  parts.forEach((part, at) => {
    const operand = terms.arg(body, at);
    // The specification omits this condition, without which the rule is unsound.
    refuseFree(step, taken, operand, "it cannot be split from another operand that has it too");
    taken.push(
      ...remainingVariables(step, source, operand, part).filter((variable) => occursFree(terms, variable, operand)),
    );
  });
}

function intoBranches(step: Step, term: Term): Term {
  const { terms } = step;
  const op = demandQuantifier(step, term);
  const [condition, ...branches] = terms.args(step.demand(terms.body(term), Op.Ite, FIRST));
  refuseFree(step, terms.variables(term), condition, "the condition cannot leave the quantifier");
  return terms.make(Op.Ite, [condition, ...branches.map((branch) => terms.bind(op, terms.variables(term), branch))]);
}

function dropOverConstant(step: Step, term: Term): Term {
  demandQuantifier(step, term);
  const body = step.terms.body(term);
  if (body !== TRUE && body !== FALSE) throw step.wrongForm("a quantifier over `true` or `false`", term);
  return body;
}

function rewrite(says: string, result: (step: Step, term: Term) => Term): Rule {
  return relate(says, (step, source, goal) => {
    const expected = result(step, source);
    step.gives(source, expected, goal);
    if (!same(step.terms, expected, goal)) {
      const details = { place: FIRST, conclusion: [step.terms.equal(source, expected)] };
      throw invalid(
        "mismatch",
        say`${step.rule} must keep the names and the order of the variables, as in ${expected}.`,
        details,
      );
    }
  });
}

function relate(says: string, check: (step: Step, source: Term, result: Term) => void): Rule {
  return {
    says,
    check(step) {
      step.needsPremises(0);
      step.eitherWay((source, result) => check(step, source, result));
    },
  };
}

export const QUANTIFIERS: Rules = {
  forall_inst: INSTANTIATION_RULE,
  qnt_cnf: {
    says: "A universal formula implies each clause of its conjunctive normal form, universally quantified.",
    check: clausification,
  },
  qnt_simplify: rewrite("A quantifier over `true` or `false` is that constant.", dropOverConstant),
  qnt_join: rewrite("Merges two nested quantifiers of one kind, without repeating a variable.", join),
  qnt_rm_unused: relate("Drops quantified variables that the body does not use.", (step, source, result) => {
    demandQuantifier(step, source);
    remainingVariables(step, source, step.terms.body(source), result);
  }),
  miniscope_distribute: rewrite("Distributes `forall` over `and`, or `exists` over `or`.", distribute),
  miniscope_split: relate(
    "Splits `forall` over `or`, or `exists` over `and`, where no two operands share a variable.",
    split,
  ),
  miniscope_ite: rewrite(
    "Moves a quantifier into the branches of an `ite` whose condition has none of its variables.",
    intoBranches,
  ),
};
