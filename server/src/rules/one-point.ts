import type { Frame } from "../proof/command";
import { applyContext } from "../proof/context";
import { invalid } from "../proof/fault";
import { Budget } from "../terms/budget";
import { say } from "../terms/message";
import { isQuantifier, Op } from "../terms/operators";
import { BOOL } from "../terms/sorts";
import type { Term, Terms } from "../terms/store";
import { substitute } from "../terms/substitute";
import { freeSymbols, occursFree } from "../terms/variables";
import { close, constraintOn, cycleIn, endsWith, leakIn, valuesOf, wrongContext } from "./context";
import { demandQuantifier } from "./quantifiers";
import { FIRST, type Step } from "./step";
import type { Subproof } from "./subproof";

const SEARCH_WORK = 5_000_000;

/** The equalities, each both ways round, that must hold for `formula` to have the truth value `holds`. */
function forcedEqualities(terms: Terms, formula: Term, holds: boolean): [Term, Term][] {
  const forced: [Term, Term][] = [];
  const budget = new Budget(SEARCH_WORK);
  // The sign of an entry is its truth value. Each is taken under the fewest inner quantifiers that lead to it.
  const seen = new Set<number>();
  const scopes = [{ root: holds ? formula : -formula, inner: [] as Term[] }];
  for (const { root, inner } of scopes) {
    const force = (left: Term, right: Term): void => {
      budget.spend(inner.length);
      if (!inner.some((variable) => occursFree(terms, variable, left) || occursFree(terms, variable, right))) {
        forced.push([left, right]);
      }
    };
    const reached = [root];
    for (const entry of reached) {
      if (seen.size === seen.add(entry).size) continue;
      const term = Math.abs(entry);
      const sign = Math.sign(entry);
      const op = terms.op(term);
      const args = terms.args(term);
      if (op === Op.Not) reached.push(-sign * args[0]);
      else if (op === (sign > 0 ? Op.And : Op.Or)) args.forEach((arg) => reached.push(sign * arg));
      else if (op === Op.Implies && sign < 0) {
        args.forEach((arg, at) => reached.push(at < args.length - 1 ? arg : -arg));
      } else if (op === Op.Equal && sign > 0 && args.length === 2) {
        args.forEach((side, at) => force(side, args[1 - at]));
      } else if (op === Op.Symbol && terms.sort(term) === BOOL) force(term, terms.boolean(sign > 0));
      else if (isQuantifier(op)) {
        budget.spend(inner.length);
        scopes.push({ root: sign * terms.body(term), inner: [...inner, ...terms.variables(term)] });
      }
    }
  }
  return forced;
}

/** Demands that the forced equalities imply each mapping, using only mappings that they have implied already. */
function justifyPoints(step: Step, frame: Frame, source: Term, points: ReadonlyMap<Term, Term>): void {
  const { terms } = step;
  const forced = forcedEqualities(terms, terms.body(source), terms.op(source) === Op.Exists);
  const bound = new Set(terms.variables(source));
  const known = new Map<Term, Term>();
  for (const term of [source, ...points.values()]) {
    for (const symbol of freeSymbols(terms, term)) {
      if (!bound.has(symbol)) known.set(symbol, applyContext(terms, frame, symbol));
    }
  }
  const resolved = (term: Term): Term => {
    let result = term;
    for (let round = 0; round <= points.size; round++) result = substitute(terms, result, known);
    return result;
  };
  const open = new Map(points);
  for (let before = Infinity; open.size < before;) {
    before = open.size;
    for (const [variable, value] of open) {
      const goal = resolved(value);
      if (
        !forced.some(
          ([left, right]) =>
            (left === variable && step.same(right, value)) ||
            (resolved(left) === variable && step.same(resolved(right), goal)),
        )
      ) {
        continue;
      }
      known.set(variable, value);
      open.delete(variable);
    }
  }
  for (const [variable, value] of open) {
    throw wrongContext(
      frame,
      say`The context maps ${variable} to ${value}, but no equality in the body pins it to that value.`,
    );
  }
}

export function onePoint(step: Step, subproof: Subproof, source: Term, result: Term): void {
  const { terms } = step;
  const { frame } = subproof;
  step.needsPremises(0);
  const op = demandQuantifier(step, source);
  const variables = terms.variables(source);
  const values = valuesOf(step, frame, variables);
  const points = new Map(
    variables.flatMap((variable, at) => (values[at] === variable ? [] : [[variable, values[at]]])),
  );
  const kept = variables.filter((variable) => !points.has(variable));
  const body = kept.length > 0 ? terms.body(step.demand(result, op, FIRST)) : result;
  if (terms.bind(op, kept, body) !== result) {
    const details = { place: FIRST, difference: { expected: terms.bind(op, kept, body), found: result } };
    throw invalid("mismatch", say`The result must bind exactly the variables that the context does not map.`, details);
  }
  endsWith(step, subproof, terms.body(source), body);
  justifyPoints(step, frame, source, points);
  const removed = [...points.keys()];
  const solutions = removed.map((variable) => applyContext(terms, frame, variable));
  const cycle = cycleIn(step, removed, solutions) ?? constraintOn(step, frame, kept);
  if (cycle) throw cycle;
  const direct = (): Term =>
    terms.bind(
      op,
      kept,
      substitute(terms, terms.body(source), new Map(removed.map((variable, at) => [variable, solutions[at]]))),
    );
  close(step, subproof, leakIn(step, removed, source, result), direct, result);
}
