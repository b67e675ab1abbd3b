// Equalities between quantifiers that are joined, dropped or distributed. Search would go through witnesses for each level.
import { distributedQuantifier, joinedQuantifier } from "../../rules/quantifiers";
import { isQuantifier, Op } from "../../terms/operators";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { converted, looseForm } from "../basic/conversion";
import { chained, turned } from "../basic/equalities";
import type { Line, Scope } from "../derivation";

/** A term, and the equations that lead to it. */
interface Stage {
  term: Term;
  equations: Line[];
}

const MOST_STAGES = 64;

export function byReshaping(scope: Scope, left: Term, right: Term): Line | undefined {
  const { terms } = scope;
  if (![left, right].some((side) => isQuantifier(terms.op(side)))) return undefined;
  const ofRight = new Map(
    stagesOf(scope, right)
      .reverse()
      .map((stage) => [looseForm(terms, stage.term), stage]),
  );
  for (const { term, equations } of stagesOf(scope, left)) {
    const other = ofRight.get(looseForm(terms, term));
    const middle = other && converted(scope, term, other.term);
    if (middle) {
      return chained(scope, [...equations, middle, ...other.equations.map((line) => turned(scope, line)).reverse()]);
    }
  }
  return undefined;
}

function stagesOf(scope: Scope, start: Term): Stage[] {
  const { terms, draft } = scope;
  const stages: Stage[] = [{ term: start, equations: [] }];
  for (const { term, equations } of stages) {
    const [rule, result] = (stages.length < MOST_STAGES && reshaped(terms, term)) || [];
    if (rule === undefined || result === undefined) break;
    const line = scope.step(rule, [terms.equal(term, result)]);
    if (draft.accepts(line)) stages.push({ term: result, equations: [...equations, line] });
  }
  return stages;
}

function reshaped(terms: Terms, term: Term): [rule: string, result: Term] | undefined {
  const op = terms.op(term);
  if (!isQuantifier(op)) return undefined;
  const [variables, body] = [terms.variables(term), terms.body(term)];
  if (terms.op(body) === op) return ["qnt_join", joinedQuantifier(terms, term)];
  if (terms.op(body) === (op === Op.Forall ? Op.And : Op.Or)) {
    return ["miniscope_distribute", distributedQuantifier(terms, term)];
  }
  const used = variables.filter((variable) => occursFree(terms, variable, body));
  return used.length < variables.length ? ["qnt_rm_unused", terms.bind(op, used, body)] : undefined;
}
