// One level of a term in Rocq. With meanings.ts, this is what a theorem's meaning rests on.
import { Budget } from "../../terms/budget";
import { numberOf } from "../../terms/compare";
import { indexCount, isLeaf, isQuantifier, Op, operatorName } from "../../terms/operators";
import { leafText } from "../../terms/print";
import { denominator, isInteger, numerator, type Rational } from "../../terms/rational";
import { BOOL, INT, REAL, type Sort } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { subterms } from "../../terms/traverse";
import { freeSymbols } from "../../terms/variables";
import { applied, atom, infix, Level, type Part, type Phrase, phrase, written } from "./phrases";
import type { Vocabulary } from "./vocabulary";

export interface Operand extends Phrase {
  sort: Sort;
}

const SIGNS: Partial<Record<Op, string>> = {
  [Op.Add]: "+",
  [Op.Subtract]: "-",
  [Op.Multiply]: "*",
  [Op.Less]: "<",
  [Op.LessEqual]: "<=",
  [Op.Greater]: ">",
  [Op.GreaterEqual]: ">=",
};
const MOST_DISTINCT_PAIRS = 3_000_000;

/** An integer where a real is wanted. */
export function as(wanted: Sort, operand: Operand): Phrase {
  if (wanted !== REAL || operand.sort !== INT) return operand;
  return /^-?\d+$/.test(operand.text) ? { ...operand, scope: "R" } : applied("IZR", [operand]);
}

function commonSort(a: Operand, b: Operand): Sort {
  return b.sort === REAL ? REAL : a.sort;
}

function scopeOf(sort: Sort): "Z" | "R" | undefined {
  return sort === REAL ? "R" : sort === INT ? "Z" : undefined;
}

function binary(sign: string, a: Operand, b: Operand): Operand {
  const sort = commonSort(a, b);
  return { ...infix(sign, [as(sort, a), as(sort, b)], scopeOf(sort)), sort };
}

function equality(vocabulary: Vocabulary, a: Operand, b: Operand): Phrase {
  const plain = binary(a.sort === BOOL ? "<->" : "=", a, b);
  if (a.sort === BOOL || !vocabulary.spellsTypes) return plain;
  return { ...plain, text: `${plain.text} :> ${written(vocabulary.typeOf(plain.sort), Level.Atom)}` };
}

/** A function whose first arguments are the types of these sorts, which Rocq can infer. */
function generic(vocabulary: Vocabulary, name: string, sorts: readonly Sort[]): Phrase {
  return vocabulary.spellsTypes
    ? applied(
        `@${name}`,
        sorts.map((sort) => vocabulary.typeOf(sort)),
      )
    : atom(name);
}

export function negation(formula: Phrase): Phrase {
  return phrase(Level.Infix, ["~ ", [formula, Level.Application]]);
}

function number(value: Rational, sort: Sort): Phrase {
  const text = isInteger(value) ? String(numerator(value)) : `${numerator(value)} / ${denominator(value)}`;
  return { text, level: /^\d+$/.test(text) ? Level.Atom : Level.Infix, scope: scopeOf(sort) };
}

function chain(operands: readonly Operand[], relate: (a: Operand, b: Operand) => Phrase): Phrase {
  return infix(
    "/\\",
    operands.slice(1).map((next, at) => relate(operands[at], next)),
  );
}

function distinct(vocabulary: Vocabulary, operands: readonly Operand[]): Phrase {
  new Budget(MOST_DISTINCT_PAIRS).spend(operands.length ** 2 / 2);
  const pairs = operands.flatMap((a, at) => operands.slice(at + 1).map((b) => negation(equality(vocabulary, a, b))));
  return pairs.length === 0 ? atom("True") : infix("/\\", pairs);
}

/** The function that gives a division its value where the divisor is zero. */
export function byZero(vocabulary: Vocabulary, op: Op): Phrase {
  const sort = op === Op.Divide ? REAL : INT;
  const name = `${op === Op.Divide ? "divide" : operatorName(op)}_by_zero`;
  return vocabulary.other(name, name, vocabulary.terms.sorts.function([sort], sort), false);
}

