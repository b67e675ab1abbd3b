// The operators that come with a datatype.
import { Op } from "../../terms/operators";
import { symbolName } from "../../terms/print";
import { BOOL, type Sort, SortKind } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { type Index, indexedName } from "../indices";
import type { Constructor, Scope } from "../scope";
import { withArguments } from "../sorting/instances";

/** The constructors of a sort, at that sort's parameters. None unless it is a datatype. */
export function constructorsOf(scope: Scope, sort: Sort): Constructor[] {
  const { terms } = scope;
  const { sorts } = terms;
  const { kind, name, parameters } = sorts.shapes[sort];
  const declared = (kind === SortKind.Datatype && scope.sort(terms.names.of(name))?.particulars?.constructors) || [];
  if (parameters.length === 0) return declared;
  const instance = (symbol: Term): Term =>
    terms.symbol(terms.name(symbol), withArguments(sorts, terms.sort(symbol), parameters), Op.Foreign);
  return declared.map(({ symbol, selectors }) => ({ symbol: instance(symbol), selectors: selectors.map(instance) }));
}

export function testerOf(terms: Terms, constructor: Term, datatype: Sort): Term {
  const name = terms.names.of(indexedName("is", [symbolName(terms, constructor)]));
  return terms.symbol(name, terms.sorts.function([datatype], BOOL), Op.Foreign);
}

/** `(_ is constructor)` or `(_ update selector)` for a datatype that has such a constructor or selector. */
export function datatypeOperator(scope: Scope, name: string, index: Index, datatype: Sort): Term | undefined {
  const { terms } = scope;
  const constructors = constructorsOf(scope, datatype);
  const isMeant = (symbol: Term): boolean => symbolName(terms, symbol) === index;
  if (name === "is") {
    const constructor = constructors.find(({ symbol }) => isMeant(symbol));
    return constructor && testerOf(terms, constructor.symbol, datatype);
  }
  const selector = name === "update" ? constructors.flatMap(({ selectors }) => selectors).find(isMeant) : undefined;
  if (selector === undefined) return undefined;
  const sort = terms.sorts.function([datatype, terms.sorts.result(terms.sort(selector), 1)], datatype);
  return terms.symbol(terms.names.of(indexedName(name, [index])), sort, Op.Foreign);
}
