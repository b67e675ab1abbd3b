import type { Name } from "../../syntax/names";
import type { Source } from "../../syntax/source";
import { numberOf } from "../../terms/compare";
import { isBinder, isBitVectorOperator, isQuantifier, Op, OPERATORS, Shape } from "../../terms/operators";
import { BOOL, INT, REAL, type Sort, SortKind, type Sorts, UNKNOWN } from "../../terms/sorts";
import { Has, type Term, type Terms } from "../../terms/store";
import type { Binding, Command, Frame } from "../command";
import type { MissingSorts } from "../names/missing-sorts";
import { Proof } from "../proof";
import { instantiated, INSTANTIATION } from "../reading/argument-reader";
import { Hint, markAsTheorys, Slot, Unifier } from "./unifier";

function variableKey(terms: Terms, frame: Frame, name: Name): string {
  return `${frame.part}|${terms.names.text(frame.anchor?.id ?? 0)}|${terms.names.text(name)}`;
}

function symbolKey(terms: Terms, name: Name, entry: number): string {
  return `symbol|${entry}|${terms.names.text(name)}`;
}

/** The sorts of undeclared symbols, and of variables that a context gives no sort. */
export class InferredSorts implements MissingSorts {
  readonly areFinal = true;

  constructor(
    private readonly sorts: Sorts,
    private readonly found: Map<string, Sort>,
  ) {}

  ofSymbol(terms: Terms, name: Name, entry: number): Sort | undefined {
    return this.imported(terms, symbolKey(terms, name, entry));
  }

  isConstant(terms: Terms, frame: Frame, name: Name): boolean {
    return this.found.has(`constant|${variableKey(terms, frame, name)}`);
  }

  ofVariable(terms: Terms, frame: Frame, name: Name): Sort {
    return this.imported(terms, variableKey(terms, frame, name)) ?? UNKNOWN;
  }

  ofUnlisted(terms: Terms, frame: Frame, name: Name): Sort | undefined {
    return frame
      .path()
      .map((outer) => this.imported(terms, `kept|${variableKey(terms, outer, name)}`))
      .findLast((sort) => sort !== undefined);
  }

  equals(other: InferredSorts): boolean {
    const shown = ({ sorts, found }: InferredSorts, key: string): string | undefined =>
      found.has(key)
        ? `${sorts.written(found.get(key) as Sort)} ${sorts.shapes[found.get(key) as Sort].involves}`
        : undefined;
    return (
      this.found.size === other.found.size &&
      [...this.found.keys()].every((key) => shown(this, key) === shown(other, key))
    );
  }

  private imported(terms: Terms, key: string): Sort | undefined {
    const sort = this.found.get(key);
    return sort === undefined ? undefined : terms.sorts.mapped(this.sorts, sort, () => undefined);
  }
}

/** Reads the proof once into a scratch store with the missing sorts left open, then solves for them. */
export class Inference implements MissingSorts {
  readonly areFinal = false;
  readonly scratch: Proof;
  private readonly unifier: Unifier;
  private readonly holes = new Map<string, Sort>();
  /** The undeclared names that contexts map variables to. They are read as variables, until their use shows more. */
  private readonly targets: { frame: Frame; name: Name; entry: number }[] = [];
  private readonly slots: Slot[] = [new Slot()];

  constructor(source: Source, problem: Source | undefined, isExcerpt: boolean) {
    this.scratch = new Proof(source, problem, this, { isExcerpt });
    this.unifier = new Unifier(this.scratch.terms.sorts);
  }

  ofSymbol(terms: Terms, name: Name, entry: number): Sort {
    return this.hole(terms, symbolKey(terms, name, entry));
  }

  isConstant(_: Terms, frame: Frame, name: Name, entry: number): boolean {
    this.targets.push({ frame, name, entry });
    return false;
  }

  ofVariable(terms: Terms, frame: Frame, name: Name): Sort {
    return this.hole(terms, variableKey(terms, frame, name));
  }

  ofUnlisted(): Sort {
    return UNKNOWN;
  }

