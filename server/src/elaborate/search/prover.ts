// Derives a clause from premises: the short ways first, then part by part, then by search.
import { proves, STEP_WORK } from "../../decide/follows";
import { simplify } from "../../decide/simplify";
import { NONE } from "../../proof/command";
import { applyContext } from "../../proof/context";
import { writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { expand } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { run } from "../../terms/traverse";
import { freeSymbols, freeSymbolsOfAll } from "../../terms/variables";
import { forwards } from "../basic/clauses";
import { converted } from "../basic/conversion";
import { type Equating, inParts, partsOf } from "../basic/equalities";
import { restated } from "../basic/restating";
import type { Line, Scope } from "../derivation";
import type { Hints } from "./quantifiers";
import { byReshaping } from "./reshaping";
import { Search } from "./search";
import { byShortWay } from "./short-ways";

/** What asking the checker's own search for a hint may cost. */
const HINT_WORK = 400_000;
const DEEPEST_NESTING = 40;

/** Like the checker, it tries the clause as it stands, and then with the context and the problem's definitions. */
export function derived(
  scope: Scope,
  premises: readonly Line[],
  clause: readonly Term[],
  hints?: Hints,
): Line | undefined {
  const { terms, frame } = scope;
  const stated = [...clause, ...premises.flatMap((premise) => premise.clause)];
  const facts = stated.flatMap((literal) => {
    const applied = applyContext(terms, frame, literal);
    return applied === literal ? [] : [scope.equation("refl", literal, applied)];
  });
  const definitions = definitionsIn(scope, [...stated, ...facts.map((fact) => fact.clause[0])]);
  if (hints) return searched(scope, premises, clause, hints);
  const holdsPlainly = (): boolean =>
    terms.comparing(false, () =>
      proves(
        terms,
        premises.map((premise) => premise.clause),
        clause,
        STEP_WORK,
      ),
    );
  const needsMore = facts.length + definitions.length > 0 && !holdsPlainly();
  return fromFacts(scope, needsMore ? [...premises, ...facts, ...definitions] : premises, clause);
}

/** An assumption for each definition of the problem that the formulas depend on. */
function definitionsIn(scope: Scope, formulas: readonly Term[]): Line[] {
  const { terms, frame, draft } = scope;
  const definitions = draft.proof.problem?.definitions;
  if (!definitions || definitions.all.length === 0) return [];
  let top = scope;
  while (top.parent) top = top.parent;
  const symbols = freeSymbolsOfAll(terms, formulas);
  const assumptions: Line[] = [];
  for (const symbol of symbols) {
    const definition = definitions.of(symbol, draft.proof.queryOf(frame));
    const equation = definition?.equations.at(
      definition.isRecursive || terms.sort(definition.body) !== terms.sort(symbol) ? -1 : 0,
    )?.term;
    const free = equation === undefined ? [] : [...freeSymbols(terms, equation)];
    if (equation === undefined || free.some((part) => frame.bindingOf(terms, part))) continue;
    draft.budget.spend(100);
    for (const part of free) symbols.add(part);
    assumptions.push(
      top.lemma(
        `definition ${equation}`,
        () => top.assumptions.find(({ clause }) => clause[0] === equation) ?? top.assume(equation),
      ),
    );
  }
  return assumptions;
}

function fromFacts(scope: Scope, premises: readonly Line[], clause: readonly Term[]): Line | undefined {
  const { terms } = scope;
  const sides = clause.length === 1 && terms.is(clause[0], Op.Equal, 2) ? terms.args(clause[0]) : undefined;
  if (sides && premises.length === 0) return run(equating(scope, sides[0], sides[1]));
  return (
    (sides && byShortWay(scope, sides[0], sides[1])) ??
    (premises.length === 1 ? restated(scope, premises[0], clause) : undefined) ??
    searched(scope, premises, clause)
  );
}

function* equating(scope: Scope, left: Term, right: Term): Equating {
  const { terms } = scope;
  const key = `= ${left} ${right}`;
  if (left === right) return scope.equation("refl", left, right);
  const known =
    scope.recall(key) ??
    byShortWay(scope, left, right) ??
    converted(scope, left, right) ??
    byReshaping(scope, left, right);
  const isByParts = !known && partsOf(terms, left, right)?.every(([a, b]) => seemEqual(scope, a, b));
  const line = known ?? (isByParts ? yield inParts(scope, left, right, equating) : undefined);
  return scope.remember(key, line ?? searched(scope.home, NONE, [terms.equal(left, right)]));
}

function seemEqual({ terms, draft }: Scope, left: Term, right: Term): boolean {
  draft.budget.spend(100);
  return terms.comparing(false, () => {
    if (simplify(terms, expand(terms, left)) === simplify(terms, expand(terms, right))) return true;
    draft.budget.spend(HINT_WORK / 32);
    return proves(terms, [], [terms.equal(left, right)], HINT_WORK);
  });
}

function searched(scope: Scope, premises: readonly Line[], clause: readonly Term[], hints?: Hints): Line | undefined {
  const { terms, draft } = scope;
  const keys = new Set(clause.map((literal) => writtenKey(terms, literal)));
  const goal = [...keys].map((key) => (key & 1 ? terms.not(key >> 1) : key >> 1));
  const both = goal.find((literal) => keys.has(writtenKey(terms, literal) + 1) && terms.op(literal) !== Op.Not);
  if (both !== undefined) return restated(scope, forwards(scope, scope.equation("refl", both, both)), clause);
  const equateBodies = (left: Term, right: Term): Line | undefined =>
    converted(scope, left, right) ?? (partsOf(terms, left, right) && run(inParts(scope, left, right, equating)));
  if (draft.nesting === DEEPEST_NESTING) return undefined;
  draft.nesting++;
  try {
    const line = new Search(scope, goal, equateBodies).run(premises, hints);
    return line && restated(scope, line, clause);
  } finally {
    draft.nesting--;
  }
}
