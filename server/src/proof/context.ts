// A context is read as hypotheses: `(:= x t)` assumes x = t, and each anchor binds its variables
// afresh. Inside, every rule is then ordinary reasoning; the closing rule discharges the hypotheses.
import { alike } from "../terms/compare";
import { Op } from "../terms/operators";
import type { Term, Terms } from "../terms/store";
import { substitute } from "../terms/substitute";
import { type Recursion, run } from "../terms/traverse";
import { freeSymbols, occursFree } from "../terms/variables";
import type { Command, Frame } from "./command";

/** A term that the hypotheses in force make equal to `term`, with mapped variables replaced. */
export function applyContext(terms: Terms, frame: Frame, term: Term): Term {
  return frame.substitutes ? run(resolve(terms, frame, term, new Map())) : term;
}

export function equalInContext(terms: Terms, frame: Frame, left: Term, right: Term): boolean {
  if (isMappedTo(terms, frame, left, right) || isMappedTo(terms, frame, right, left) || alike(terms, left, right)) {
    return true;
  }
  return frame.substitutes && alike(terms, applyContext(terms, frame, left), applyContext(terms, frame, right));
}

function isMappedTo(terms: Terms, frame: Frame, symbol: Term, value: Term): boolean {
  return frame.substitutes && terms.op(symbol) === Op.Symbol && assumedValue(terms, frame, symbol) === value;
}

function* resolve(terms: Terms, frame: Frame, term: Term, resolved: Map<Term, Term>): Recursion<Term> {
  const values = new Map<Term, Term>();
  for (const symbol of freeSymbols(terms, term)) {
    const value = assumedValue(terms, frame, symbol);
    if (value === symbol) continue;
    if (!resolved.has(symbol)) {
      // While its value is being resolved a variable stands for itself, which ends any cycle.
      resolved.set(symbol, symbol);
      resolved.set(symbol, yield resolve(terms, frame, value, resolved));
    }
    values.set(symbol, resolved.get(symbol) as Term);
  }
  return substitute(terms, term, values);
}

/** What the context equates a symbol with. A mapping lapses where a symbol of its value is bound anew. */
function assumedValue(terms: Terms, frame: Frame, symbol: Term): Term {
  const binding = frame.bindingOf(terms, symbol);
  if (!binding || binding.value === symbol) return symbol;
  if (binding.frame.scope === frame.scope) return binding.value;
  for (const part of freeSymbols(terms, binding.value)) {
    if ((frame.bindingOf(terms, part)?.frame.depth ?? 0) > binding.frame.depth) return symbol;
  }
  return binding.value;
}

/** The 2019 reading: one simultaneous substitution, for the left side only, where a name may be used twice. */
export function applyOneSided(terms: Terms, frame: Frame, term: Term): Term {
  const values = new Map<Term, Term>();
  for (const symbol of freeSymbols(terms, term)) {
    let binding = frame.bindingOf(terms, symbol);
    // A variable fixed only to be the target of a renaming is a variable of the right side.
    while (binding && (binding.variable !== symbol || (binding.value === symbol && isTarget(binding.frame, symbol)))) {
      binding = binding.hidden;
    }
    if (binding) values.set(symbol, binding.value);
  }
  return substitute(terms, term, values);
}

function isTarget(frame: Frame, symbol: Term): boolean {
  return frame.bindings.some(({ variable, value }) => value === symbol && variable !== symbol);
}

/** A symbol of the premise that means something else in `frame`, because an anchor in between binds it. */
export function capturedSymbol(terms: Terms, premise: Command, frame: Frame): Term | undefined {
  if (premise.frame.scope === frame.scope) return undefined;
  for (const literal of premise.clause ?? []) {
    for (const symbol of freeSymbols(terms, literal)) {
      const isRebound = (frame.bindingOf(terms, symbol)?.frame.depth ?? 0) > premise.frame.depth;
      if (isRebound && !isArbitrary(terms, symbol, premise.frame)) return symbol;
    }
  }
  return undefined;
}

/** Whether nothing is assumed of `symbol` in `frame`, so that what holds there holds of any value. */
function isArbitrary(terms: Terms, symbol: Term, frame: Frame): boolean {
  const origin = frame.bindingOf(terms, symbol)?.frame;
  for (let inner: Frame | undefined = frame; origin && inner; inner = inner.parent) {
    const mayHoldAssumptions = inner.bindings.length === 0;
    const constrains = inner.bindings.some(
      ({ variable, value }) => value !== variable && (variable === symbol || occursFree(terms, symbol, value)),
    );
    if (mayHoldAssumptions || constrains) return false;
    if (inner === origin) return true;
  }
  return false;
}
