// Prints a term so that a solver has nothing left to resolve: bound names are fresh, and casts and sorts are written.
import { indexCount, isBinder, Op, operatorName, OPERATORS, Shape } from "../../../server/src/terms/operators";
import { leafText, standardNumberText, symbolName } from "../../../server/src/terms/print";
import { denominator, numerator, type Rational } from "../../../server/src/terms/rational";
import { INT, REAL, type Sort, SortKind } from "../../../server/src/terms/sorts";
import type { Term, Terms } from "../../../server/src/terms/store";

/** The names that z3 4.8 and cvc5 1.0 know. */
const OLDER_NAMES = new Map([
  ["ubv_to_int", "bv2nat"],
  ["int_to_bv", "int2bv"],
  ["tuple.unit", "tuple"],
  ["bag.setof", "bag.duplicate_removal"],
]);
/** Their indices are stored as their first arguments. */
const INDEXED = new Map([
  ["re.^", 1],
  ["re.loop", 2],
  ["iand", 1],
]);
const MIXING = [Shape.Comparable, Shape.Ite, Shape.Arithmetic, Shape.Order];

/** A decimal stays one, since cvc5 takes no quotient where it wants a value. */
function numberText(value: Rational, isReal: boolean) {
  const [top, bottom] = [numerator(value), denominator(value)];
  const places = bottom.toString(2).length;
  const scaled = top * 10n ** BigInt(places);
  if (bottom === 1n || top < 0n || scaled % bottom !== 0n) return standardNumberText(value, isReal);
  const digits = String(scaled / bottom).padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The sort that each operand is used at, where that may differ from its own. */
function wantedSorts(terms: Terms, term: Term): readonly Sort[] {
  const op = terms.op(term);
  const given = terms.args(term).map((arg) => terms.sort(arg));
  if (op === Op.Apply || op === Op.Select || op === Op.Store) return [given[0], ...terms.sorts.parameters(given[0])];
  const isReal = op === Op.Divide || (MIXING.includes(OPERATORS[op].shape) && given.includes(REAL));
  return isReal ? given.map(() => REAL) : given;
}

/**
 * @param qualifies Whether a function is to be written with `as`.
 * @param free The names of variables that are bound outside.
 */
export function plainText(
  terms: Terms,
  root: Term,
  qualifies: (head: Term) => boolean,
  free: ReadonlyMap<Term, string> = new Map(),
) {
  const { sorts } = terms;
  const bound = new Map(free);
  let count = 0;

  const constant = (symbol: Term) => {
    const name = symbolName(terms, symbol);
    const { kind, parameters } = sorts.shapes[terms.sort(symbol)];
    const isOwn = terms.op(symbol) === Op.Symbol || kind === SortKind.Datatype;
    const takesSort = kind !== SortKind.Function && (isOwn || parameters.length > 0);
    return takesSort ? `(as ${name} ${sorts.written(terms.sort(symbol))})` : (OLDER_NAMES.get(name) ?? name);
  };

  const binder = (term: Term) => {
    const variables = terms.variables(term);
    const values = terms.letValues(term).map(print);
    const outer = variables.map((variable) => bound.get(variable));
    const bindings = variables.map((variable, at) => {
      bound.set(variable, `bound!${count++}`);
      return `(${bound.get(variable)} ${values.at(at) ?? sorts.written(terms.sort(variable))})`;
    });
    const body = print(terms.body(term));
    outer.forEach((name, at) => (name ? bound.set(variables[at], name) : bound.delete(variables[at])));
    return `(${operatorName(terms.op(term))} (${bindings.join(" ")}) ${body})`;
  };

  const application = (term: Term) => {
    const op = terms.op(term);
    const wanted = wantedSorts(terms, term);
    const args = terms.args(term);
    const operands = args.map((arg, at) =>
      terms.sort(arg) === INT && wanted[at] === REAL ? `(to_real ${print(arg)})` : print(arg),
    );
    let head = op === Op.Apply ? (operands.shift() as string) : operatorName(op);
    if (op === Op.Apply && !bound.has(args[0]) && terms.arity(args[0]) === 0) {
      const name = symbolName(terms, args[0]);
      head = qualifies(args[0]) ? `(as ${name} ${sorts.written(terms.sort(term))})` : name;
    }
    const isTheorys = op !== Op.Apply || terms.op(args[0]) === Op.Foreign;
    if (isTheorys) head = OLDER_NAMES.get(head) ?? head;
    const indices = operands.splice(0, isTheorys ? (INDEXED.get(head) ?? indexCount(op)) : 0);
    return `(${indices.length > 0 ? `(_ ${head} ${indices.join(" ")})` : head} ${operands.join(" ")})`;
  };

  const print = (term: Term): string => {
    const op = terms.op(term);
    if (op === Op.Symbol || op === Op.Foreign) return bound.get(term) ?? constant(term);
    if (op === Op.Number) return numberText(terms.value(term), terms.sort(term) === REAL);
    if (terms.arity(term) === 0) return leafText(terms, term);
    return isBinder(op) ? binder(term) : application(term);
  };
  return print(root);
}
