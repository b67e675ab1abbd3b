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

/** Union-find over sorts. A conflict is left alone: the reader reports it where it is written. */
export class Unifier {
  private readonly holes = new Map<Sort, Slot>();

  constructor(private readonly sorts: Sorts) {}

  slotOf(sort: Sort): Slot {
    if (sort === UNKNOWN) return new Slot();
    if (this.sorts.kind(sort) !== SortKind.Hole) {
      return new Slot(
        Hint.None,
        sort,
        this.sorts.parameters(sort).map((part) => this.slotOf(part)),
      );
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

  unify(left: Slot, right: Slot, depth: number = 0): void {
    const [a, b] = [find(left), find(right)];
    if (a === b || depth > DEEPEST) return;
    if (a.shape === undefined || b.shape === undefined) {
      const [open, other] = a.shape === undefined ? [a, b] : [b, a];
      if (open.hint !== Hint.None && other.shape !== undefined && !isNumeric(other.shape)) return;
      open.link = other;
      other.isTheorys ||= open.isTheorys;
      other.hint = Math.max(a.hint, b.hint);
    } else if (a.parts.length === b.parts.length) {
      a.parts.forEach((part, at) => this.unify(part, b.parts[at], depth + 1));
    }
  }

  resolve(slot: Slot, within: Slot[] = []): Sort {
    const root = find(slot);
    if (root.shape === undefined) return [root.isTheorys ? UNKNOWN : UNCONSTRAINED, REAL, INT, REAL][root.hint];
    if (within.includes(root) || within.length > DEEPEST) return UNKNOWN;
    const { kind, name, width } = this.sorts.shapes[root.shape];
    return this.sorts.make(
      kind,
      name,
      root.parts.map((part) => this.resolve(part, [...within, root])),
      width,
    );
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