  /** Call once the scratch proof has been read. */
  solve(): InferredSorts {
    const { unifier } = this;
    const { terms, commands } = this.scratch;
    // Ids grow from subterms to terms, so each term's parts are done before it.
    for (let term = 1; term < terms.count; term++) this.slots.push(this.constrain(terms, term));
    for (const command of commands) this.constrainCommand(terms, command);
    const found = new Map<string, Sort>();
    for (const { frame, name, entry } of this.targets) {
      const [constant, binding] = [this.holes.get(symbolKey(terms, name, entry)), frame.named(name)];
      const isBound = boundBy(terms, frame.closer).some((variable) => terms.name(variable) === name);
      if (constant === undefined || !binding || isBound) continue;
      unifier.unify(unifier.slotOf(constant), this.slots[binding.variable]);
      found.set(`constant|${variableKey(terms, frame, name)}`, UNKNOWN);
    }
    for (const [key, hole] of this.holes) found.set(key, unifier.resolve(unifier.slotOf(hole)));
    for (const { closes, rule, clause = [] } of commands) {
      if (!closes?.mayOmitVariables || terms.names.text(rule) !== "onepoint") continue;
      for (const side of clause
        .flatMap((literal) => terms.args(literal))
        .filter((part) => isQuantifier(terms.op(part)))) {
        for (const variable of terms.variables(side)) {
          found.set(`kept|${variableKey(terms, closes, terms.name(variable))}`, terms.sort(variable));
        }
      }
    }
    return new InferredSorts(terms.sorts, found);
  }

  private hole(terms: Terms, key: string): Sort {
    if (!this.holes.has(key)) this.holes.set(key, terms.sorts.make(SortKind.Hole, key));
    return this.holes.get(key) as Sort;
  }

  /** Integer terms get a slot for each use, or one `0` would tie unrelated symbols together. */
  private use(terms: Terms, term: Term): Slot {
    const op = terms.op(term);
    if (terms.sort(term) === REAL && typeof numberOf(terms, term) === "number") return new Slot(Hint.Decimal);
    return terms.sort(term) === INT && (op === Op.Number || terms.symbolBits(term) === 0)
      ? new Slot(Hint.Integer)
      : this.slots[term];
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
    if (terms.op(term) === Op.Foreign) markAsTheorys(own);
    if (args.length === 0) return own;
    if (isQuantifier(op) || op === Op.Choice) tie([last], unifier.slotOf(BOOL));
    if (op === Op.Let) {
      args.slice(0, (args.length - 1) / 2).forEach((variable, at, { length }) => tie([variable], args[length + at]));
    }
    if (isBinder(op)) return op === Op.Let ? last : op === Op.Lambda ? unifier.compound(SortKind.Function, args) : own;
    if (op === Op.Apply) {
      const head = terms.arg(term, 0);
      if (terms.op(head) === Op.Foreign && terms.has(head, Has.Guess)) [own, ...args].forEach(markAsTheorys);
      if (terms.op(head) !== Op.Foreign || terms.sort(head) !== UNKNOWN) {
        tie([args[0]], unifier.compound(SortKind.Function, [...args.slice(1), own]));
      }
      return own;
    }
    const { shape } = OPERATORS[op];
    if (isBitVectorOperator(op)) [own, ...args].forEach(markAsTheorys);
    switch (shape) {
      case Shape.Logic:
      case Shape.Bits:
        tie(args, unifier.slotOf(BOOL));
        return own;
      case Shape.Ite:
        tie([args[0]], unifier.slotOf(BOOL));
        return tie(args.slice(1), new Slot());
      case Shape.Arithmetic:
      case Shape.Bitwise:
        return tie(args, new Slot(shape === Shape.Arithmetic ? Hint.Numeric : Hint.None));
      case Shape.Order:
      case Shape.Comparable:
      case Shape.BitTest:
        if (op !== Op.BitOf) tie(args, new Slot(shape === Shape.Order ? Hint.Numeric : Hint.None));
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

  private constrainCommand(terms: Terms, command: Command): void {
    const { unifier, slots } = this;
    const { clause = [], closes, opens, args, extras } = command;
    for (const { variable, value } of opens?.bindings ?? []) unifier.unify(slots[variable], this.use(terms, value));
    const quantifier = terms.names.text(command.rule) === INSTANTIATION ? instantiated(terms, command) : undefined;
    (quantifier === undefined ? [] : terms.variables(quantifier)).forEach((variable, at) => {
      const value = args[extras?.argumentNames?.indexOf(terms.name(variable)) ?? at] as Term | undefined;
      if (value !== undefined) unifier.unify(slots[variable], this.use(terms, value));
    });
    for (const literal of clause) unifier.unify(slots[literal], unifier.slotOf(BOOL));
    if (!closes) return;
    // A context's variables are those that the closing step binds under the same names.
    for (const variable of boundBy(terms, command)) {
      const binding: Binding | undefined = closes.named(terms.name(variable));
      if (binding?.frame === closes) unifier.unify(slots[binding.variable], slots[variable]);
    }
  }
}

/** The variables that either side of a closing step's equality binds. */
function boundBy(terms: Terms, closer: Command | undefined): Term[] {
  const sides = closer?.clause?.length ? terms.args(closer.clause[0]) : [];
  return sides.flatMap((side) => (isBinder(terms.op(side)) ? terms.variables(side) : []));
}
