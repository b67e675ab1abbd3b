// Compares a top-level assumption with the problem's assertions.
import type { Command } from "../proof/command";
import { type Fault, invalid, say, unchecked } from "../proof/fault";
import type { Assertion, Problem } from "../proof/problem";
import type { Proof } from "../proof/proof";
import { hasComplementaryPair, oriented, renamed, withoutDoubleNegations, withoutRepeats } from "../terms/compare";
import { Op } from "../terms/operators";
import { leafText } from "../terms/print";
import { UNKNOWN } from "../terms/sorts";
import { Has, StoreCache, type Term, type Terms, TRUE } from "../terms/store";
import { fold, subterms } from "../terms/traverse";
import { inPairs } from "./definitions";
import { Leniency, REPEATED_LITERAL } from "./implicit";

const LEFT_ASSOCIATIVE = /^(str\.\+\+|re\.(\+\+|union|inter|diff))$/;
const PLAIN = new StoreCache(() => new Map<Term, Term>());

/** Undoes what solvers' parsers do differently: operators of many or one operand, and casts to `Real`. */
function plain(terms: Terms, root: Term): Term {
  return fold(terms, root, terms.cached(PLAIN), (original, args) => {
    const term = terms.withArgs(original, args);
    if (args.length === 1 && [Op.ToReal, Op.And, Op.Or, Op.Add, Op.Multiply].includes(terms.op(term))) return args[0];
    if (
      args.length > 3 &&
      terms.op(term) === Op.Apply &&
      terms.op(args[0]) === Op.Foreign &&
      LEFT_ASSOCIATIVE.test(leafText(terms, args[0]))
    ) {
      return args.slice(1).reduce((left, right) => terms.make(Op.Apply, [args[0], left, right]));
    }
    return args.length > 2 ? (inPairs(terms, term) ?? term) : term;
  });
}

function withoutImplicitSteps(terms: Terms, formula: Term): Term {
  const stripped = withoutDoubleNegations(terms, formula);
  if (terms.op(stripped) !== Op.Or) return oriented(terms, stripped);
  return hasComplementaryPair(terms, terms.args(stripped))
    ? TRUE
    : oriented(terms, terms.join(Op.Or, withoutRepeats(terms, terms.args(stripped))));
}

/** The assertions of one `check-sat`, under ever coarser normal forms. Each table is built when first needed. */
class Assertions {
  readonly forms: ((term: Term) => Term)[];
  private readonly tables: Map<Term, Assertion>[] = [];

  constructor(
    terms: Terms,
    private readonly problem: Problem,
    private readonly query: number,
  ) {
    const parsed = (term: Term): Term => renamed(terms, plain(terms, problem.unfold(term, query)));
    this.forms = [
      (term): Term => term,
      (term): Term => oriented(terms, term),
      parsed,
      (term): Term => withoutImplicitSteps(terms, parsed(term)),
    ];
  }

  find(assumed: Term): { assertion: Assertion; isImplicit: boolean } | undefined {
    for (const [level, form] of this.forms.entries()) {
      this.tables[level] ??= new Map(
        this.problem
          .assertionsOf(this.query)
          .reverse()
          .map((assertion) => [form(assertion.term), assertion]),
      );
      const assertion = this.tables[level].get(form(assumed));
      if (assertion) return { assertion, isImplicit: level === this.forms.length - 1 };
    }
    return undefined;
  }
}

const BY_QUERY = new StoreCache((): Assertions[] => []);

function assertionsFor(proof: Proof, problem: Problem, { frame }: Command): Assertions {
  const query = proof.queryOf(frame);
  return (proof.terms.cached(BY_QUERY)[query] ??= new Assertions(proof.terms, problem, query));
}

export function assertionOf(proof: Proof, assumption: Command): Assertion | undefined {
  const { clause, frame } = assumption;
  return proof.problem && clause && !frame.parent
    ? assertionsFor(proof, proof.problem, assumption).find(clause[0])?.assertion
    : undefined;
}

/** A local assumption is the concern of the step that closes its subproof. */
export function assumptionFault(proof: Proof, assumption: Command, isStrict: boolean): Fault | undefined {
  const { problem, terms } = proof;
  if (assumption.frame.parent) return undefined;
  if (!problem) return unchecked("no-problem", say`There is no problem file to compare the assumption with.`);
  const [assumed] = assumption.clause as readonly Term[];
  const assertions = assertionsFor(proof, problem, assumption);
  const match = assertions.find(assumed);
  if (match?.isImplicit) {
    const leniency = new Leniency(terms);
    const [, , parsed] = assertions.forms;
    const [asserted, found] = [[parsed(match.assertion.term)], [parsed(assumed)]];
    if (!leniency.sameClause(asserted, found) && !leniency.sameClause(found, asserted)) leniency.use(REPEATED_LITERAL);
    return leniency.finding(isStrict);
  }
  if (match) return undefined;
  if (problem.faults.length > 0) {
    return unchecked(
      "problem-error",
      say`The assumption is none of the assertions that could be read from the problem.`,
    );
  }
  const hasUnknownOperator = subterms(terms, [assumed], (term) => terms.has(term, Has.Foreign)).some(
    (term) => terms.op(term) === Op.Foreign && terms.sort(term) === UNKNOWN,
  );
  if (hasUnknownOperator) {
    return unchecked(
      "undecided",
      say`The assumption is none of the assertions, but it has an operator that is not known here, which the solver may have respelt.`,
    );
  }
  return invalid("not-asserted", say`The problem does not assert this.`, { place: { literal: 0 } });
}
