// Anchors and the steps that close them.
import { NONE } from "../../proof/command";
import { applyContext, equalInContext } from "../../proof/context";
import { skolemTerm } from "../../rules/binders";
import { RULES } from "../../rules/table";
import { sameElements, unique } from "../../syntax/arrays";
import { isBinder, Op } from "../../terms/operators";
import type { Terms } from "../../terms/store";
import { substitute } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { fitted, looksAlike } from "../basic/conversion";
import { chained } from "../basic/equalities";
import { restated } from "../basic/restating";
import { type Entry, type Line, type Scope, SUBSTITUTION } from "../derivation";
import { derived } from "../search/prover";
import { supplier } from "./equalities";

/** A closing step of the input, with the clause of its subproof's last step. */
export interface Closing {
  rule: string;
  clause: readonly Term[];
  conclusion: readonly Term[];
  context: readonly Entry[];
}

/** The binder that the step starts from, what it becomes, and the equality that the subproof must end with. */
interface Rewrite {
  source: Term;
  result: Term;
  ending: Term;
}

function rewriteOf(terms: Terms, { rule, clause, conclusion, context }: Closing): Rewrite | undefined {
  if (rule === "subproof" || clause.length !== 1 || conclusion.length !== 1 || !terms.is(clause[0], Op.Equal, 2)) {
    return undefined;
  }
  const values = new Map(context.map(({ variable, value }) => [variable, value]));
  const valueOf = (variable: Term): Term => values.get(variable) ?? variable;
  const renames = rule === "bind" || rule === "bind_let";
  for (const [source, result] of [terms.args(clause[0]), terms.args(clause[0]).reverse()]) {
    if (!isBinder(terms.op(source))) continue;
    const variables = terms.variables(source);
    const staysBinder =
      renames || (rule === "onepoint" && variables.some((variable) => valueOf(variable) === variable));
    if (staysBinder && terms.op(result) !== terms.op(source)) continue;
    if (
      renames
        ? !sameElements(variables.map(valueOf), terms.variables(result))
        : variables.every((variable) => !values.has(variable))
    ) {
      continue;
    }
    const ending = terms.equal(terms.body(source), staysBinder ? terms.body(result) : result);
    if (looksAlike(terms, ending, conclusion[0])) return { source, result, ending };
  }
  return undefined;
}

/** The anchor's context, with every variable listed, and each Skolem term exactly the quantifier's witness. */
export function exactContext(outer: Scope, closing: Closing): readonly Entry[] {
  const { terms, frame } = outer;
  const { rule, context } = closing;
  const { source, result } = rewriteOf(terms, closing) ?? {};
  if (source === undefined || result === undefined) return context;
  const variables = terms.variables(source);
  if (!RULES.get(rule)?.skolemizes) {
    const listed = new Set(context.map(({ variable }) => variable));
    const bound =
      rule === "bind" || rule === "bind_let" ? unique([...variables, ...terms.variables(result)]) : variables;
    return [
      ...bound.filter((variable) => !listed.has(variable)).map((variable) => ({ variable, value: variable })),
      ...context.map(({ variable, value }) => ({ variable, value: fitted(terms, value, variable) })),
    ];
  }
  const written = new Map(context.map(({ variable, value }) => [variable, value]));
  const witnesses = new Map<Term, Term>();
  variables.forEach((variable, at) => {
    const expected = skolemTerm(terms, source, at, witnesses);
    const found = substitute(terms, written.get(variable) ?? variable, witnesses);
    witnesses.set(
      variable,
      equalInContext(terms, frame, expected, found) ? found : applyContext(terms, frame, expected),
    );
  });
  return [...witnesses].map(([variable, value]) => ({ variable, value }));
}

export function closedExactly(inner: Scope, closing: Closing, last: Line, premises: readonly Line[]): Line | undefined {
  const { terms } = inner;
  const outer = inner.parent as Scope;
  const { rule, clause } = closing;
  if (rule === "subproof") return discharged(inner, last, clause);
  const rewrite = rewriteOf(terms, closing);
  const ending = rewrite && restated(inner, last, [rewrite.ending]);
  if (!rewrite || !ending) return undefined;
  const { source, result } = rewrite;
  if (!inner.draft.allows(rule)) {
    const line = rule === "onepoint" ? withoutOnePoint(inner, rewrite, ending) : undefined;
    return line ? restated(outer, line, clause) : derived(outer, NONE, clause);
  }
  const values = inner.frame.ownValues();
  const supply = supplier(outer, premises);
  const justifications: Line[] = [];
  for (const [at, before] of terms.letValues(source).entries()) {
    const after =
      rule === "let" ? (values.get(terms.arg(source, at)) ?? terms.arg(source, at)) : terms.letValues(result)[at];
    if (before === after) continue;
    const line = supply(before, after) ?? derived(outer, NONE, [terms.equal(before, after)]);
    if (!line) return undefined;
    justifications.push(line);
  }
  return restated(outer, inner.close(rule, [terms.equal(source, result)], ending, justifications), clause);
}

/** Search shows that the quantifier may take its points, and the subproof does the rest. */
function withoutOnePoint(inner: Scope, { source, result }: Rewrite, ending: Line): Line | undefined {
  const { terms, frame } = inner;
  const outer = inner.parent as Scope;
  const values = frame.ownValues();
  const variables = terms.variables(source);
  const kept = variables.filter((variable) => (values.get(variable) ?? variable) === variable);
  const points = new Map(
    variables
      .filter((variable) => !kept.includes(variable))
      .map((variable) => [variable, values.get(variable) as Term]),
  );
  // A point may speak of other points.
  const body = [...points].reduce((sofar) => substitute(terms, sofar, points), terms.body(source));
  const pinned = terms.bind(terms.op(source), kept, body);
  const pinning = derived(outer, NONE, [terms.equal(source, pinned)]);
  return pinning && chained(outer, [pinning, inner.close(SUBSTITUTION, [terms.equal(pinned, result)], ending)]);
}

/** A subproof gives one formula, so a longer clause leaves it as a disjunction. */
function discharged(inner: Scope, last: Line, clause: readonly Term[]): Line | undefined {
  const outer = inner.parent as Scope;
  const single = last.clause.length < 2 ? last : derived(inner, [last], [inner.terms.make(Op.Or, last.clause)]);
  const line = single && inner.discharge(single);
  return line && (restated(outer, line, clause) ?? derived(outer, [line], clause));
}

/** Whether a variable that a renaming or a `let` maps is also a symbol of what it is mapped to. */
export function reusesName(terms: Terms, { rule, context }: Closing): boolean {
  const mapped = context.filter(({ variable, value }) => variable !== value);
  const values = rule === "bind" || rule === "let" ? mapped.map(({ value }) => value) : [];
  return mapped.some(({ variable }) => values.some((value) => occursFree(terms, variable, value)));
}
