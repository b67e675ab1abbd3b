// The rules that `alethe elaborate` writes.
import { RULES } from "../rules/table";
import type { Target } from "./derivation";

/** Known rules that are not in the specification, and that cvc5's finest proofs do without. */
const UNUSUAL = new Set(
  `strict_resolution strict_refl eq_mp mod_simplify la_mult_sign la_mult_abs_comparison log2_intro to_int_intro
  bitblast_var bitblast_const bitblast_ule bitblast_comp bv_repeat_elim bv_bitwise_slicing`.split(/\s+/),
);

export function isUnusual(rule: string): boolean {
  return UNUSUAL.has(rule);
}

/** Checkers disagree on what `la_tautology` covers, and `la_generic` does its work. */
export const PORTABLE: Target = (name) => {
  const rule = RULES.get(name);
  return rule !== undefined && !rule.isOpen && !rule.renamedTo && !UNUSUAL.has(name) && name !== "la_tautology";
};
