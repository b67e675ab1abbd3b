import type { Assertion } from "../../smtlib/script/definitions";
import { sameElements } from "../../syntax/arrays";
import { alike, oriented } from "../../terms/compare";
import { isBinder, Op, operatorName } from "../../terms/operators";
import type { Term, Terms } from "../../terms/store";
import { expand, instantiate } from "../../terms/substitute";

export interface Difference {
  expected: Term;
  found: Term;
}

/** Pairs of corresponding subterms, from the two terms down to the first and smallest pair that differs. */
export function differencePath(terms: Terms, whole: Difference): Difference[] {
  const path = [whole];
  for (let inner = differingPart(terms, whole); inner; inner = differingPart(terms, inner)) path.push(inner);
  return path;
}

function differingPart(terms: Terms, { expected, found }: Difference): Difference | undefined {
  const op = terms.op(expected);
  if (terms.arity(expected) === 0 || !terms.is(found, op, terms.arity(expected))) return undefined;
  const [left, right] = [terms.args(expected), terms.args(found)];
  if (op === Op.Apply && left[0] !== right[0]) return undefined;
  if (isBinder(op) && op !== Op.Let) {
    const variables = terms.variables(found);
    if (variables.some((variable, at) => terms.sort(variable) !== terms.sort(left[at]))) return undefined;
    const body = instantiate(terms, expected, variables);
    return alike(terms, body, terms.body(found)) ? undefined : { expected: body, found: terms.body(found) };
  }
  if (op === Op.Equal && left.length === 2 && (alike(terms, left[0], right[1]) || alike(terms, left[1], right[0]))) {
    left.reverse();
  }
  const differing = left.flatMap((part, at) => (alike(terms, part, right[at]) ? [] : [at]));
  // Two operands that have changed places are best seen together.
  const [first, second] = differing;
  if (
    differing.length === 0 ||
    (differing.length === 2 && left[first] === right[second] && left[second] === right[first])
  ) {
    return undefined;
  }
  return { expected: left[first], found: right[first] };
}

const COMPARED_NODES = 300;

/** How much of two terms agrees when they are laid over each other. */
function likeness(terms: Terms, left: Term, right: Term): number {
  const pairs = [[left, right]];
  let score = 0;
  for (const [a, b] of pairs) {
    if (a === b) score += 2 + 2 * terms.arity(a);
    else if (terms.arity(a) > 0 && terms.op(a) === terms.op(b) && pairs.length < COMPARED_NODES) {
      score += terms.arity(a) === terms.arity(b) ? 1 : 0.5;
      for (let at = Math.min(terms.arity(a), terms.arity(b), COMPARED_NODES) - 1; at >= 0; at--) {
        pairs.push([terms.arg(a, at), terms.arg(b, at)]);
      }
    } else if (terms.arity(a) > 0 && terms.arity(a) === terms.arity(b) && terms.arg(a, 0) === terms.arg(b, 0)) {
      score += 1;
    } else if (terms.op(a) === Op.Not) pairs.push([terms.arg(a, 0), b]);
    else if (terms.op(b) === Op.Not) pairs.push([a, terms.arg(b, 0)]);
  }
  return score;
}

/** The index of the candidate that is most like `term`; -1 if there are none. */
export function nearestTo(terms: Terms, candidates: readonly Term[], term: Term): number {
  const goal = expand(terms, term);
  const scores = candidates.map((candidate) => {
    const expanded = expand(terms, candidate);
    return Math.max(likeness(terms, expanded, goal), likeness(terms, oriented(terms, expanded), oriented(terms, goal)));
  });
  return scores.indexOf(scores.reduce((best, score) => Math.max(best, score), 0));
}

export function nearestAssertion(terms: Terms, assertions: readonly Assertion[], assumed: Term): Assertion | undefined {
  return assertions[
    nearestTo(
      terms,
      assertions.map(({ term }) => term),
      assumed,
    )
  ];
}

/** What sets two terms apart, where that is easy to overlook. */
export function gistOf(terms: Terms, { expected, found }: Difference): string | undefined {
  const negates = (outer: Term, inner: Term): boolean =>
    terms.op(outer) === Op.Not && alike(terms, terms.arg(outer, 0), inner);
  if (negates(expected, found)) return "a negation is missing";
  if (negates(found, expected)) return "there is a negation too many";
  const [wanted, written] = [expected, found].map((term) => operatorName(terms.op(term)));
  const hasSameOperands = wanted && written && sameElements(terms.args(expected), terms.args(found));
  return hasSameOperands ? `it has \`${written}\` in place of \`${wanted}\`` : undefined;
}
