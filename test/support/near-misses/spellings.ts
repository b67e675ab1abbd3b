// Two spellings of one term are said to differ. The edit gives them two meanings.
import { refutationsOf } from "./refutations";
import { type Clash, type Clashes, type Editor, sideFormula } from "./scene";

/** `believed` is what a careless reader would take either spelling for. */
function differing(editor: Editor, declarations: string[], sort: string, [left, right, believed]: string[]): Clash {
  const { random } = editor;
  const side = sideFormula(random);
  const around = random.pick(["$", "$", `(and $ ${side})`, `(or ${side} $)`, `(=> $ ${side})`, `(xor ${side} $)`]);
  const [yes, no, both] = [left, right, believed ?? right].map((term) => around.replace("$", () => `(holds ${term})`));
  return {
    declarations: [...declarations, `(declare-fun holds (${sort}) Bool)`],
    assertions: [yes, `(not ${no})`],
    proofs: [...refutationsOf(yes, no), ...refutationsOf(both, both).slice(2, 5)],
  };
}

/** Keeps the proofs that assume one spelling twice, since only an assumption is compared with its terms unfolded. */
function byAssumption(clash: Clash): Clash {
  return { ...clash, proofs: [...clash.proofs.slice(1, 5), ...clash.proofs.slice(-2)] };
}

function forCvc5(clash: Clash): Clash {
  return { ...clash, needsCvc5: true };
}