function division(vocabulary: Vocabulary, op: Op, a: Operand, b: Operand): Operand {
  const sort = op === Op.Divide ? REAL : INT;
  const name = op === Op.Divide ? "real_div" : op === Op.Div ? "int_div" : "int_mod";
  const operands = [as(sort, a), as(sort, b)];
  if (vocabulary.open.has(op)) return { ...applied(`${name}_or`, [byZero(vocabulary, op), ...operands]), sort };
  return { ...(op === Op.Divide ? infix("/", operands, "R") : applied(name, operands)), sort };
}

function binder(vocabulary: Vocabulary, term: Term, body: Phrase): Phrase {
  const { terms } = vocabulary;
  const op = terms.op(term);
  if (op === Op.Exists && vocabulary.spellsTypes) {
    const some = (inner: Phrase, variable: Term): Phrase =>
      applied(generic(vocabulary, "ex", [terms.sort(variable)]), [
        phrase(Level.Binder, [`fun ${vocabulary.binding(variable)} => `, [inner, Level.Binder]]),
      ]);
    return terms.variables(term).reduceRight(some, body);
  }
  const variables = terms
    .variables(term)
    .map((variable) => vocabulary.binding(variable))
    .join(" ");
  if (isQuantifier(op)) return phrase(Level.Binder, [`${operatorName(op)} ${variables}, `, [body, Level.Binder]]);
  const lambda = phrase(Level.Binder, [`fun ${variables} => `, [body, Level.Binder]]);
  return op === Op.Lambda
    ? lambda
    : applied(generic(vocabulary, "epsilon", [terms.sort(term)]), [vocabulary.inhabited(terms.sort(term)), lambda]);
}

/** SMT-LIB binds all the variables at once, and Rocq one after another. */
function letIn(vocabulary: Vocabulary, term: Term, operands: readonly Phrase[]): Phrase {
  const { terms } = vocabulary;
  const variables = terms.variables(term);
  const values = operands.slice(variables.length, -1);
  const body = operands[operands.length - 1];
  if (variables.length > 1 && variables.some((variable) => freeSymbols(terms, term).has(variable))) {
    return applied(
      phrase(Level.Binder, [
        `fun ${variables.map((variable) => vocabulary.binding(variable)).join(" ")} => `,
        [body, Level.Binder],
      ]),
      values,
    );
  }
  const bindings = variables.flatMap((variable, at): Part[] => [
    `let ${vocabulary.nameOf(variable)} := `,
    [values[at], Level.Infix],
    " in ",
  ]);
  return phrase(Level.Binder, [...bindings, [body, Level.Binder]]);
}

/** An operator that has no meaning here is a function of which nothing is known. */
function foreign(vocabulary: Vocabulary, term: Term, operands: readonly Operand[]): Phrase {
  const { terms } = vocabulary;
  const op = terms.op(term);
  const indices = terms.args(term, indexCount(op));
  const isIndexed = indices.every((index) => terms.op(index) === Op.Number);
  const args = operands.slice(isIndexed ? indices.length : 0);
  const name = isLeaf(op)
    ? leafText(terms, term)
    : [operatorName(op), ...(isIndexed ? indices : []).map((index) => leafText(terms, index))].join(" ");
  const sort = terms.sorts.function(
    args.map((arg) => arg.sort),
    terms.sort(term),
  );
  return applied(vocabulary.other(`${op} ${sort} ${name}`, op === Op.String ? `string ${name}` : name, sort), args);
}

/** @param operands One for each argument of the term, a binder's variables too. */
export function expression(vocabulary: Vocabulary, term: Term, operands: readonly Operand[]): Operand {
  const { text, level, scope } = phraseOf(vocabulary, term, operands);
  return { text, level, scope, sort: vocabulary.terms.sort(term) };
}

