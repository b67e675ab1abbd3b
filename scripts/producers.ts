// What the manual says of each rule's origin.

const PRINTED = {
  "2019": `
    and_neq and_pos bind cong connective_equiv distinct_elim eq_congruent eq_congruent_pred eq_reflexive
    eq_transitive equiv1 equiv2 equiv_neg1 equiv_neg2 equiv_pos1 equiv_pos2 false forall_inst implies
    implies_neg1 implies_neg2 implies_pos ite1 ite2 ite_intro ite_neg1 ite_neg2 ite_pos1 ite_pos2
    la_disequality la_generic la_rw_eq la_tautology la_totality let lia_generic nla_generic not_equiv1
    not_equiv2 not_implies1 not_implies2 not_ite1 not_ite2 not_or not_xor1 not_xor2 or or_neg or_pos qnt_join
    qnt_rm_unused qnt_simplify refl resolution sko_ex sko_forall subproof th_resolution tmp_ac_simp
    tmp_bfun_elim tmp_skolemize trans true xor1 xor2 xor_neg1 xor_neg2 xor_pos1 xor_pos2`,
  veriT: `
    ac_simp and and_neg and_pos and_simplify bfun_elim bind bool_simplify comp_simplify cong connective_def
    contraction distinct_elim eq_congruent eq_congruent_pred eq_reflexive eq_simplify eq_transitive equiv1
    equiv2 equiv_neg1 equiv_neg2 equiv_pos1 equiv_pos2 equiv_simplify false forall_inst implies implies_neg1
    implies_neg2 implies_pos implies_simplify ite1 ite2 ite_intro ite_neg1 ite_neg2 ite_pos1 ite_pos2
    ite_simplify la_disequality la_generic la_rw_eq let minus_simplify nary_elim not_and not_equiv1 not_equiv2
    not_implies1 not_implies2 not_not not_or not_simplify onepoint or or_neg or_pos or_simplify prod_simplify
    qnt_cnf qnt_join qnt_rm_unused qnt_simplify refl resolution sko_ex sko_forall subproof sum_simplify
    th_resolution trans xor_neg1 xor_neg2 xor_pos1 xor_pos2`,
  "cvc5 1.0": `
    all_simplify and and_neg and_pos bind comp_simplify cong contraction equiv1 equiv2 equiv_pos1 equiv_pos2
    equiv_simplify forall_inst implies implies_neg1 implies_neg2 implies_pos implies_simplify la_disequality
    not_and not_equiv1 not_equiv2 not_not not_or not_symm or or_neg or_pos refl reordering resolution subproof
    symm trans undefined`,
  cvc5: `
    ac_simp aci_simp and and_intro and_neg and_pos and_simplify arrays_ext arrays_idx arrays_row
    arrays_row_contra beta_equiv bind bv_bitblast_step_bvadd bv_bitblast_step_bvand bv_bitblast_step_bvequal
    bv_bitblast_step_bvmult bv_bitblast_step_bvneg bv_bitblast_step_bvnot bv_bitblast_step_bvor
    bv_bitblast_step_bvslt bv_bitblast_step_bvult bv_bitblast_step_bvxor bv_bitblast_step_concat
    bv_bitblast_step_const bv_bitblast_step_extract bv_bitblast_step_sign_extend bv_bitblast_step_var
    bv_bitwise_slicing bv_repeat_elim comp_simplify cong connective_def contraction distinct_elim div_intro
    equiv1 equiv2 equiv_neg1 equiv_neg2 equiv_pos1 equiv_pos2 equiv_simplify evaluate false forall_inst
    ho_cong hole implies implies_neg1 implies_neg2 implies_pos implies_simplify ite1 ite2 ite_neg1 ite_neg2
    ite_pos1 ite_pos2 la_disequality la_generic la_mult_abs_comparison la_mult_neg la_mult_pos la_mult_sign
    miniscope_distribute miniscope_ite miniscope_split not_and not_equiv1 not_equiv2 not_implies1 not_implies2
    not_not not_or not_symm onepoint or or_neg or_pos or_simplify poly_simp poly_simp_rel qnt_join
    qnt_rm_unused rare_rewrite refl reordering resolution sko_forall subproof symm to_int_intro trans true
    xor_neg1 xor_neg2 xor_pos1 xor_pos2 log2_intro`,
  Carcara: "eq_mp eq_symmetric or_intro strict_refl strict_resolution",
};

const UNWRITTEN = `
  all_simplify and_intro arrays_ext arrays_idx arrays_row arrays_row_contra beta_equiv bitblast_comp
  bitblast_const bitblast_ule bitblast_var bv_bitwise_slicing bv_repeat_elim div_intro evaluate ho_cong
  la_mult_abs_comparison la_mult_sign mod_simplify nla_generic poly_simp poly_simp_rel strict_resolution
  tmp_skolemize to_int_intro undefined eq_mp log2_intro or_intro strict_refl`;

export function producersOf(rule: string): string[] {
  return Object.entries(PRINTED).flatMap(([producer, rules]) => (rules.split(/\s+/).includes(rule) ? [producer] : []));
}

export function hasNoWrittenDefinition(rule: string): boolean {
  return UNWRITTEN.split(/\s+/).includes(rule);
}
