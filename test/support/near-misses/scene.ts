// A near miss is written once and played twice: unedited it is a valid refutation, and edited it should be none.
import { Random } from "../random";

export class Editor {
  readonly random: Random;

  /** Both plays get the same seed, so they make the same choices. */
  constructor(
    seed: number,
    readonly isOn: boolean,
  ) {
    this.random = new Random(seed);
  }

  edit<T>(original: T, ...alternatives: T[]) {
    const alternative = this.random.pick(alternatives);
    return this.isOn ? alternative : original;
  }
}

/** A contradiction, with several proofs of it. */
export interface Clash {
  declarations: string[];
  assertions: string[];
  proofs: string[];
  /** z3 lacks or misreads something in it, or finds no model. */
  needsCvc5?: boolean;
}

export type Clashes = Record<string, (editor: Editor) => Clash>;

/** A whole script, and what a solver might have answered. */
export interface Scene {
  problem: string;
  outputs: string[];
  /** The queries that each output claims to refute, counted from 0. */
  claimed: number[];
  /** The problem is wrong on purpose, so that no solver has an answer. */
  isIllFormed?: boolean;
}

export const BACKGROUND = `(declare-sort U 0)
(declare-const u U) (declare-const v U) (declare-const p Bool) (declare-const q Bool) (declare-const i Int)
(declare-fun h (U) U) (declare-fun P (U) Bool) (declare-fun R (U U) Bool)`;

/** A formula over the background, which is neither valid nor unsatisfiable. */
export function sideFormula(random: Random) {
  const element = (): string => (random.below(3) === 0 ? `(h ${element()})` : random.pick(["u", "v"]));
  return random.pick([
    () => "q",
    () => `(P ${element()})`,
    () => `(R ${element()} ${element()})`,
    () => `(< i ${random.below(100)})`,
  ])();
}
