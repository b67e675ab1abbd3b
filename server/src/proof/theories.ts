// Theories that we read and sort, but do not decide.
import { BOOL, INT, REAL, REGLAN, type Sort, SortKind, type Sorts, STRING, UNKNOWN } from "../terms/sorts";

const SORTS: Record<string, Sort> = { B: BOOL, I: INT, R: REAL, S: STRING, L: REGLAN, "?": UNKNOWN };

/** Parameters, then the result; `*` repeats the parameter. */
const SIGNATURES: Record<string, string> = {
  "S*S": "str.++",
  SI: "str.len str.to_code str.to_int str.to.int",
  "S*B": "str.< str.<=",
  SIS: "str.at",
  SIIS: "str.substr",
  SSB: "str.prefixof str.suffixof str.contains",
  SSII: "str.indexof",
  SLII: "str.indexof_re",
  SSSS: "str.replace str.replace_all",
  SISS: "str.update",
  SLSS: "str.replace_re str.replace_re_all",
  SS: "str.rev str.to_lower str.to_upper",
  SB: "str.is_digit",
  IS: "str.from_code str.from_int int.to.str",
  SL: "str.to_re str.to.re",
  SLB: "str.in_re str.in.re",
  L: "re.none re.all re.allchar re.nostr",
  "L*L": "re.++ re.union re.inter re.diff",
  LL: "re.* re.+ re.opt re.comp",
  "?*L": "re.^ re.loop",
  SSL: "re.range",
  III: "div_total mod_total",
  "I*I": "iand",
  RRR: "/_total",
  R: "real.pi",
  RR: "exp sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot sqrt",
  "?I": "seq.len set.card bag.card",
  "?": "^ fp to_fp to_fp_unsigned tuple eqrange RNE RNA RTP RTN RTZ NaN +oo -oo +zero -zero",
};

const SIGNATURE_BY_NAME = new Map(
  Object.entries(SIGNATURES).flatMap(([signature, names]) => names.split(" ").map((name) => [name, signature])),
);
const THEORY_PREFIX = /^((str|re|seq|set|bag|rel|table|tuple|nullable|fp|ff|int|real|sep|dt)\.|round(Nearest|Toward))/;
const THEORY_SORTS = /^(Seq|Set|Bag|Tuple|UnitTuple|Relation|Table|Nullable|RoundingMode|Float(16|32|64|128))$/;

/** The sort of a theory's symbol, or undefined if the name looks like no theory's. */
export function theorySymbolSort(sorts: Sorts, name: string, isApplied: boolean): Sort | undefined {
  const signature = SIGNATURE_BY_NAME.get(name);
  if (signature === undefined) {
    // cvc5 prints its internal operators with an @, and its shared names as @p_1.
    return THEORY_PREFIX.test(name) || (isApplied && /^(@(?!p_\d)|bv)/.test(name)) ? UNKNOWN : undefined;
  }
  const parts = [...signature.replace("*", "")].map((letter) => SORTS[letter]);
  if (signature.includes("*")) return sorts.make(SortKind.Variadic, "->*", parts);
  return sorts.function(parts.slice(0, -1), parts[parts.length - 1]);
}

export function isTheorySort(name: string): boolean {
  return THEORY_SORTS.test(name);
}

/** The characters that a string literal denotes, so that two spellings of one string are one term. */
export function stringValue(written: string): string {
  const unescape = (_: string, braced: string | undefined, plain: string): string =>
    String.fromCodePoint(parseInt(braced ?? plain, 16));
  return written.replaceAll('""', '"').replace(/\\u(?:\{([0-2]?[\da-fA-F]{1,4})\}|([\da-fA-F]{4}))/g, unescape);
}
