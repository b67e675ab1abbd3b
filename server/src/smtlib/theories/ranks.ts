// The signatures of the theories that we read and sort, but do not decide. Each operator here is a
// function of its arguments: it binds nothing, and equal arguments give equal results.

/**
 * For each rank, the operators that have it. `T` and `U` are any sorts; `Float` and `Field` are any of their kind.
 * `…` repeats the parameter before it. Synonyms follow a comma.
 */
export type Ranks = Record<string, string>;

export const STRINGS: Ranks = {
  "String … → String": "str.++",
  "String String … → Bool": "str.< str.<=",
  "String → Int": "str.len str.to_code str.to_int,str.to.int",
  "String → Bool": "str.is_digit",
  "Int → String": "str.from_code str.from_int,int.to.str",
  "String Int → String": "str.at",
  "String Int Int → String": "str.substr",
  "String String → Bool": "str.prefixof str.suffixof str.contains",
  "String String Int → Int": "str.indexof",
  "String String String → String": "str.replace str.replace_all",
  "String RegLan String → String": "str.replace_re str.replace_re_all",
  "String → RegLan": "str.to_re,str.to.re",
  "String RegLan → Bool": "str.in_re,str.in.re",
  "→ RegLan": "re.none,re.nostr re.all re.allchar",
  "RegLan … → RegLan": "re.++ re.union re.inter re.diff",
  "RegLan → RegLan": "re.* re.+ re.opt re.comp,re.complement",
  "String String → RegLan": "re.range",
  "Int RegLan → RegLan": "re.^",
  "Int Int RegLan → RegLan": "re.loop",
};

export const FLOATS: Ranks = {
  "→ RoundingMode":
    "RNE,roundNearestTiesToEven RNA,roundNearestTiesToAway RTP,roundTowardPositive RTN,roundTowardNegative RTZ,roundTowardZero",
  "Float → Float": "fp.abs fp.neg",
  "Float Float → Float": "fp.rem fp.min fp.max",
  "RoundingMode Float → Float": "fp.sqrt fp.roundToIntegral",
  "RoundingMode Float Float → Float": "fp.add fp.sub fp.mul fp.div",
  "RoundingMode Float Float Float → Float": "fp.fma",
  "Float Float … → Bool": "fp.leq fp.lt fp.geq fp.gt fp.eq",
  "Float → Bool": "fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative fp.isPositive",
  "Float → Real": "fp.to_real",
};

/** What cvc5 and Z3 add to the standard. */
export const EXTENSIONS: Ranks = {
  "String RegLan Int → Int": "str.indexof_re",
  "String Int String → String": "str.update",
  "String → String": "str.rev str.to_lower,str.tolower str.to_upper,str.toupper",

  "Int Int → Int": "div_total mod_total",
  "Int Int Int → Int": "iand piand",
  "Real Real → Real": "/_total",
  "→ Real": "real.pi",
  "Real → Real": "exp sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot sqrt",

  "U → (Array T U)": "const",
  "(Array T U) (Array T U) T T → Bool": "eqrange",

  "→ (Seq T)": "seq.empty",
  "T → (Seq T)": "seq.unit",
  "(Seq T) … → (Seq T)": "seq.++",
  "(Seq T) → Int": "seq.len",
  "(Seq T) → (Seq T)": "seq.rev",
  "(Seq T) Int → T": "seq.nth",
  "(Seq T) Int → (Seq T)": "seq.at",
  "(Seq T) Int Int → (Seq T)": "seq.extract",
  "(Seq T) Int (Seq T) → (Seq T)": "seq.update",
  "(Seq T) (Seq T) → Bool": "seq.prefixof seq.suffixof seq.contains",
  "(Seq T) (Seq T) Int → Int": "seq.indexof",
  "(Seq T) (Seq T) (Seq T) → (Seq T)": "seq.replace seq.replace_all",

  "→ (Set T)": "set.empty set.universe",
  "T → (Set T)": "set.singleton",
  "T … (Set T) → (Set T)": "set.insert",
  "(Set T) (Set T) … → (Set T)": "set.union set.inter set.minus",
  "(Set T) → (Set T)": "set.complement rel.tclosure",
  "T (Set T) → Bool": "set.member",
  "(Set T) (Set T) → Bool": "set.subset",
  "(Set T) → Bool": "set.is_empty set.is_singleton",
  "(Set T) → Int": "set.card",
  "(Set T) → T": "set.choose",
  "(-> T U) (Set T) → (Set U)": "set.map",
  "(-> T Bool) (Set T) → (Set T)": "set.filter",
  "(-> T Bool) (Set T) → Bool": "set.all set.some",
  "(-> T U U) U (Set T) → U": "set.fold",
  "(Set (Tuple T)) → (Set (Tuple T T))": "rel.iden",
  "(Set (Tuple T T)) Int → (Set (Tuple T))": "rel.join_image",

  "→ (Bag T)": "bag.empty",
  "T Int → (Bag T)": "bag",
  "(Bag T) (Bag T) → (Bag T)":
    "bag.union_max bag.union_disjoint bag.inter_min bag.difference_subtract bag.difference_remove",
  "(Bag T) → (Bag T)": "bag.setof,bag.duplicate_removal",
  "T (Bag T) → Int": "bag.count",
  "T (Bag T) → Bool": "bag.member",
  "(Bag T) (Bag T) → Bool": "bag.subbag",
  "(Bag T) → Int": "bag.card",
  "(Bag T) → T": "bag.choose",
  "(-> T U) (Bag T) → (Bag U)": "bag.map",
  "(-> T Bool) (Bag T) → (Bag T)": "bag.filter",
  "(-> T U U) U (Bag T) → U": "bag.fold",

  "→ UnitTuple": "tuple.unit,tuple",
  "→ (Nullable T)": "nullable.null",
  "T → (Nullable T)": "nullable.some",
  "(Nullable T) → T": "nullable.val",
  "(Nullable T) → Bool": "nullable.is_null nullable.is_some",

  "Field Field … → Field": "ff.add ff.mul",
  "Field → Field": "ff.neg",
};

/** Solvers take the first of each pair for sequences too, and the second for strings. */
export const STRING_AND_SEQUENCE: readonly (readonly [string, string])[] = [
  ["str.substr", "seq.extract"],
  ..."++ len rev at update prefixof suffixof contains indexof replace replace_all"
    .split(" ")
    .map((name) => [`str.${name}`, `seq.${name}`] as const),
];

/** How many indices these take. cvc5 also prints them as the first arguments, and both forms must be one term. */
export const INDICES_AS_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ["re.^", 1],
  ["re.loop", 2],
  ["iand", 1],
]);

export const LEFT_ASSOCIATIVE: readonly string[] =
  "str.++ seq.++ re.++ re.union re.inter re.diff set.union set.inter ff.add ff.mul".split(" ");
