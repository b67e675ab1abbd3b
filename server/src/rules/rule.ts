import type { Comparison, Step } from "./step";

/** Returns if the step is right, and throws a `Fault` if it is not. */
export type Check = (step: Step) => void;

export interface Rule {
  /** What the rule says, for hovers and the manual. */
  says: string;
  check: Check;
  /** How it is checked, where that is not plain from what it says. */
  how?: string;
  /** Its outcome may depend on the sorts of terms, so a failure is unchecked where use did not tell a term's sort. */
  needsSorts?: boolean;
  /** It ends a subproof, and can do nothing else. */
  closes?: boolean;
  /** It stands for "some reasoning", so that a decision procedure judges it. */
  isOpen?: boolean;
  /** The solver admits to giving no reason, so the step may even end a subproof. */
  isHole?: boolean;
  /** It replaces the variables of a quantifier by Skolem terms. */
  skolemizes?: boolean;
  /** The order of its literals is part of what it says, or is that of its arguments. */
  keepsOrder?: boolean;
  /** It gives a clause of several literals from no premises, which a 2019 proof may print as `true`. */
  isTautology?: boolean;
  /** What it overlooks in an elaborated proof, where terms must otherwise be identical. */
  latitude?: Comparison;
  /** Today's name, if this one is out of date. */
  renamedTo?: string;
}

export type Rules = Record<string, Rule>;

/** The rules, each with these properties too. */
export function allWith(properties: Partial<Rule>, rules: Rules): Rules {
  return Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, { ...rule, ...properties }]));
}
