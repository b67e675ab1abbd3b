import { spelling } from "../syntax/names";
import { indexCount, isBinder, Op, operatorName } from "./operators";
import { abs, denominator, isInteger, numerator, type Rational, sign } from "./rational";
import { REAL } from "./sorts";
import type { Term, Terms } from "./store";

/** Text, or a subterm to be printed in its place. */
export type Piece = string | Term;

export function leafText(terms: Terms, leaf: Term): string {
  switch (terms.op(leaf)) {
    case Op.True:
      return "true";
    case Op.False:
      return "false";
    case Op.Number:
      return numberText(terms.value(leaf), terms.sort(leaf) === REAL);
    case Op.BitVector:
      return bitVectorText(numerator(terms.value(leaf)), terms.width(leaf));
    case Op.String:
      return `"${terms.names.text(terms.name(leaf))}"`;
    default:
      return terms.qualified.has(leaf) ? qualifiedText(terms, leaf) : symbolName(terms, leaf);
  }
}

export function symbolName(terms: Terms, symbol: Term): string {
  return spelling(terms.names.text(terms.name(symbol)));
}

function qualifiedText(terms: Terms, symbol: Term): string {
  const { sorts } = terms;
  const sort = terms.sort(symbol);
  return `(as ${symbolName(terms, symbol)} ${sorts.written(sorts.result(sort, sorts.domain(sort).length))})`;
}

export function bitVectorText(value: bigint, width: number): string {
  return `#b${value.toString(2).padStart(width, "0")}`;
}

/** Alethe's spelling, which reads back as the same term. */
function numberText(value: Rational, isReal: boolean): string {
  if (!isInteger(value)) return `${numerator(value)}/${denominator(value)}`;
  return `${numerator(value)}${isReal ? ".0" : ""}`;
}

/** SMT-LIB's spelling, which has no negative or fractional literals. */
export function standardNumberText(value: Rational, isReal: boolean): string {
  const size = isInteger(value)
    ? numberText(abs(value), isReal)
    : `(/ ${numerator(abs(value))}.0 ${denominator(value)}.0)`;
  return sign(value) < 0 ? `(- ${size})` : size;
}

export function sortedVariable(terms: Terms, variable: Term): string {
  return `(${symbolName(terms, variable)} ${terms.sorts.written(terms.sort(variable))})`;
}

/** One level of a compound term in SMT-LIB's syntax. Operands are parted by a piece that is one space. */
export function piecesOf(terms: Terms, term: Term): Piece[] {
  const op = terms.op(term);
  const name = operatorName(op);
  if (op === Op.Let) {
    const values = terms.letValues(term);
    const bindings = terms
      .variables(term)
      .flatMap((variable, at) => [`${at ? " " : ""}(${symbolName(terms, variable)} `, values[at], ")"]);
    return ["(let (", ...bindings, ")", " ", terms.body(term), ")"];
  }
  if (isBinder(op)) {
    const variables = terms.variables(term).map((variable) => sortedVariable(terms, variable));
    return [`(${name} (${variables.join(" ")})`, " ", terms.body(term), ")"];
  }
  const operands = terms.args(term);
  const hasNumerals = operands
    .slice(0, indexCount(op))
    .every((index) => terms.op(index) === Op.Number && sign(terms.value(index)) >= 0);
  const indices = operands.splice(0, hasNumerals ? indexCount(op) : 0).map((index) => leafText(terms, index));
  const head: Piece[] =
    op === Op.Apply
      ? ["(", operands.shift() as Term]
      : [indices.length > 0 ? `((_ ${name} ${indices.join(" ")})` : `(${name}`];
  return [...head, ...operands.flatMap((operand) => [" ", operand]), ")"];
}

/** Prints in the order of the text, with `spell` giving the pieces of each term met. */
export function printWith(root: Term, spell: (term: Term) => Piece[]): string {
  let text = "";
  const pending: Piece[] = [root];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === "string") text += piece;
    else for (const part of spell(piece).reverse()) pending.push(part);
  }
  return text;
}
