import { grown, integers } from "../syntax/arrays";
import { hashText, type Name, Names } from "../syntax/names";
import { FIRST_NAMES } from "./operator-names";
import { isBinder, Op } from "./operators";
import { ratio, type Rational, show } from "./rational";
import { resultSort } from "./result-sort";
import { BOOL, Involves, type Sort, Sorts, STRING, UNKNOWN } from "./sorts";
import type { Term } from "./term";

export type { Term };

export const TRUE: Term = 1;
export const FALSE: Term = 2;

/** Facts about a term or any part of it. */
export const enum Has {
  Binder = 1,
  Let = 2,
  Lambda = 4,
  Foreign = 8,
  /** An equality or a number: something with more than one spelling. */
  Variants = 16,
  /** An operator or sort that is not known. It keeps hovers alive, but no verdict may rest on it. */
  Guess = 32,
  /** A parameter of a sort. */
  Parameter = 64,
}

const enum Field {
  Op,
  Sort,
  /** Where the arguments start, or a leaf's name or constant. */
  Data,
  Arity,
  /** Depends on structure alone, so it is the same in every store. */
  Hash,
  Has,
  /** One bit for each symbol in the term, by hash: a clear bit rules a symbol out. */
  Symbols,
  /** See `writtenKey`. */
  LiteralKey,
  Count,
}

