// Guesses which values of the problem's own variables give what the solver got from its rewritten quantifier.
import { solveFor } from "../../decide/quantifiers/solutions";
import { Op } from "../../terms/operators";
import type { Terms } from "../../terms/store";
import { substitute } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { subterms } from "../../terms/traverse";
import { freeSymbols, occursFree } from "../../terms/variables";
import type { Hint } from "./hints";

type Values = ReadonlyMap<Term, Term>;

const MOST_GUESSES = 5;
const MOST_VISITS = 2000;
const DEEPEST = 30;

/** The likeliest first. Each gives every variable a value, and a witness to one variable only. */
export function guessesFor(terms: Terms, variables: readonly Term[], body: Term, hint: Hint): Values[] {
  const fits = (variable: Term, value: Term): boolean => terms.sorts.fits(terms.sort(value), terms.sort(variable));
  const byName = new Map(
    variables.flatMap((variable): [Term, Term][] =>
      hint.variables.includes(variable) ? [[variable, hint.values[hint.variables.indexOf(variable)]]] : [],
    ),
  );
  const isAlike =
    variables.length === hint.values.length && variables.every((variable, at) => fits(variable, hint.values[at]));
  const guesses = [
    ...(byName.size > 0 ? [byName] : []),
    ...(isAlike ? [new Map(variables.map((variable, at) => [variable, hint.values[at]]))] : []),
    ...byPatterns(terms, variables, body, hint),
  ];
  const equations = subterms(terms, [body]).filter((part) => terms.is(part, Op.Equal, 2));
  const completed = (guess: Values): Values | undefined => {
    const values = new Map(guess);
    const isClosed = (term: Term): boolean =>
      variables.every((variable) => values.has(variable) || !occursFree(terms, variable, term)) &&
      [...freeSymbols(terms, term)].every((symbol) => occursFree(terms, symbol, body));
    const solved = (variable: Term): Term | undefined =>
      equations.flatMap((equation) => solveFor(terms, variable, equation)).find(isClosed);
    for (const isLastResort of [false, false, true]) {
      for (const variable of variables.filter((open) => !values.has(open))) {
        const solution = hint.isWitness ? undefined : solved(variable);
        const spare = hint.values.filter((value) => fits(variable, value));
        const unused = spare.find((value) => ![...values.values()].includes(value));
        const value =
          solution !== undefined
            ? substitute(terms, solution, values)
            : isLastResort
              ? (unused ?? (hint.isWitness ? undefined : spare.at(0)))
              : undefined;
        if (value !== undefined && fits(variable, value)) values.set(variable, value);
      }
    }
    const ordered = new Map(
      variables.filter((variable) => values.has(variable)).map((variable) => [variable, values.get(variable) as Term]),
    );
    return hint.isWitness && new Set(ordered.values()).size < ordered.size ? undefined : ordered;
  };
  const complete = guesses.flatMap((guess) => completed(guess) ?? []).filter(({ size }) => size > 0);
  return [...new Map(complete.map((values) => [[...values].join(), values])).values()].slice(0, MOST_GUESSES);
}

/** Matches the body's applications with the result's, as many as will agree. */
function byPatterns(terms: Terms, variables: readonly Term[], body: Term, { result, values }: Hint): Values[] {
  const isApplication = (term: Term): boolean => [Op.Apply, Op.Select, Op.Store].includes(terms.op(term));
  const patterns = subterms(terms, [body])
    .filter((part) => isApplication(part) && variables.some((variable) => occursFree(terms, variable, part)))
    .reverse();
  const grounds = subterms(terms, [result]).filter(isApplication);
  const match = (pattern: Term, ground: Term, found: Map<Term, Term>, depth: number): boolean => {
    if (variables.includes(pattern)) {
      if (!values.includes(ground)) return true;
      return (
        terms.sorts.fits(terms.sort(ground), terms.sort(pattern)) &&
        (found.get(pattern) ?? found.set(pattern, ground).get(pattern)) === ground
      );
    }
    // Arithmetic and the names of inner variables may have been rewritten.
    if (!isApplication(pattern) || depth > DEEPEST) return true;
    const agrees =
      terms.is(ground, terms.op(pattern), terms.arity(pattern)) &&
      (terms.op(pattern) !== Op.Apply || terms.arg(pattern, 0) === terms.arg(ground, 0));
    return agrees && terms.args(pattern).every((arg, at) => match(arg, terms.arg(ground, at), found, depth + 1));
  };
  const found: { guess: Values; misses: number }[] = [];
  const pending = [{ guess: new Map<Term, Term>(), next: 0, misses: 0 }];
  for (let visits = 0, state = pending.pop(); state && visits < MOST_VISITS; state = pending.pop()) {
    const { guess, next, misses } = state;
    if (next === patterns.length) {
      found.push(state);
      continue;
    }
    visits += 1 + (grounds.length >> 3);
    const extensions = grounds
      .map((ground) => ({ ground, extended: new Map(guess) }))
      .filter(({ ground, extended }) => match(patterns[next], ground, extended, 0));
    const settled = extensions.find(({ extended }) => extended.size === guess.size);
    for (const { extended } of (settled ? [settled] : extensions).reverse()) {
      pending.push({ guess: extended, next: next + 1, misses });
    }
    if (extensions.length === 0) pending.push({ guess, next: next + 1, misses: misses + 1 });
  }
  return found
    .sort((a, b) => a.misses - b.misses)
    .slice(0, 4 * MOST_GUESSES)
    .map(({ guess }) => guess);
}
