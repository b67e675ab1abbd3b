// Tests the statement's printer alone: Rocq must prove of a ground formula what z3 says of it.
import assert from "node:assert/strict";
import { RESERVED } from "../../server/src/rocq/library";
import { openDivisions } from "../../server/src/rocq/statement/expressions";
import { Identifiers } from "../../server/src/rocq/statement/identifiers";
import { MEANINGS } from "../../server/src/rocq/statement/meanings";
import { Statement } from "../../server/src/rocq/statement/statement";
import { Vocabulary } from "../../server/src/rocq/statement/vocabulary";
import { replayed } from "../support/check";
import { Random, rounds, SEED } from "../support/random";
import { coqc, IMPORTS } from "../support/rocq";
import { askZ3 } from "../support/z3";

/** Leaves, and compound forms. `D` and `E` are divisors other than zero. `A` is an array that is read only where it is written. */
const GRAMMAR: Record<string, [string, string]> = {
  B: [
    "true|false|(< $I $I)|(= $I $I)|(<= $R $R)",
    `(not $B)|(and $B $B $B)|(or $B $B $B)|(=> $B $B)|(=> $B $B $B)|(xor $B $B)|(xor $B $B $B)|(= $B $B)|(= $B $B $B)|(distinct $B $B)|(distinct $B $B $B)|(ite $B $B $B)|(let ((m $B) (n $B)) (let ((m n) (n m)) (=> m n)))|${[
      "< <= > >= = distinct"
        .split(" ")
        .flatMap((op) => [`(${op} $I $I)`, `(${op} $I $I $I)`, `(${op} $R $R)`, `(${op} $R $R $R)`]),
      "(is_int $R)|(= (to_real $I) $R)|((_ divisible 2) $I)",
    ]
      .flat()
      .join("|")}`,
  ],
  I: [
    "0|1|2|3|7|(- 1)|(- 7)",
    "(+ $I $I $I)|(- $I)|(- $I $I $I)|(* $I $I)|(div $I $D)|(div $I $D $D)|(mod $I $D)|(div $I (+ 0 $D))|(mod $I (+ 0 $D))|(abs $I)|(to_int $R)|(ite $B $I $I)|(select (store (store A 1 $I) 2 $I) $K)",
  ],
  R: [
    "0.0|1.0|0.5|2.25|(- 1.5)",
    "(+ $R $R $R)|(- $R)|(- $R $R $R)|(* $R $R)|(/ $R $E)|(/ $R $E $E)|(/ $R (+ 0.0 $E))|(to_real $I)|(ite $B $R $R)",
  ],
  D: ["2|3|(- 2)|(- 3)", ""],
  E: ["2.0|0.5|(- 4.0)", ""],
  K: ["1|2", ""],
};

function ground(random: Random, kind: string, depth: number, form?: string): string {
  const [leaves, compound] = GRAMMAR[kind];
  return (form ?? random.pick((depth <= 0 || compound === "" ? leaves : compound).split("|"))).replace(
    /\$(\w)/g,
    (_, inner) => ground(random, inner, depth - 1 - random.below(2)),
  );
}

/** Computes from the inside out, by what the standard library says of each operator. */
const COMPUTE = String.raw`
Lemma ite_yes {A} (c : Prop) (a b : A) : c -> ite c a b = a.
Proof. unfold ite; destruct (excluded_middle_informative c); tauto. Qed.
Lemma ite_no {A} (c : Prop) (a b : A) : ~ c -> ite c a b = b.
Proof. unfold ite; destruct (excluded_middle_informative c); tauto. Qed.
Lemma floor_is r z : (IZR z <= r < IZR z + 1)%R -> Int_part r = z.
Proof. intros H; unfold Int_part; rewrite <- (up_tech r z); [lia|tauto|rewrite plus_IZR; tauto]. Qed.
Ltac plain t := lazymatch t with context [@ite] => fail | context [Int_part] => fail | context [int_div] => fail | context [int_mod] => fail | context [Z.abs] => fail | _ => idtac end.
Ltac holds p := let H := fresh in assert (H : p = True) by (apply propositional_extensionality; split; intro; [tauto|first [lia|lra]]); rewrite H; clear H.
Ltac fails p := let H := fresh in assert (H : p = False) by (apply propositional_extensionality; split; intro; [first [lia|lra]|tauto]); rewrite H; clear H.
Ltac settle p := plain p; first [holds p | fails p].
Ltac value t := let v := eval vm_compute in t in change t with v.
Ltac rounded r z := let minus := eval vm_compute in (- z) in first [rewrite (floor_is r z) by lra | rewrite (floor_is r minus) by lra | let next := eval vm_compute in (z + 1) in lazymatch next with 400 => fail | _ => rounded r next end].
Ltac compute_all :=
  unfold xor, store, int_div_or, int_mod_or, real_div_or; cbv beta zeta;
  repeat lazymatch goal with |- _ -> False => fail | _ => intro end;
  repeat match goal with
  | |- context [IZR ?z] => plain z; let v := eval vm_compute in z in progress change (IZR z) with (IZR v)
  | |- context [int_div ?a ?b] => plain a; plain b; value (int_div a b)
  | |- context [int_mod ?a ?b] => plain a; plain b; value (int_mod a b)
  | |- context [Z.abs ?a] => plain a; value (Z.abs a)
  | |- context [Int_part ?r] => plain r; rounded r 0
  | |- context [@eq Z ?a ?b] => settle (a = b) | |- context [@eq R ?a ?b] => settle (a = b)
  | |- context [?a < ?b] => settle (a < b) | |- context [?a <= ?b] => settle (a <= b)
  | |- context [?a > ?b] => settle (a > b) | |- context [?a >= ?b] => settle (a >= b)
  | |- context [Rlt ?a ?b] => settle (Rlt a b) | |- context [Rle ?a ?b] => settle (Rle a b)
  | |- context [Rgt ?a ?b] => settle (Rgt a b) | |- context [Rge ?a ?b] => settle (Rge a b)
  | |- context [ite ?c ?a ?b] => plain c; first [rewrite (ite_yes c a b) by tauto | rewrite (ite_no c a b) by tauto]
  end; tauto.
`;

