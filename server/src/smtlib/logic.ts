import { isComparison, Op } from "../terms/operators";
import { INT, REAL, type Sort } from "../terms/sorts";

/** The theories of the standard. Where a logic lacks one, its names are free for a script to declare. */
export type Theory = "core" | "integers" | "reals" | "arrays" | "bits" | "strings" | "floats";

const SIGNS: Record<Theory, RegExp> = {
  core: /^/,
  integers: /IDL|[LN]IR?A/,
  reals: /RDL|[LN]I?RA/,
  arrays: /^(HO_)?(QF_)?(SEP_)?A/,
  bits: /BV/,
  strings: /S(?!EP)/,
  floats: /FP/,
};

/** What the name of a logic says about reading. A theory's symbols are read even where the logic lacks it. */
export class Logic {
  readonly numeralSort: Sort;
  /** Whether a function may be given only its first arguments. */
  readonly isHigherOrder: boolean;

  constructor(readonly name: string) {
    const hasOnlyReals = this.has("reals") && !this.has("integers") && !this.has("strings") && !this.has("bits");
    this.numeralSort = hasOnlyReals ? REAL : INT;
    this.isHigherOrder = name.startsWith("HO_");
  }

  has(theory: Theory): boolean {
    return this.name.includes("ALL") || SIGNS[theory].test(this.name);
  }

  /** Whether the standard gives this logic the operator. Those that solvers add belong to none. */
  hasOperator(op: Op): boolean {
    if (op >= Op.Not && op <= Op.Ite) return true;
    if ((op >= Op.Add && op <= Op.Multiply) || isComparison(op)) return this.has("integers") || this.has("reals");
    if (op === Op.Divide) return this.has("reals");
    if (op >= Op.Div && op <= Op.Abs) return this.has("integers");
    if (op >= Op.ToReal && op <= Op.IsInt) return this.has("integers") && this.has("reals");
    if (op === Op.Select || op === Op.Store) return this.has("arrays");
    return ((op >= Op.BvNot && op <= Op.BvSge) || op === Op.BvComp || op === Op.Concat) && this.has("bits");
  }
}

export const ALL = new Logic("ALL");
