import { INT, isNumeric, REAL, type Sort, SortKind, type Sorts, UNCONSTRAINED, UNKNOWN } from "../../terms/sorts";

/** What is known of a sort that is still open. */
export const enum Hint {
  None,
  Numeric,
  /** Used beside an integer literal, which may stand in a real term too. */
  Integer,
  /** Used beside a literal such as `1.0`, which veriT prints in integer terms too. */
  Decimal,
}

/** A sort under inference. */
export class Slot {
  link: Slot | undefined = undefined;
  /** A theory demands something of it that is not inferred, such as a width. Left open, it is a guess. */
  isTheorys = false;

  constructor(
    /** The unifier's round in which it was made. */
    readonly round: number,
    public hint: Hint = Hint.None,
    /** The sort's constructor, with `parts` in place of its parameters. */
    readonly shape: Sort | undefined = undefined,
    readonly parts: readonly Slot[] = [],
  ) {}
}

const DEEPEST = 32;
/** Down to here, two places with the same partly unknown sort may still come to differ. */
const UNSHARED_DEPTH = 4;

/** Union-find over sorts. A conflict is left alone: the reader reports it where it is written. */
export class Unifier {
  readonly holes = new Map<Sort, Slot>();
  /** The constraints of one command are a round. */
  round = 0;
  /** Set by a new hole, a conflict, or news about a slot of another round. Without those, order makes no difference. */
  hasLearnt = false;

  constructor(private readonly sorts: Sorts) {}

  open(hint: Hint = Hint.None): Slot {
    return new Slot(this.round, hint);
  }

  markAsTheorys(slot: Slot): void {
    const root = find(slot);
    this.hasLearnt ||= !root.isTheorys && root.shape === undefined && root.round !== this.round;
    root.isTheorys = true;
  }

  /** @param made The slots of repeated parts, since a `define-sort` can double a sort with each line. */
  slotOf(sort: Sort, depth: number = 0, made?: Map<Sort, Slot>): Slot {
    if (sort === UNKNOWN) return this.open();
    if (this.sorts.kind(sort) !== SortKind.Hole) {
      const shared = made ?? (depth >= UNSHARED_DEPTH ? new Map<Sort, Slot>() : undefined);
      const partsOf = (): Slot[] => this.sorts.parameters(sort).map((part) => this.slotOf(part, depth + 1, shared));
      const slot = shared?.get(sort) ?? new Slot(this.round, Hint.None, sort, partsOf());
      shared?.set(sort, slot);
      return slot;
    }
    if (!this.holes.has(sort)) {
      this.holes.set(sort, this.open());
      this.hasLearnt = true;
    }
    return this.holes.get(sort) as Slot;
  }

  compound(kind: SortKind.Array | SortKind.Function, parts: Slot[]): Slot {
    return new Slot(
      this.round,
      Hint.None,
      this.sorts.make(
        kind,
        kind === SortKind.Array ? "Array" : "->",
        parts.map(() => UNKNOWN),
      ),
      parts,
    );
  }

  /** @param met The pairs of compound sorts seen so far: use can make a sort part of itself. */
  unify(left: Slot, right: Slot, depth: number = 0, met?: Map<Slot, Set<Slot>>): void {
    const [a, b] = [find(left), find(right)];
    if (a === b) return;
    if (depth > DEEPEST) this.hasLearnt = true;
    else if (b.shape === undefined && (a.shape !== undefined || b.round === this.round)) this.link(b, a);
    else if (a.shape === undefined) this.link(a, b);
    else {
      const [first, second] = [a, b].map(({ shape }) => this.sorts.shapes[shape as Sort]);
      this.hasLearnt ||=
        first.name !== second.name || first.width !== second.width || a.parts.length !== b.parts.length;
      if (a.parts.length !== b.parts.length || a.parts.length === 0) return;
      const pairs = met ?? new Map<Slot, Set<Slot>>();
      const partners = pairs.get(a) ?? new Set<Slot>();
      if (partners.has(b)) return;
      pairs.set(a, partners.add(b));
      a.parts.forEach((part, at) => this.unify(part, b.parts[at], depth + 1, pairs));
    }
  }

  private link(open: Slot, other: Slot): void {
    const isOpen = other.shape === undefined;
    const clashes = open.hint !== Hint.None && !isOpen && !isNumeric(other.shape as Sort);
    const addsToOther =
      isOpen && other.round !== this.round && (open.hint > other.hint || (open.isTheorys && !other.isTheorys));
    this.hasLearnt ||= clashes || addsToOther || open.round !== this.round;
    if (clashes) return;
    open.link = other;
    other.isTheorys ||= open.isTheorys;
    other.hint = Math.max(open.hint, other.hint);
  }

  /** @param resolved A sort that is met inside itself is unknown there. */
  resolve(slot: Slot, depth: number = 0, resolved: Map<Slot, Sort> = new Map()): Sort {
    const root = find(slot);
    if (root.shape === undefined) return [root.isTheorys ? UNKNOWN : UNCONSTRAINED, REAL, INT, REAL][root.hint];
    const known = resolved.get(root);
    if (known !== undefined || depth > DEEPEST) return known ?? UNKNOWN;
    resolved.set(root, UNKNOWN);
    const { kind, name, width } = this.sorts.shapes[root.shape];
    const parts = root.parts.map((part) => this.resolve(part, depth + 1, resolved));
    const sort = this.sorts.make(kind, name, parts, width);
    resolved.set(root, sort);
    return sort;
  }
}

function find(slot: Slot): Slot {
  let root = slot;
  while (root.link) root = root.link;
  for (let node = slot, next = node.link; next; node = next, next = node.link) node.link = root;
  return root;
}