export const SPELLINGS: Clashes = {
  "a function overloaded for Int and Real"(editor) {
    const number = editor.random.below(50);
    const ranks = ["(declare-fun f (Real) U)", `(declare-fun f (${editor.edit("Bool", "Int")}) U)`];
    const terms = [`(f ${editor.edit(`${number}.00`, `${number}`)})`, `(f ${number}.0)`];
    return differing(editor, editor.random.below(2) === 0 ? ranks : ranks.reverse(), "U", terms);
  },

  "a constant overloaded and told apart by as"(editor) {
    const ranks = ["(declare-const c Real)", "(declare-const c Int)"];
    const terms = ["(to_real (as c Int))", editor.edit("(to_real (as |c| Int))", "(as c Real)")];
    const clash = differing(editor, editor.random.below(2) === 0 ? ranks : ranks.reverse(), "Real", terms);
    const bare = clash.proofs.slice(0, 3).map((proof) => proof.replace(/\(to_real \(as c Int\)\)|\(as c Real\)/g, "c"));
    return { ...clash, proofs: [...clash.proofs, ...editor.edit(clash.proofs.slice(0, 3), bare)] };
  },

  "a parametric datatype at Int and Real"(editor) {
    const number = editor.random.below(50);
    const declarations = [
      "(declare-datatypes ((D 1)) ((par (T) ((a (fa T)) (b (fb Int))))))",
      "(declare-const ints (D Int)) (declare-const reals (D Real))",
    ];
    const terms = [`(fb (a ${editor.edit(`${number}.00`, `${number}`)}))`, `(fb (a ${number}.0))`];
    return differing(editor, declarations, "Int", terms);
  },

  "a selector of two datatypes"(editor) {
    const declarations = ["(declare-datatypes ((D 0) (E 0)) (((a) (b (s U))) ((a) (c (s U)))))"];
    return differing(editor, declarations, "U", ["(s (as a D))", `(s (as |a| ${editor.edit("D", "E")}))`]);
  },

  "an alias of a sort"(editor) {
    const declarations = [
      `(define-sort S (X Y) (Seq ${editor.edit("X", "Y")}))`,
      "(declare-fun f ((Seq Int)) U) (declare-fun f ((Seq Real)) U)",
    ];
    const terms = ["(f (as seq.empty (S Int Real)))", "(f (as seq.empty (Seq Int)))"];
    return differing(editor, declarations, "U", terms);
  },

  "surrogates in a string"(editor) {
    const low = editor.random.below(1024);
    const [pair, whole] = [(0xdc00 + low).toString(16), (0x1f400 + low).toString(16)];
    const spelled = editor.edit(`\\u{${whole.toUpperCase()}}`, `\\u{d83d}\\u{${pair}}`, `\\ud83d\\u${pair}`);
    return forCvc5(differing(editor, [], "String", [`"${spelled}"`, `"\\u{${whole}}"`]));
  },

  "escapes in a string"(editor) {
    const code = 0x41 + editor.random.below(26);
    const digits = code.toString(16);
    const misses = [`\\u{5c}u{${digits}}`, `\\u${digits}`, `\\x${digits}`, `\\u{0000${digits}}`, `\\U00${digits}`];
    const spelled = editor.edit(editor.random.pick([`\\u{${digits}}`, `\\u00${digits}`]), ...misses);
    return forCvc5(differing(editor, [], "String", [`"${spelled}"`, `"${String.fromCharCode(code)}"`]));
  },

  "synonyms in floating point"(editor) {
    const [sort, ...terms] = editor.random.pick([
      ["RoundingMode", "RNE", editor.edit("roundNearestTiesToEven", "roundNearestTiesToAway", "RTZ")],
      ["RoundingMode", "roundTowardPositive", editor.edit("RTP", "RTN", "roundTowardZero")],
      ["Float16", "(_ +zero 5 11)", editor.edit("(_ +zero 5 11)", "(_ -zero 5 11)", "(_ NaN 5 11)")],
    ]);
    return differing(editor, [], sort, terms);
  },

  "a named term under a binder"(editor) {
    const bound = editor.edit("w", "u");
    const declarations = ["(assert (or q (P (! (h u) :named n))))"];
    const [left, right] = editor.random.pick(
      [
        (body: string) => `(forall ((${bound} U)) (R ${bound} ${body}))`,
        (body: string) => `(exists ((${bound} U)) (R ${bound} ${body}))`,
        (body: string) => `(let ((${bound} v)) (R ${bound} ${body}))`,
      ].map((around) => [around("n"), around("(h u)")]),
    );
    return differing(editor, declarations, "Bool", editor.random.below(2) === 0 ? [left, right] : [right, left]);
  },

  "a definition under a binder"(editor) {
    const bound = editor.edit("w", "u", "v");
    const declarations = ["(define-fun d ((x U)) Bool (exists ((y U)) (and (R x u) (R y v))))"];
    const around = (body: string) => `(forall ((${bound} U)) ${body})`;
    const inner = editor.edit("y", "y", bound);
    const [left, right] = [
      around(`(d ${bound})`),
      around(`(exists ((${inner} U)) (and (R ${bound} u) (R ${inner} v)))`),
    ];
    return forCvc5(byAssumption(differing(editor, declarations, "Bool", [left, right])));
  },

  "a name that leaves its let"(editor) {
    const declarations = [`(assert (or q (let ((${editor.edit("w", "u")} v)) (P (! (h u) :named n)))))`];
    return differing(editor, declarations, "U", ["n", "(h u)"]);
  },

  "a reserved word in bars"(editor) {
    const head = `|${editor.random.pick(["_", "!", "as", "let", "match", "forall"])}|`;
    const applied = `(${head} a b)`;
    const around = (value: string) => `(let ((a ${value}) (b v)) ${applied})`;
    const terms = [around("u"), around(editor.edit("u", "v", "(h u)")), editor.edit(`(${head} u v)`, applied)];
    return forCvc5(differing(editor, [`(declare-fun ${head} (U U) U)`], "U", terms));
  },

  "a pattern that a binder hides"(editor) {
    const declarations = ["(declare-datatypes ((D 0)) (((a) (b)))) (declare-const subject D)"];
    const [bound, condition] = editor.edit(["w", "((_ is a) subject)"], ["a", "true"]);
    const terms = [`(let ((${bound} 5)) (match subject ((a u) (b v))))`, `(ite ${condition} u v)`];
    return byAssumption(differing(editor, declarations, "U", terms));
  },
};
