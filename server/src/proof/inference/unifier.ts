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
  private readonly holes = new Map<Sort, Slot>();

  constructor(private readonly sorts: Sorts) {}

  /** @param made The slots of repeated parts, since a `define-sort` can double a sort with each line. */
  slotOf(sort: Sort, depth: number = 0, made?: Map<Sort, Slot>): Slot {
    if (sort === UNKNOWN) return new Slot();
    if (this.sorts.kind(sort) !== SortKind.Hole) {
      const shared = made ?? (depth >= UNSHARED_DEPTH ? new Map<Sort, Slot>() : undefined);
      const partsOf = (): Slot[] => this.sorts.parameters(sort).map((part) => this.slotOf(part, depth + 1, shared));
      const slot = shared?.get(sort) ?? new Slot(Hint.None, sort, partsOf());
      shared?.set(sort, slot);
      return slot;
    }
    if (!this.holes.has(sort)) this.holes.set(sort, new Slot());
    return this.holes.get(sort) as Slot;
  }

  compound(kind: SortKind.Array | SortKind.Function, parts: Slot[]): Slot {
    return new Slot(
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
    if (a === b || depth > DEEPEST) return;
    if (a.shape === undefined || b.shape === undefined) {
      const [open, other] = a.shape === undefined ? [a, b] : [b, a];
      if (open.hint !== Hint.None && other.shape !== undefined && !isNumeric(other.shape)) return;
      open.link = other;
      other.isTheorys ||= open.isTheorys;
      other.hint = Math.max(a.hint, b.hint);
    } else if (a.parts.length === b.parts.length && a.parts.length > 0) {
      const pairs = met ?? new Map<Slot, Set<Slot>>();
      const partners = pairs.get(a) ?? new Set<Slot>();
      if (partners.has(b)) return;
      pairs.set(a, partners.add(b));
      a.parts.forEach((part, at) => this.unify(part, b.parts[at], depth + 1, pairs));
    }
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

export function markAsTheorys(slot: Slot): void {
  find(slot).isTheorys = true;
}

function find(slot: Slot): Slot {
  let root = slot;
  while (root.link) root = root.link;
  for (let node = slot, next = node.link; next; node = next, next = node.link) node.link = root;
  return root;
}
