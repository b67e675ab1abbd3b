// Random formulas over the snippets' signature, in standard SMT-LIB.
import type { Random } from "./random";

export const THEORIES = [
  "boolean",
  "equality",
  "integers",
  "reals",
  "arrays",
  "bits",
  "quantifiers",
  "nonlinear",
] as const;
/** Not every solver has all of these, and not all of their steps can be elaborated. */
export const FURTHER_THEORIES = [
  "strings",
  "string operators",
  "languages",
  "cuts",
  "letters",
  "constant arrays",
  "conversions",
  "bounds",
  "powers",
] as const;
export type Theory = (typeof THEORIES)[number] | (typeof FURTHER_THEORIES)[number];

export const HINTS = [undefined, "memberships", "definitions"] as const;

const TEXTS = 'text|word|text|word|""|"a"|"b"|"ab"|"0"';
const POSITIONS = "i|j|0|0|1|2|(- 1)";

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
  strings: {
    B: ["(= $S $S)|(= $S $S)|(<= $I $I)|(str.contains $S $S)|(str.prefixof $S $S)|(str.suffixof $S $S)", ""],
    S: [TEXTS, "(str.++ $S $S)|(str.++ $S $S $S)|(str.substr $S $I $I)|(str.at $S $I)|(str.replace $S $S $S)"],
    I: [POSITIONS, "(str.len $S)|(str.len $S)|(+ $I $I)|(- $I 1)|(str.indexof $S $S $I)"],
  },
  "string operators": {
    B: ["(= $S $S)|(<= $I $I)|(= $I $I)|(str.< $S $S)|(str.<= $S $S)|(str.is_digit $S)", ""],
    S: [TEXTS, "(str.++ $S $S)|(str.from_int $I)|(str.from_code (+ 48 $I))|(str.replace_all $S $S $S)|(str.update $S $I $S)|(str.rev $S)|(str.replace_re $S $R $S)|(str.replace_re_all $S $R $S)"],
    I: [POSITIONS, "(str.len $S)|(str.to_int $S)|(- (str.to_code $S) 48)"],
    R: ['(str.to_re "a")|re.allchar', "(re.* $R)|(re.++ $R $R)|(re.+ $R)"],
  },
  languages: {
    B: ["(str.in_re $S $R)|(str.in_re $S (re.++ $R $R))|(str.in_re text $R)|(str.in_re text (re.++ re.all $R re.all))|(= $S $S)|(< (str.len $S) 2)", ""],
    S: [TEXTS, "(str.++ $S $S)|(str.at $S 1)"],
    R: ['(str.to_re "a")|(str.to_re "ab")|(str.to_re "")|(str.to_re word)|(re.range "0" "a")|(re.range "b" "a")|re.allchar|re.all|re.none',
      "(re.* $R)|(re.+ $R)|(re.opt $R)|(re.comp $R)|(re.++ $R $R)|(re.union $R $R)|(re.inter $R $R)|(re.diff $R $R)|((_ re.loop 1 3) $R)|((_ re.loop 0 2) $R)|((_ re.^ 2) $R)"],
  },
  cuts: {
    B: ["(not (str.in_re $X $R))|(not (str.in_re $Y $R))|(not (str.in_re $Y (re.* $R)))|(str.in_re $W (re.++ $R $R))|(str.in_re $W (re.* $R))|(str.in_re $W (re.++ $R (re.* $R) $R))", ""],
    X: ["text|(str.substr text 0 i)", "text"], Y: ["word|(str.substr text i (str.len text))", "word"], W: ["text|(str.++ text word)", "(str.++ text word $X)|(str.++ word text)"],
    R: ['(str.to_re word)|(re.* (str.to_re "a"))', '(re.opt (str.to_re word))|(re.comp (str.to_re ""))'],
  },
  letters: {
    B: ["(= $S $S)|(= (str.at $S $I) (str.at $S $I))|(<= (str.to_code (str.at $S $I)) $C)", ""],
    S: ['text|text|word|"a"|"Ab"|"Z@"', "(str.rev $S)|(str.to_lower $S)|(str.to_upper $S)|(str.++ $S $S)"],
    I: ["i|0|1", "(- (str.len text) i 1)|(+ i 1)"], C: ["64|65|90|91", "96|97|122|123"],
  },
  "constant arrays": { B: ["(= $I $I)|(= $A $A)", ""], I: ["i|j|0|1", "(select $A $I)"], A: ["A|((as const (Array Int Int)) 0)|((as const (Array Int Int)) 1)", "(store $A $I $I)"] },
  conversions: {
    B: ["(= $V $V)|(bvult $V $V)|(= $I $I)|(< $I $I)", ""],
    I: ["i|1|4|(bv2nat v)|(bv2nat w)", "(bv2nat $V)|(bv2nat (concat $V $V))|(bv2nat ((_ extract 1 1) $V))|(+ $I $I)|(- $I)"],
    V: ["v|w|#b01|#b11", "((_ int2bv 2) $I)|(bvadd $V $V)|(bvsub $V $V)|(bvmul $V $V)|(bvnot $V)|(bvneg $V)|(concat ((_ extract 0 0) $V) #b0)"],
  },
  bounds: {
    B: ["$Q|(= $Q $Q)|$L", ""],
    Q: ["(forall ((i Int)) (or $L $L))|(exists ((j Int)) (and $L $L))|(forall ((i Int)) (or $L (forall ((j Int)) $L)))|(forall ((i Int) (j Int)) (or $L $L))", "(not $Q)"],
    L: ["(<= i j)|(= i j)|(Q i)|(< j 2)|(= (* 2 i) k)", "(< $I $I)|(= $I $I)|(not $L)"],
    I: ["i|j|k|1", "(+ $I $I)|(* 2 $I)"],
  },
  powers: { B: ["(<= $I $I)|(< $I $I)|(= $I $I)", ""], I: ["i|j|0|1|4|(- 1)", "(int.pow2 i)|(int.pow2 j)|(int.pow2 (+ i 1))|(+ $I $I)|(* 2 $I)"] },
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