function phraseOf(vocabulary: Vocabulary, term: Term, operands: readonly Operand[]): Phrase {
  const { terms } = vocabulary;
  const op = terms.op(term);
  const sort = terms.sort(term);
  const [a, b, c] = operands;
  const fitting = (args: readonly Operand[]): Phrase[] =>
    args.map((arg, at) => as(terms.sorts.parameters(a.sort)[at], arg));
  // prettier-ignore
  switch (op) {
    case Op.True: return atom("True");
    case Op.False: return atom("False");
    case Op.Number: return number(terms.value(term), sort);
    case Op.Symbol: return atom(vocabulary.nameOf(term));
    case Op.Forall: case Op.Exists: case Op.Choice: case Op.Lambda: return binder(vocabulary, term, operands[operands.length - 1]);
    case Op.Let: return letIn(vocabulary, term, operands);
    case Op.Apply: case Op.Select: return applied(a, fitting(operands.slice(1)));
    case Op.Store: return applied(generic(vocabulary, "store", terms.sorts.parameters(sort)), [a, ...fitting([b, c])]);
    case Op.Not: return negation(a);
    case Op.And: return infix("/\\", operands);
    case Op.Or: return infix("\\/", operands);
    case Op.Implies: return infix("->", operands);
    case Op.Xor: return operands.reduce<Phrase>((left, right, at) => (at === 0 ? right : applied("xor", [left, right])), a);
    case Op.Equal: return chain(operands, (left, right) => equality(vocabulary, left, right));
    case Op.Distinct: return distinct(vocabulary, operands);
    case Op.Ite: return applied(generic(vocabulary, "ite", [sort]), [a, as(sort, b), as(sort, c)]);
    case Op.Add: case Op.Subtract: case Op.Multiply:
      if (op === Op.Subtract && operands.length === 1) return phrase(Level.Infix, ["- ", [a, Level.Application]], scopeOf(sort));
      return operands.reduce((left, right) => binary(SIGNS[op] as string, left, right));
    case Op.Divide: case Op.Div: case Op.Mod: return operands.reduce((left, right) => division(vocabulary, op, left, right));
    case Op.Less: case Op.LessEqual: case Op.Greater: case Op.GreaterEqual:
      return chain(operands, (left, right) => binary(SIGNS[op] as string, left, right));
    case Op.Abs: return applied(sort === INT ? "Z.abs" : "Rabs", [a]);
    case Op.ToReal: return as(REAL, a);
    case Op.ToInt: return applied("Int_part", [as(REAL, a)]);
    case Op.IsInt: return infix("=", [applied("IZR", [applied("Int_part", [as(REAL, a)])]), as(REAL, a)], "R");
    case Op.Divisible: return infix("=", [division(vocabulary, Op.Mod, b, a), number(0, INT)], "Z");
    default: return foreign(vocabulary, term, operands);
  }
}

/** A formula with an operator that is not known might mean anything of the variables in it. */
export function unknownFormula(vocabulary: Vocabulary, formula: Term, variables: readonly Operand[]): Operand {
  const sort = vocabulary.terms.sorts.function(
    variables.map((variable) => variable.sort),
    BOOL,
  );
  return { ...applied(vocabulary.other(`unknown ${formula}`, "unknown formula", sort), variables), sort: BOOL };
}

/** The operators whose divisor is not always a number other than zero. */
export function openDivisions(terms: Terms, formulas: readonly Term[]): Set<Op> {
  const open = new Set<Op>();
  for (const term of subterms(terms, formulas)) {
    const op = terms.op(term);
    const divisors =
      op === Op.Divisible
        ? terms.args(term, 1)
        : op === Op.Divide || op === Op.Div || op === Op.Mod
          ? terms.args(term).slice(1)
          : [];
    if (divisors.some((divisor) => !numberOf(terms, divisor))) open.add(op === Op.Divisible ? Op.Mod : op);
  }
  return open;
}