describe("the statement's printer", () => {
  const DECLARATION = "(declare-const A (Array Int Int))";

  /** A file in which Rocq proves that no formula can be asserted. */
  function refuted(formulas: readonly string[], spellsTypes = false) {
    const modules = formulas.map((formula, at) => {
      const { terms, problem } = replayed("", `${DECLARATION} (assert ${formula})`).proof;
      const asserted = problem?.assertions.map(({ term }) => term) ?? [];
      assert.equal(asserted.length, 1, formula);
      const vocabulary = new Vocabulary(terms, new Identifiers(RESERVED), openDivisions(terms, asserted));
      vocabulary.spellsTypes = spellsTypes;
      const statement = new Statement(vocabulary, { formulas: asserted, definitions: [] }).text(vocabulary, () => true);
      return `Module M${at}. ${statement.replaceAll("\n", " ")} Goal statement. unfold statement; compute_all. Qed. End M${at}.`;
    });
    const head = [IMPORTS, "Local Open Scope Z_scope. Unset Lia Cache.", MEANINGS, COMPUTE].join("\n");
    const { status, stderr } = coqc([head, ...modules].join("\n"));
    return status === 0
      ? ""
      : `${formulas[Number(/line (\d+), char.*\nError/.exec(stderr)?.[1]) - head.split("\n").length - 1]}: ${stderr}`;
  }

  it("gives each ground formula the truth value that z3 does", () => {
    const random = new Random(SEED);
    // Every form in turn, in a formula whose truth depends on it.
    const forms = ["B", "I", "R"].flatMap((kind) => GRAMMAR[kind][1].split("|").map((form) => ({ kind, form })));
    const formulas = Array.from({ length: rounds("FORMULAS", 2 * forms.length) }, (_, at) => {
      const { kind, form } = forms[at % forms.length];
      const term = ground(random, kind, at < forms.length ? 1 : 2, form);
      return kind === "B" ? term : `(${random.pick(["<", "=", ">="])} ${term} ${ground(random, kind, 0)})`;
    });
    // This z3 lacks `divisible`.
    const answers = askZ3(
      formulas.map(
        (formula) =>
          `${DECLARATION} (define-fun even ((n Int)) Bool (= (mod n 2) 0)) (assert ${formula.replaceAll("(_ divisible 2)", "even")}) (check-sat)`,
      ),
    );
    assert.deepEqual([...new Set(answers)].sort(), ["sat", "unsat"]);
    const falsehoods = formulas.map((formula, at) => (answers[at] === "sat" ? `(not ${formula})` : formula));
    assert.deepEqual([refuted(falsehoods), refuted(falsehoods, true)], ["", ""]);
  });

  it("rounds each quotient and remainder as z3 does", () => {
    const spelt = (value: number) => (value < 0 ? `(- ${-value})` : String(value));
    const facts = ["div", "mod"].flatMap((op) =>
      [7, -7, -6].flatMap((a) =>
        [3, -3].flatMap((b) =>
          [-3, -2, -1, 0, 1, 2, 3].map((value) => `(= (${op} ${spelt(a)} ${spelt(b)}) ${spelt(value)})`),
        ),
      ),
    );
    const answers = askZ3(facts.map((fact) => `(assert ${fact}) (check-sat)`));
    const right = facts.filter((_, at) => answers[at] === "sat");
    assert.deepEqual([right.length, refuted(right.map((fact) => `(not ${fact})`))], [12, ""]);
  });

  it("lets Rocq refute no true formula, and know nothing of a division by zero", () => {
    for (const formula of ["(= (mod (- 7) 3) 2)", "(not (= (div 1 0) 0))"]) assert.notEqual(refuted([formula]), "");
  });
});
