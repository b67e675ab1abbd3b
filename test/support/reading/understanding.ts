// What our reader makes of a script, as text that a solver can check.
import { overloadsOf } from "../../../server/src/smtlib/scope";
import type { Problem } from "../../../server/src/smtlib/script/problem";
import { readScript } from "../../../server/src/smtlib/script/script-reader";
import { Source } from "../../../server/src/syntax/source";
import { withinBudget } from "../../../server/src/terms/budget";
import { Op } from "../../../server/src/terms/operators";
import { Has, type Term, Terms } from "../../../server/src/terms/store";
import { fold } from "../../../server/src/terms/traverse";
import { plainText } from "./plain";

export interface UnderstoodQuery {
  start: number;
  isDoubted: boolean;
  /** It has a guess, or a command that was beyond us, so we do not claim to know all of its assertions. */
  isPartial: boolean;
  /** Each with the offset of its text, and formulas that should all mean what that text does. */
  assertions: { start: number; forms: string[] }[];
  /** Each should hold whatever the values of the constants. */
  equations: string[];
  constants: string[];
  hasOversized: boolean;
}

/** Terms are printed as trees, by recursion. */
const LARGEST = 300_000;
const DEEPEST = 900;

function isPrintable(terms: Terms, root: Term) {
  const size = fold<number>(terms, root, new Map(), (_, parts) => parts.reduce((sum, part) => sum + part, 1));
  const depth = fold<number>(terms, root, new Map(), (_, parts) => parts.reduce((a, b) => Math.max(a, b + 1), 1));
  return size <= LARGEST && depth <= DEEPEST;
}

function needsSort({ terms, signature }: Problem, query: number, head: Term) {
  const { sorts } = terms;
  const domainOf = (symbol: Term) => sorts.domain(terms.sort(symbol));
  // A declaration that comes after an assertion may have made its function ambiguous.
  const isAmbiguous = overloadsOf(signature.symbols.at(terms.name(head), query)).some(
    ({ value }) => value !== head && domainOf(value).join() === domainOf(head).join(),
  );
  // cvc5 1.0 may find an unqualified constructor of a parametric datatype different from itself.
  const { name, parameters } = sorts.shapes[sorts.result(terms.sort(head), domainOf(head).length)];
  const constructors = signature.sorts.at(terms.names.of(name), query)?.particulars?.constructors ?? [];
  const isParametric =
    parameters.length > 0 && constructors.some(({ symbol }) => terms.name(symbol) === terms.name(head));
  return terms.qualified.has(head) || isAmbiguous || isParametric;
}

function understoodQuery(problem: Problem, query: number): UnderstoodQuery {
  const { terms } = problem;
  const { span, doubt } = problem.queries[query];
  const understood: UnderstoodQuery = {
    start: span.start,
    isDoubted: doubt !== undefined,
    isPartial: problem.errors.some((error) => error.span.start <= span.start),
    assertions: [],
    equations: [],
    constants: [],
    hasOversized: false,
  };
  const qualifies = (head: Term) => needsSort(problem, query, head);
  for (const { term, span, isDefinition } of doubt ? [] : problem.assertionsOf(query)) {
    if (terms.has(term, Has.Guess)) understood.isPartial = true;
    const isClaimed = !terms.has(term, Has.Guess | Has.Parameter);
    if (!isDefinition) {
      // An assumption is compared with an assertion both as it is written and unfolded.
      const unfolded = isClaimed ? withinBudget(() => problem.unfolding.of(term, query)) : undefined;
      const forms = [...new Set(isClaimed ? [term, unfolded ?? term] : [])].filter((form) => isPrintable(terms, form));
      understood.hasOversized ||= isClaimed && forms.length === 0;
      understood.assertions.push({
        start: span.start,
        forms: forms.map((form) => plainText(terms, form, qualifies)),
      });
    } else if (isClaimed && terms.op(terms.body(term)) !== Op.Lambda && isPrintable(terms, term)) {
      // The logic may have no quantifiers, so the parameters become constants.
      const parameters = terms.op(term) === Op.Forall ? terms.variables(term) : [];
      const names = new Map(parameters.map((each, at) => [each, `any!${query}!${understood.constants.length + at}`]));
      for (const [each, name] of names) {
        understood.constants.push(`(declare-const ${name} ${terms.sorts.written(terms.sort(each))})`);
      }
      understood.equations.push(plainText(terms, names.size > 0 ? terms.body(term) : term, qualifies, names));
    }
  }
  return understood;
}

export function understand(script: string) {
  const problem = readScript(new Source(script), new Terms());
  return {
    queries: problem.queries.map((_, query) => understoodQuery(problem, query)),
    /** Where the first command that could not be read starts. */
    firstError: problem.errors.at(0)?.span.start,
    hasGuesses: problem.terms.hasGuesses,
  };
}
