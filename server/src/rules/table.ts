import { sameButForNumbers } from "../terms/compare";
import { ARRAYS } from "./arrays";
import { ASSOCIATIVITY } from "./associativity";
import { BINDERS } from "./binders";
import { BIT_VECTORS, OTHER_BLASTING } from "./bit-vectors";
import { CLAUSES } from "./clauses";
import { CONGRUENCE } from "./congruence";
import { CONNECTIVES } from "./connectives";
import { DECIDED, STRING_RULES } from "./decided";
import { DEFINITIONS } from "./definitions";
import { EQUALITY } from "./equality";
import { LINEAR } from "./linear";
import { NONLINEAR } from "./nonlinear";
import { NUMBERS } from "./numbers";
import { QUANTIFIERS } from "./quantifiers";
import { RESOLUTIONS } from "./resolution";
import { allWith, type Rule, type Rules } from "./rule";
import { SIMPLIFICATIONS } from "./simplification";
import { SUBPROOF } from "./subproof";

/** Every rule, under the headings of docs/rules.md. */
export const FAMILIES: Record<string, Rules> = {
  "Resolution and clauses": { ...RESOLUTIONS, ...CLAUSES },
  Connectives: CONNECTIVES,
  Equality: { ...EQUALITY, ...CONGRUENCE },
  "Subproofs and contexts": { ...SUBPROOF, ...BINDERS },
  Quantifiers: QUANTIFIERS,
  Rewriting: { ...SIMPLIFICATIONS, ...ASSOCIATIVITY, ...DEFINITIONS },
  Arithmetic: allWith(
    { needsSorts: true },
    { ...LINEAR, ...allWith({ latitude: sameButForNumbers }, NUMBERS), ...NONLINEAR },
  ),
  Arrays: allWith({ needsSorts: true }, ARRAYS),
  "Bit-vectors": allWith({ needsSorts: true }, BIT_VECTORS),
  Strings: STRING_RULES,
  "Holes and rewrites": DECIDED,
  "Other names of 2019": {
    tmp_ac_simp: { ...ASSOCIATIVITY.ac_simp, renamedTo: "ac_simp" },
    tmp_bfun_elim: { ...DEFINITIONS.bfun_elim, renamedTo: "bfun_elim" },
    and_neq: { ...CONNECTIVES.and_neg, renamedTo: "and_neg" },
  },
};

export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.values(FAMILIES).flatMap((family) => Object.entries(family)),
);

/** cvc5 has a name for the bit-blasting of each operator, and the names change with its versions. */
export function ruleNamed(name: string): Rule | undefined {
  return RULES.get(name) ?? (/^(bv_)?bitblast_/.test(name) ? OTHER_BLASTING : undefined);
}
