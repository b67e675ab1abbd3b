// The terms of each theory, as templates in which `{Sort}` stands for any term of that sort.
import type { Solver } from "../solvers";

export const SEQUENCE = "(Seq Int)";
export const SET = "(Set Int)";
export const TUPLE = "(Tuple Int Real)";
const ARRAY = "(Array Int Real)";
const FLOAT = "(_ FloatingPoint 5 11)";

/** Sorts that come together. */
export const THEORIES: Record<Solver, string[][]> = {
  z3: [["Real"], ["Real", ARRAY], ["String", "RegLan"], [SEQUENCE], [FLOAT, "RoundingMode"]],
  cvc5: [["Real", ARRAY], ["String", "RegLan"], [SEQUENCE], [FLOAT, "RoundingMode"], [SET], ["Real", TUPLE]],
};

export const SORT_SYNONYMS = new Map([[FLOAT, "Float16"]]);

/** For each sort, its templates: those of both solvers, and those of one. */
// prettier-ignore
export const TEMPLATES: Record<string, Partial<Record<Solver | "both", string[]>>> = {
  Bool: {
    both: [
      "true", "false", "(not {Bool})", "(and {Bool} {Bool})", "(or {Bool} {Bool})", "(=> {Bool} {Bool} {Bool})",
      "(xor {Bool} {Bool} {Bool})", "(< {Int} {Int} {Int})", "(<= {Real} {Real})", "(> {Int} {Real})", "(= {Real} {Int})",
      "(is_int (+ {Real} {Int}))", "(str.prefixof {String} {String})", "(str.in_re {String} {RegLan})",
      `(seq.contains {${SEQUENCE}} {${SEQUENCE}})`, `(fp.lt {${FLOAT}} {${FLOAT}})`, `(fp.eq {${FLOAT}} {${FLOAT}})`,
      `(fp.isNegative {${FLOAT}})`,
    ],
    z3: ["(str.in.re {String} {RegLan})", "(distinct {Int} {Real})", "(seq.prefixof {String} {String})"],
    cvc5: [`(set.member {Int} {${SET}})`, `(set.subset {${SET}} {${SET}})`, "((_ divisible 2) {Int})"],
  },
  Int: {
    both: [
      "0", "1", "2", "(- 1)", "(+ {Int} {Int})", "(- {Int} {Int} {Int})", "(* 2 {Int})", "(div {Int} 2)", "(abs {Int})",
      "(to_int {Real})", "(str.len {String})", "(str.to_int {String})", `(seq.len {${SEQUENCE}})`,
      `(seq.nth {${SEQUENCE}} {Int})`,
    ],
    z3: ["(str.to.int {String})", "(seq.len {String})"],
    cvc5: [`(set.card {${SET}})`, `((_ tuple.select 0) {${TUPLE}})`, `(str.len {${SEQUENCE}})`, "(str.to_code {String})"],
  },
  Real: {
    both: [
      "1.0", "2.00", "0.5", "(/ 1 2)", "(+ {Real} {Real})", "(- {Real})", "(+ {Int} {Real})", "(/ {Int} 2)",
      "(/ {Real} 2 4)", "(to_real {Int})", `(select {${ARRAY}} {Int})`,
    ],
    z3: ["(ite {Bool} {Int} {Real})"],
    cvc5: [`((_ tuple.select 1) {${TUPLE}})`],
  },
  [ARRAY]: {
    both: [`((as const ${ARRAY}) 0.5)`, `(store {${ARRAY}} {Int} {Real})`],
    z3: [`(store {${ARRAY}} {Int} {Int})`],
  },
  String: {
    both: [
      '""', '"A"', '"\\u{41}"', '"\\u0041"', '"\\u{5c}u{41}"', '"a""b"', '"1"', '"\\u{e9}"', '"; |)"', "(_ char #x41)",
      "(str.++ {String} {String} {String})", "(str.at {String} {Int})", "(str.from_int {Int})",
    ],
    z3: ['"\n(assert false)\n"', "(int.to.str {Int})", "(seq.++ {String} {String})"],
    cvc5: [
      '"\\u{d83d}\\u{de00}"', '"\\ud83d\\ude00"', '"\\u{1f600}"', '"\\u{1F600}\\u{d83d}"', '"\\u{2ffff}"', '"\\u{}"',
      '"\\u41"', '"\\x41"', '"\\\\u{41}"', '"\\u{000041}"', '"\\"', "(str.rev {String})",
    ],
  },
  RegLan: {
    both: [
      "re.allchar", "re.none", '(re.range "A" "Z")', '(str.to_re "A")', "(re.* {RegLan})", "(re.++ {RegLan} {RegLan})",
      "((_ re.loop 1 2) {RegLan})", "(re.comp {RegLan})",
    ],
    z3: ["re.nostr", '(str.to.re "1")', "(re.complement {RegLan})"],
    cvc5: ["((_ re.^ 2) {RegLan})"],
  },
  [SEQUENCE]: {
    both: [
      `(as seq.empty ${SEQUENCE})`, "(seq.unit {Int})", `(seq.++ {${SEQUENCE}} {${SEQUENCE}})`,
      `(seq.extract {${SEQUENCE}} {Int} 1)`,
    ],
    cvc5: [`(str.++ {${SEQUENCE}} {${SEQUENCE}})`, `(seq.rev {${SEQUENCE}})`],
  },
  [SET]: {
    cvc5: [
      `(as set.empty ${SET})`, "(set.singleton {Int})", `(set.insert {Int} {Int} {${SET}})`,
      `(set.union {${SET}} {${SET}})`, `(set.minus {${SET}} {${SET}})`,
    ],
  },
  [TUPLE]: { cvc5: ["(tuple 1 1.0)", "(tuple {Int} {Real})", `((_ tuple.update 0) {${TUPLE}} {Int})`] },
  RoundingMode: {
    both: [
      "RNE", "roundNearestTiesToEven", "RNA", "roundNearestTiesToAway", "RTP", "roundTowardPositive", "RTN",
      "roundTowardNegative", "RTZ", "roundTowardZero",
    ],
  },
  [FLOAT]: {
    both: [
      "(_ +zero 5 11)", "(_ -zero 5 11)", "(_ NaN 5 11)", "(_ -oo 5 11)", "(fp #b0 #b01111 #b0000000001)",
      "((_ to_fp 5 11) #x3c00)", "((_ to_fp 5 11) RTZ 0.1)", "((_ to_fp_unsigned 5 11) RNE #xff)", `(fp.neg {${FLOAT}})`,
      `(fp.abs {${FLOAT}})`, `(fp.roundToIntegral {RoundingMode} {${FLOAT}})`,
    ],
  },
};
