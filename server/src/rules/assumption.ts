// Compares a top-level assumption with the problem's assertions.
import { type Command, Flag } from "../proof/command";
import { type Fault, invalid, unchecked } from "../proof/fault";
import type { Proof } from "../proof/proof";
import type { Assertion } from "../smtlib/script/definitions";
import type { Problem } from "../smtlib/script/problem";
import type { ScriptError } from "../smtlib/script/query";
import { type Message, say } from "../terms/message";
import { Has, StoreCache } from "../terms/store";
import type { Term } from "../terms/term";
import { Assertions } from "./assertions";
import { departureFinding } from "./departures";
import { guessFault } from "./guesses";
import { Leniency, REPEATED_LITERAL } from "./implicit";
import type { Step } from "./step";

const ASSERTIONS = new StoreCache((): { index?: Assertions } => ({}));

function assertionsOf(problem: Problem): Assertions {
  return (problem.terms.cached(ASSERTIONS).index ??= new Assertions(problem.terms, problem));
}

export function assertionOf(proof: Proof, { clause, frame }: Command): Assertion | undefined {
  const { problem, terms } = proof;
  if (!problem || !clause || frame.parent) return undefined;
  const query = proof.queryOf(frame);
  if (terms.has(clause[0], Has.Guess)) return problem.assertionsOf(query).find(({ term }) => term === clause[0]);
  return assertionsOf(problem).find(clause[0], query)?.assertion;
}

/** The assertion that an elaborated proof's assumption repeats. */
export function exactAssertionOf(problem: Problem, assumed: Term, query: number): Assertion | undefined {
  return assertionsOf(problem).findExactly(assumed, query);
}

/** Says that a command of the problem might have changed what is asserted. */
export function doubtFault(problem: Problem, doubt: ScriptError): Fault {
  return unreadCommandFault(problem, doubt, say`it might change what is asserted`);
}

export function unreadCommandFault({ source }: Problem, { keyword, span }: ScriptError, consequence: Message): Fault {
  const line = String(source.positionAt(span.start).line + 1);
  const subject = keyword === undefined ? "text" : `\`${keyword}\` command`;
  const message = say`The problem's ${subject} at line ${line} could not be read, and ${consequence}.`;
  return unchecked("problem-error", message, { inProblem: { span, note: "the command that could not be read" } });
}

/** A local assumption is the concern of the step that closes its subproof. */
export function assumptionFault({ proof, isStrict, isExact }: Step, assumption: Command): Fault | undefined {
  const { problem, terms } = proof;
  if (assumption.frame.parent) {
    return assumption.flags & Flag.Late ? departureFinding(["lateAssumption"], isStrict) : undefined;
  }
  if (!problem) return unchecked("no-problem", say`There is no problem file to compare the assumption with.`);
  const query = proof.queryOf(assumption.frame);
  const { doubt, mayAssertMore } = problem.queries[query];
  const obstacle = doubt ? doubtFault(problem, doubt) : guessFault(terms, assumption);
  if (obstacle) return obstacle;
  const [assumed] = assumption.clause as readonly Term[];
  if (isExact && exactAssertionOf(problem, assumed, query)) return undefined;
  // Each way of comparing has an index of its own.
  const match = terms.comparing(false, () => assertionsOf(problem).find(assumed, query));
  if (match && isExact) {
    const details = { place: { literal: 0 }, difference: { expected: match.assertion.term, found: assumed } };
    return invalid(
      "not-elaborated",
      say`In an elaborated proof, an assumption must repeat its assertion exactly.`,
      details,
    );
  }
  if (match?.isImplicit) {
    const leniency = new Leniency(terms);
    const [asserted, found] = [match.assertion.term, assumed].map((formula) => [
      assertionsOf(problem).parsed(formula, query),
    ]);
    if (!leniency.sameClause(asserted, found) && !leniency.sameClause(found, asserted)) leniency.use(REPEATED_LITERAL);
    return leniency.finding(isStrict);
  }
  if (match) return undefined;
  if (!mayAssertMore) return invalid("not-asserted", say`The problem does not assert this.`, { place: { literal: 0 } });
  return problem.errors.length > 0
    ? unchecked("problem-error", say`The assumption is none of the assertions that could be read from the problem.`)
    : unchecked(
        "undecided",
        say`The assumption is none of the assertions as they are written. It may restate one that is polymorphic, or has an operator that is not known here.`,
      );
}