function combine(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export class Terms {
  readonly sorts = new Sorts();
  count = 1;
  /** Whether any term has a guess. */
  hasGuesses = false;
  /** Nothing while equalities and numbers count only as they are written. */
  variants: Has | 0 = Has.Variants;
  /** The symbols that must be written with `as`, since nothing else would tell their sort. */
  readonly qualified = new Set<Term>();
  readonly names: Names;
  private fields: Int32Array;
  private pool: Int32Array;
  private poolSize = 0;
  private slots: Int32Array;
  private slotsUsed = 0;
  /** For a term, the first one made that has it as its newest argument. Such a term needs no slot, which spares a cache miss. */
  private firstParents: Int32Array;
  private readonly constants: Rational[] = [];
  private readonly constantIds = new Map<number | string, number>();
  private caches: unknown[] = [];
  /** Those for the other value of `variants`. */
  private otherCaches: unknown[] = [];

  /** @param expected About how many terms and names there will be. */
  constructor(expected: number = 0) {
    const room = 2 ** Math.ceil(Math.log2(expected + 512));
    this.names = new Names(room, FIRST_NAMES);
    this.fields = integers(room * Field.Count);
    this.pool = integers(room * 2);
    this.slots = integers(room);
    this.firstParents = integers(room);
    this.leaf(Op.True, 0, BOOL, 1);
    this.leaf(Op.False, 0, BOOL, 2);
  }

  op(term: Term): Op {
    return this.fields[term * Field.Count + Field.Op];
  }

  sort(term: Term): Sort {
    return this.fields[term * Field.Count + Field.Sort];
  }

  arity(term: Term): number {
    return this.fields[term * Field.Count + Field.Arity];
  }

  arg(term: Term, index: number): Term {
    return this.pool[this.fields[term * Field.Count + Field.Data] + index];
  }

  /** The first `count` arguments, or all. */
  args(term: Term, count: number = this.arity(term)): Term[] {
    const start = this.fields[term * Field.Count + Field.Data];
    const args = new Array<Term>(count);
    for (let at = 0; at < count; at++) args[at] = this.pool[start + at];
    return args;
  }

  /** Whether the term applies `op` to `arity` arguments. */
  is(term: Term, op: Op, arity: number): boolean {
    return this.op(term) === op && this.arity(term) === arity;
  }

  has(term: Term, facts: Has | 0): boolean {
    return (this.fields[term * Field.Count + Field.Has] & facts) !== 0;
  }

  symbolBits(term: Term): number {
    return this.fields[term * Field.Count + Field.Symbols];
  }

  literalKey(term: Term): number {
    return this.fields[term * Field.Count + Field.LiteralKey];
  }

  hash(term: Term): number {
    return this.fields[term * Field.Count + Field.Hash];
  }

  /** A total order that, hash collisions aside, does not depend on the order in which terms were made. */
  readonly order = (left: Term, right: Term): number => this.hash(left) - this.hash(right) || left - right;

  /** The name of a symbol, or the text of a string. */
  name(term: Term): Name {
    return this.fields[term * Field.Count + Field.Data];
  }

  /** The value of a number or bit-vector literal. */
  value(term: Term): Rational {
    return this.constants[this.fields[term * Field.Count + Field.Data]];
  }

  width(term: Term): number {
    return this.sorts.width(this.sort(term));
  }

  variables(binder: Term): Term[] {
    const count = this.arity(binder) - 1;
    return this.args(binder, this.op(binder) === Op.Let ? count / 2 : count);
  }

  letValues(binder: Term): Term[] {
    return this.op(binder) === Op.Let ? this.args(binder).slice((this.arity(binder) - 1) / 2, -1) : [];
  }

  body(binder: Term): Term {
    return this.arg(binder, this.arity(binder) - 1);
  }

  symbol(name: Name, sort: Sort, op: Op.Symbol | Op.Foreign = Op.Symbol): Term {
    return this.leaf(op, name, sort, this.names.hash(name));
  }

  /** A symbol that no text can spell, because its name holds a bar. */
  internal(label: string, sort: Sort): Term {
    return this.symbol(this.names.of(`${label || "x"}|`), sort);
  }

  /** An operator that is not known. */
  unknown(name: Name): Term {
    return this.symbol(name, UNKNOWN, Op.Foreign);
  }

  /** @param text As `stringText` spells it. */
  string(text: string): Term {
    return this.leaf(Op.String, this.names.of(text), STRING, hashText(text));
  }

  number(value: Rational, sort: Sort): Term {
    return this.constant(Op.Number, value, sort);
  }

  bitVector(value: bigint, width: number): Term {
    return this.constant(Op.BitVector, ratio(BigInt.asUintN(width, value)), this.sorts.bitVector(width));
  }

  boolean(value: boolean): Term {
    return value ? TRUE : FALSE;
  }

  not(term: Term): Term {
    return this.make(Op.Not, [term]);
  }

  equal(left: Term, right: Term): Term {
    return this.make(Op.Equal, [left, right]);
  }

  /** `and` or `or` of any number of operands, without a needless operator. */
  join(op: Op.And | Op.Or, operands: readonly Term[]): Term {
    return operands.length > 1 ? this.make(op, operands) : (operands[0] ?? this.boolean(op === Op.And));
  }

  /** A binder, or just the body if there are no variables. */
  bind(op: Op, variables: readonly Term[], body: Term): Term {
    return variables.length === 0 ? body : this.make(op, [...variables, body]);
  }

  /** The same operator on other arguments. */
  withArgs(term: Term, args: readonly Term[]): Term {
    for (let at = 0; at < args.length; at++) if (args[at] !== this.arg(term, at)) return this.make(this.op(term), args);
    return term;
  }

  /** Applies `op` to `args[from]` up to `args[to]`. Sorts are the reader's to check. */
  make(op: Op, args: readonly Term[], from: number = 0, to: number = args.length): Term {
    const { fields, slots } = this;
    let hash: number = op;
    let newest = 0;
    for (let at = from; at < to; at++) {
      hash = combine(hash, fields[args[at] * Field.Count + Field.Hash]);
      if (args[at] > newest) newest = args[at];
    }
    const parent = this.firstParents[newest];
    if (parent === 0) {
      const term = this.addApplication(op, args, from, to, hash);
      return (this.firstParents[newest] = term);
    }
    if (this.hash(parent) === hash && this.applies(parent, op, args, from, to)) return parent;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (this.hash(slots[slot]) === hash && this.applies(slots[slot], op, args, from, to)) return slots[slot];
    }
    return this.putInSlot(slot, this.addApplication(op, args, from, to, hash));
  }

  /** The value that `cache` keeps for this store, made at first use and freed with the store. */
  cached<T>(cache: StoreCache<T>): T {
    return (this.caches[cache.id] ??= cache.create(this)) as T;
  }

  /** Runs `work` with or without regard to the way round of equalities and the spelling of numbers. */
  comparing<T>(isExact: boolean, work: () => T): T {
    if (isExact === (this.variants === 0)) return work();
    this.toggleVariants();
    try {
      return work();
    } finally {
      this.toggleVariants();
    }
  }

  private toggleVariants(): void {
    const { caches } = this;
    this.caches = this.otherCaches;
    this.otherCaches = caches;
    this.variants ^= Has.Variants;
  }

  private applies(term: Term, op: Op, args: readonly Term[], from: number, to: number): boolean {
    if (!this.is(term, op, to - from)) return false;
    const { pool } = this;
    let stored = this.fields[term * Field.Count + Field.Data];
    let at = from;
    while (at < to && pool[stored++] === args[at]) at++;
    return at === to;
  }

  private addApplication(op: Op, args: readonly Term[], from: number, to: number, hash: number): Term {
    if (this.poolSize + to - from > this.pool.length) this.pool = grown(this.pool, this.poolSize + to - from);
    const start = this.poolSize;
    let has = ownFacts(op);
    let symbols = 0;
    for (let at = from; at < to; at++) {
      this.pool[this.poolSize++] = args[at];
      has |= this.fields[args[at] * Field.Count + Field.Has];
      symbols |= this.symbolBits(args[at]);
    }
    const term = this.add(op, start, to - from, hash, has, symbols);
    this.setSort(term, resultSort(this, term));
    return term;
  }

  private constant(op: Op, value: Rational, sort: Sort): Term {
    const key = typeof value === "number" ? value : show(value);
    let id = this.constantIds.get(key);
    if (id === undefined) this.constantIds.set(key, (id = this.constants.push(value) - 1));
    return this.leaf(op, id, sort, typeof key === "number" && key === (key | 0) ? key : hashText(String(key)));
  }

  private leaf(op: Op, data: number, sort: Sort, contentHash: number): Term {
    const hash = combine(combine(combine(0, op), contentHash), this.sorts.shapes[sort].hash);
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const term = this.slots[slot];
      if (this.op(term) === op && this.name(term) === data && this.sort(term) === sort) return term;
    }
    const term = this.add(op, data, 0, hash, ownFacts(op), op === Op.Symbol ? 1 << (hash >>> 27) : 0);
    this.setSort(term, sort);
    return this.putInSlot(slot, term);
  }

  private setSort(term: Term, sort: Sort): void {
    this.fields[term * Field.Count + Field.Sort] = sort;
    if (this.sorts.involves(sort, Involves.Parameter)) this.fields[term * Field.Count + Field.Has] |= Has.Parameter;
    if (!this.sorts.involves(sort, Involves.Guess)) return;
    this.fields[term * Field.Count + Field.Has] |= Has.Guess;
    this.hasGuesses = true;
  }

  private add(op: Op, data: number, arity: number, hash: number, has: number, symbols: number): Term {
    const term = this.count++;
    const row = term * Field.Count;
    if (row === this.fields.length) {
      this.fields = grown(this.fields, 0);
      this.firstParents = grown(this.firstParents, 0);
    }
    const fields = this.fields;
    fields[row + Field.Op] = op;
    fields[row + Field.Data] = data;
    fields[row + Field.Arity] = arity;
    fields[row + Field.Hash] = hash;
    fields[row + Field.Has] = has;
    fields[row + Field.Symbols] = symbols;
    fields[row + Field.LiteralKey] = op === Op.Not ? this.literalKey(this.pool[data]) ^ 1 : term * 2;
    return term;
  }

  private putInSlot(slot: number, term: Term): Term {
    this.slots[slot] = term;
    if (++this.slotsUsed * 2 > this.slots.length) this.rehash();
    return term;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = integers(old.length * 4));
    const mask = slots.length - 1;
    for (let at = 0; at < old.length; at++) {
      const term = old[at];
      if (term === 0) continue;
      let slot = this.hash(term) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = term;
    }
  }
}

function ownFacts(op: Op): number {
  if (op === Op.Equal || op === Op.Number) return Has.Variants;
  if (isBinder(op)) return Has.Binder | (op === Op.Let ? Has.Let : op === Op.Lambda ? Has.Lambda : 0);
  return op === Op.Foreign || op === Op.String ? Has.Foreign : 0;
}

let cacheCount = 0;

/** Declares a table that a module keeps beside each store. */
export class StoreCache<T> {
  readonly id = cacheCount++;

  constructor(readonly create: (terms: Terms) => T) {}
}
