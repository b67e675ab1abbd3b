import { Meaning } from "../../smtlib/scope";
import { ObjectTable } from "../../syntax/arrays";
import { numberOf } from "../../terms/compare";
import { isBinder, isBitVectorOperator, isQuantifier, Op, OPERATORS, Shape } from "../../terms/operators";
import { BOOL, INT, REAL, SortKind, UNKNOWN } from "../../terms/sorts";
import { Has, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold, type Memo } from "../../terms/traverse";
import { type Binding, type Command, NONE } from "../command";
import { instantiated, INSTANTIATION } from "../reading/argument-reader";
import { Hint, type Slot, Unifier } from "./unifier";

/** What the terms and commands of a scratch proof say about its open sorts. */
export class Constraints {
  readonly unifier: Unifier;
  private readonly slots = new ObjectTable<Slot>();

  constructor(private readonly terms: Terms) {
    this.unifier = new Unifier(terms.sorts);
  }

  addTermsOf(command: Command): void {
    const { terms, slots } = this;
    const { clause = NONE, args, opens, extras } = command;
    const add = (root: Term): Slot =>
      fold<Slot>(terms, root, slots as Memo<Slot>, (term) => this.constrain(terms, term));

    for (const { meaning, value } of extras?.definitions ?? NONE) if (meaning < Meaning.Sort) add(value);
    for (const { variable, value } of opens?.bindings ?? NONE) [variable, value].forEach(add);
    clause.forEach(add);
    args.forEach(add);
  }

  /** Of a term that has been added. */
  slotOf(term: Term): Slot {
    return this.slots.get(term) as Slot;
  }

  /** Integer terms get a slot for each use, or one `0` would tie unrelated symbols together. */
  private use(terms: Terms, term: Term): Slot {
    const { unifier } = this;
    const op = terms.op(term);
    if (terms.sort(term) === REAL && typeof numberOf(terms, term) === "number") return unifier.open(Hint.Decimal);
    return terms.sort(term) === INT && (op === Op.Number || terms.symbolBits(term) === 0)
      ? unifier.open(Hint.Integer)
      : this.slotOf(term);
  }

  private constrain(terms: Terms, term: Term): Slot {
    const { unifier } = this;
    const op = terms.op(term);
    const own = unifier.slotOf(terms.sort(term));
    const args = terms.args(term).map((arg) => this.use(terms, arg));
    const last = args[args.length - 1];
    const tie = (slots: Slot[], to: Slot): Slot => {
      for (const slot of slots) unifier.unify(slot, to);
      return to;
    };
    if (terms.op(term) === Op.Foreign) unifier.markAsTheorys(own);
    if (args.length === 0) return own;
    if (isQuantifier(op) || op === Op.Choice) tie([last], unifier.slotOf(BOOL));
    if (op === Op.Let) {
      args.slice(0, (args.length - 1) / 2).forEach((variable, at, { length }) => tie([variable], args[length + at]));
    }
    if (isBinder(op)) return op === Op.Let ? last : op === Op.Lambda ? unifier.compound(SortKind.Function, args) : own;
    if (op === Op.Apply) {
      const head = terms.arg(term, 0);
      if (terms.op(head) === Op.Foreign && terms.has(head, Has.Guess)) {
        for (const slot of [own, ...args]) unifier.markAsTheorys(slot);
      }
      if (terms.op(head) !== Op.Foreign || terms.sort(head) !== UNKNOWN) {
        tie([args[0]], unifier.compound(SortKind.Function, [...args.slice(1), own]));
      }
      return own;
    }
    const { shape } = OPERATORS[op];
    if (isBitVectorOperator(op)) for (const slot of [own, ...args]) unifier.markAsTheorys(slot);
    switch (shape) {
      case Shape.Logic:
      case Shape.Bits:
        tie(args, unifier.slotOf(BOOL));
        return own;
      case Shape.Ite:
        tie([args[0]], unifier.slotOf(BOOL));
        return tie(args.slice(1), unifier.open());
      case Shape.Arithmetic:
      case Shape.Bitwise:
        return tie(args, unifier.open(shape === Shape.Arithmetic ? Hint.Numeric : Hint.None));
      case Shape.Order:
      case Shape.Comparable:
      case Shape.BitTest:
        if (op !== Op.BitOf) tie(args, unifier.open(shape === Shape.Order ? Hint.Numeric : Hint.None));
        return own;
      case Shape.ToReal:
      case Shape.ToInt:
      case Shape.Integers:
      case Shape.IntegerTest:
      case Shape.IntToBv:
        tie(args, unifier.slotOf(op === Op.Divide || op === Op.ToInt ? REAL : INT));
        return own;
      case Shape.Select:
        tie([args[0]], unifier.compound(SortKind.Array, [args[1], own]));
        return own;
      case Shape.Store:
        return tie([args[0]], unifier.compound(SortKind.Array, [args[1], args[2]]));
      default:
        return own;
    }
  }

  /** Once the terms of every command have been added. */
  addCommand(command: Command): void {
    const { terms } = this;
    const { unifier } = this;
    const { clause = [], closes, opens, args, extras } = command;
    for (const { variable, value } of opens?.bindings ?? []) {
      unifier.unify(this.slotOf(variable), this.use(terms, value));
    }
    const quantifier = terms.names.text(command.rule) === INSTANTIATION ? instantiated(terms, command) : undefined;
    (quantifier === undefined ? [] : terms.variables(quantifier)).forEach((variable, at) => {
      const value = args[extras?.argumentNames?.indexOf(terms.name(variable)) ?? at] as Term | undefined;
      if (value !== undefined) unifier.unify(this.slotOf(variable), this.use(terms, value));
    });
    for (const literal of clause) unifier.unify(this.slotOf(literal), unifier.slotOf(BOOL));
    if (!closes) return;
    // A context's variables are those that the closing step binds under the same names.
    for (const variable of boundBy(terms, command)) {
      const binding: Binding | undefined = closes.named(terms.name(variable));
      if (binding?.frame === closes) unifier.unify(this.slotOf(binding.variable), this.slotOf(variable));
    }
  }
}

/** The variables that either side of a closing step's equality binds. */
export function boundBy(terms: Terms, closer: Command | undefined): Term[] {
  const sides = closer?.clause?.length ? terms.args(closer.clause[0]) : [];
  return sides.flatMap((side) => (isBinder(terms.op(side)) ? terms.variables(side) : []));
}
