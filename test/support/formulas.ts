// Random formulas over the snippets' signature, in standard SMT-LIB.
import type { Random } from "./random";

export type Theory = "boolean" | "equality" | "integers" | "reals" | "arrays" | "bits" | "quantifiers" | "nonlinear";
export const THEORIES: Theory[] = [
  "boolean",
  "equality",
  "integers",
  "reals",
  "arrays",
  "bits",
  "quantifiers",
  "nonlinear",
];

// prettier-ignore
const GRAMMARS: Record<Theory, Record<string, [string, string]>> = {
  boolean: { B: ["p|q|r|s|true|false", ""] },
  equality: { B: ["p|(P $U)|(= $U $U)|(= $U $U)", "(R $U $U)|(distinct $U $U $U)"], U: ["a|b|c", "(f $U)|(g $U $U)|(ite $B $U $U)|(F $B)"] },
  integers: { B: ["(<= $I $I)|(< $I $I)|(= $I $I)|(> $I $I)", "(Q $I)"], I: ["i|j|i|j|0|1|2|(- 3)", "(+ $I $I)|(- $I $I)|(* 2 $I)|(* (- 3) $I)|(div $I 2)|(mod $I 3)|(div $I (- 2))|(abs $I)|(ite $B $I $I)"] },
  reals: { B: ["(<= $R $R)|(< $R $R)|(= $R $R)|(>= $R $R)", "(is_int $R)"], R: ["x|y|x|(to_real i)|0.0|0.5|1.0", "(+ $R $R)|(- $R)|(* 2.0 $R)|(/ $R 3.0)|(/ $R 0.0)|(to_real (to_int $R))|(ite $B $R $R)"] },
  arrays: { B: ["(= $I $I)|(= $A $A)", "(< $I $I)"], I: ["i|j|0", "(select $A $I)|(select $A $I)|(+ $I 1)"], A: ["A|B", "(store $A $I $I)|(ite $B $A $A)"] },
  bits: {
    B: ["(= $V $V)|(bvult $V $V)|(bvsle $V $V)|(bvsgt $V $V)|(bvuge $V $V)", "(= (bv2nat $V) i)"],
    V: ["v|w|#b00|#b01|#b10|#b11", `${"add sub mul udiv urem sdiv srem smod shl lshr ashr and or xor nand nor xnor".replace(/\w+ ?/g, (name) => `(bv${name.trim()} $V $V)|`)}(bvnot $V)|(bvneg $V)|((_ rotate_left 1) $V)|((_ extract 2 1) (concat $V $V))|((_ extract 2 1) ((_ sign_extend 1) $V))|((_ zero_extend 1) (bvcomp $V $V))`],
  },
  quantifiers: { B: ["p|(P $U)|(R $U $U)|(= $U $U)", "(forall ((a U)) $B)|(exists ((b U)) $B)|(forall ((a U) (b U)) $B)|(exists ((a U)) $B)|(let ((a $U)) $B)"], U: ["a|b", "(f $U)"] },
  nonlinear: { B: ["(<= $I $I)|(< $I $I)|(= $I $I)", ""], I: ["i|j|0|1", "(* $I $I)|(+ $I $I)|(div $I $I)|(mod $I $I)"] },
};
const CONNECTIVES = "(not $B)|(and $B $B)|(or $B $B)|(=> $B $B)|(= $B $B)|(xor $B $B)|(ite $B $B $B)";

export function randomTerm(random: Random, theory: Theory, depth: number, kind = "B"): string {
  const [leaves, own] = GRAMMARS[theory][kind];
  const compound =
    kind === "B" && (own === "" || random.below(theory === "quantifiers" ? 2 : 5) > 0) ? CONNECTIVES : own;
  const form = random.pick((depth <= 0 || random.below(4) === 0 ? leaves : compound).split("|"));
  const isAtom = kind === "B" && leaves.includes(form);
  return form.replace(/\$(\w)/g, (_, inner) =>
    randomTerm(random, theory, isAtom ? random.below(3) - Number(depth < 0) * 2 : depth - 1, inner),
  );
}

export function randomClause(random: Random, theory: Theory) {
  return random.several(2, 5, () =>
    random.below(2) === 0 ? randomTerm(random, theory, 1) : `(not ${randomTerm(random, theory, 1)})`,
  );
}
