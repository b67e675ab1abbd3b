// One level of a term in mathematical notation, with as few brackets as its place allows.
import { indexCount, isBinder, Op, operatorName } from "../../terms/operators";
import { leafText, piecesOf } from "../../terms/print";
import { show, sign } from "../../terms/rational";
import { BOOL } from "../../terms/sorts";
import type { Term, Terms } from "../../terms/store";
import type { Handle, Notation } from "./model";

export type Part = string | Handle;

/** From the loosest to the tightest. */
export const enum Level {
  Top,
  Iff,
  Implies,
  Or,
  And,
  Relation,
  Sum,
  Product,
  Prefix,
  Atom,
}

// prettier-ignore
const INFIX: Partial<Record<Op, [string, Level]>> = {
  [Op.Implies]: ["→", Level.Implies], [Op.Or]: ["∨", Level.Or], [Op.Xor]: ["⊕", Level.Iff], [Op.And]: ["∧", Level.And],
  [Op.Equal]: ["=", Level.Relation], [Op.Less]: ["<", Level.Relation], [Op.LessEqual]: ["≤", Level.Relation],
  [Op.Greater]: [">", Level.Relation], [Op.GreaterEqual]: ["≥", Level.Relation],
  [Op.Add]: ["+", Level.Sum], [Op.Subtract]: ["−", Level.Sum], [Op.Multiply]: ["·", Level.Product],
  [Op.Divide]: ["/", Level.Product], [Op.Div]: ["div", Level.Product], [Op.Mod]: ["mod", Level.Product],
};
const BINDERS: Partial<Record<Op, string>> = { [Op.Forall]: "∀", [Op.Exists]: "∃", [Op.Choice]: "ε", [Op.Lambda]: "λ" };

function joined(handles: Handle[], separator: string): Part[] {
  return handles.flatMap((handle, at) => (at === 0 ? [handle] : [separator, handle]));
}

function mathematical(terms: Terms, term: Term, isBrief: boolean): [Part[], Level] {
  const op = terms.op(term);
  const args = terms.args(term);
  const at =
    (level: Level) =>
    (part: Term): Handle => ({ term: part, level });
  const [a, b, c] = args.map(at(Level.Top));
  if (op === Op.True || op === Op.False) return [[op === Op.True ? "⊤" : "⊥"], Level.Atom];
  if (op === Op.Number) {
    return [
      [show(terms.value(term)).replace("-", "−")],
      sign(terms.value(term)) < 0 || typeof terms.value(term) !== "number" ? Level.Product : Level.Atom,
    ];
  }
  if (args.length === 0) return [[leafText(terms, term)], Level.Atom];
  if (op === Op.Let) {
    const bindings = terms
      .variables(term)
      .flatMap((variable, index) => [
        `${index ? ", " : "let "}${leafText(terms, variable)} = `,
        at(Level.Iff)(terms.letValues(term)[index]),
      ]);
    return [[...bindings, " in ", at(Level.Top)(terms.body(term))], Level.Top];
  }
  if (isBinder(op)) {
    const variables = terms
      .variables(term)
      .map((variable) => `${leafText(terms, variable)}${isBrief ? "" : `:${terms.sorts.show(terms.sort(variable))}`}`);
    return [[`${BINDERS[op]}${variables.join(", ")}. `, at(Level.Top)(terms.body(term))], Level.Top];
  }
  if (isBrief && op === Op.Not && terms.is(args[0], Op.Equal, 2) && terms.sort(terms.body(args[0])) !== BOOL) {
    return [joined(terms.args(args[0]).map(at(Level.Sum)), " ≠ "), Level.Relation];
  }
  if (op === Op.Not || (op === Op.Subtract && args.length === 1)) {
    return [[op === Op.Not ? "¬" : "−", at(Level.Prefix)(args[0])], Level.Prefix];
  }
  if (op === Op.Ite) return [["if ", a, " then ", b, " else ", c], Level.Top];
  if (op === Op.Abs) return [["|", a, "|"], Level.Atom];
  if (op === Op.Select || op === Op.Store) {
    return [[at(Level.Atom)(args[0]), "[", b, ...(op === Op.Store ? [" ≔ ", c] : []), "]"], Level.Atom];
  }
  const infix: [string, Level] | undefined =
    op === Op.Equal && args.length === 2 && terms.sort(args[0]) === BOOL ? ["↔", Level.Iff] : INFIX[op];
  if (infix && args.length > 1) {
    const [symbol, level] = infix;
    // Nested `and` and `or` keep their brackets: rules tell the groupings apart.
    const loose = op === Op.Implies ? args.length - 1 : level >= Level.Sum ? 0 : -1;
    return [
      joined(
        args.map((arg, index) => at(index === loose ? level : level + 1)(arg)),
        ` ${symbol} `,
      ),
      level,
    ];
  }
  const head: Part[] = op === Op.Apply ? [at(Level.Atom)(args[0])] : [operatorName(op)];
  const indices =
    indexCount(op) > 0 ? ["[", ...joined(args.slice(0, indexCount(op)).map(at(Level.Top)), ":"), "]"] : [];
  return [
    [
      ...head,
      ...indices,
      "(",
      ...joined(args.slice(op === Op.Apply ? 1 : indexCount(op)).map(at(Level.Top)), ", "),
      ")",
    ],
    Level.Atom,
  ];
}

export function partsOf(terms: Terms, { term, level }: Handle, notation: Notation): Part[] {
  if (notation === "smt") {
    return terms.arity(term) === 0
      ? [leafText(terms, term)]
      : piecesOf(terms, term).map((piece) => (typeof piece === "string" ? piece : { term: piece, level }));
  }
  const [parts, own] = mathematical(terms, term, notation === "brief");
  return own < level ? ["(", ...parts, ")"] : parts;
}
