// The lemmas and tactics that steps are proved by. The kernel checks them too, so nothing here is trusted.
import { MEANINGS } from "./statement/meanings";

/** A rule on a connective, as its letters and its statement. A clause says that its literals are not all false. */
// prettier-ignore
export const CONNECTIVE_LEMMAS: Record<string, [string, string] | undefined> = {
  xor_pos1: ["p q", "~ ~ xor p q -> ~ p -> ~ q -> False"],
  xor_pos2: ["p q", "~ ~ xor p q -> ~ ~ p -> ~ ~ q -> False"],
  xor_neg1: ["p q", "~ xor p q -> ~ p -> ~ ~ q -> False"],
  xor_neg2: ["p q", "~ xor p q -> ~ ~ p -> ~ q -> False"],
  implies_pos: ["p q", "~ ~ (p -> q) -> ~ ~ p -> ~ q -> False"],
  implies_neg1: ["p q", "~ (p -> q) -> ~ p -> False"],
  implies_neg2: ["p q", "~ (p -> q) -> ~ ~ q -> False"],
  equiv_pos1: ["p q", "~ ~ (p <-> q) -> ~ p -> ~ ~ q -> False"],
  equiv_pos2: ["p q", "~ ~ (p <-> q) -> ~ ~ p -> ~ q -> False"],
  equiv_neg1: ["p q", "~ (p <-> q) -> ~ ~ p -> ~ ~ q -> False"],
  equiv_neg2: ["p q", "~ (p <-> q) -> ~ p -> ~ q -> False"],
  ite_pos1: ["c p q", "~ ~ ite c p q -> ~ c -> ~ q -> False"],
  ite_pos2: ["c p q", "~ ~ ite c p q -> ~ ~ c -> ~ p -> False"],
  ite_neg1: ["c p q", "~ ite c p q -> ~ c -> ~ ~ q -> False"],
  ite_neg2: ["c p q", "~ ite c p q -> ~ ~ c -> ~ ~ p -> False"],
  xor1: ["p q", "xor p q -> ~ p -> ~ q -> False"],
  xor2: ["p q", "xor p q -> ~ ~ p -> ~ ~ q -> False"],
  not_xor1: ["p q", "~ xor p q -> ~ p -> ~ ~ q -> False"],
  not_xor2: ["p q", "~ xor p q -> ~ ~ p -> ~ q -> False"],
  implies: ["p q", "(p -> q) -> ~ ~ p -> ~ q -> False"],
  not_implies1: ["p q", "~ (p -> q) -> p"],
  not_implies2: ["p q", "~ (p -> q) -> ~ q"],
  equiv1: ["p q", "(p <-> q) -> ~ ~ p -> ~ q -> False"],
  equiv2: ["p q", "(p <-> q) -> ~ p -> ~ ~ q -> False"],
  not_equiv1: ["p q", "~ (p <-> q) -> ~ p -> ~ q -> False"],
  not_equiv2: ["p q", "~ (p <-> q) -> ~ ~ p -> ~ ~ q -> False"],
  ite1: ["c p q", "ite c p q -> ~ c -> ~ q -> False"],
  ite2: ["c p q", "ite c p q -> ~ ~ c -> ~ p -> False"],
  not_ite1: ["c p q", "~ ite c p q -> ~ c -> ~ ~ q -> False"],
  not_ite2: ["c p q", "~ ite c p q -> ~ ~ c -> ~ ~ p -> False"],
};

const ON_CONNECTIVES = Object.entries(CONNECTIVE_LEMMAS).map(([rule, lemma]) => {
  const [letters, statement] = lemma as [string, string];
  const preparation = statement.includes("xor") ? "unfold xor; " : statement.includes("ite") ? "by_cases; " : "";
  return `Lemma rule_${rule} (${letters} : Prop) : ${statement}.\nProof. ${preparation}tauto. Qed.`;
});

const LEMMAS = String.raw`
Ltac by_cases := unfold ite in *; repeat destruct (excluded_middle_informative _).

${ON_CONNECTIVES.join("\n\n")}

Definition any_element {A : Type} (a : inhabited A) : A := epsilon a (fun _ => True).

Lemma double_negation (p : Prop) : ~ ~ p <-> p.
Proof. tauto. Qed.

Lemma iff_of_eq {p q : Prop} : p = q -> (p <-> q).
Proof. intros ->; tauto. Qed.

Lemma eq_of_iff {p q : Prop} : (p <-> q) -> p = q.
Proof. apply propositional_extensionality. Qed.

Lemma eq_applied {A B : Type} {f g : A -> B} {a b : A} : f = g -> a = b -> f a = g b.
Proof. intros -> ->; reflexivity. Qed.

Lemma eq_commutes {A : Type} (a b : A) : a = b <-> b = a.
Proof. split; auto. Qed.

Lemma iff_commutes (p q : Prop) : (p <-> q) <-> (q <-> p).
Proof. tauto. Qed.

Fixpoint all_of (l : list Prop) : Prop :=
  match l with nil => True | cons p nil => p | cons p rest => p /\ all_of rest end.

Fixpoint any_of (l : list Prop) : Prop :=
  match l with nil => False | cons p nil => p | cons p rest => p \/ any_of rest end.

Fixpoint operand_at (l : list Prop) (n : nat) (otherwise : Prop) : Prop :=
  match l, n with nil, _ => otherwise | cons p _, O => p | cons _ rest, S m => operand_at rest m otherwise end.

Fixpoint given_each (f : Prop -> Prop) (l : list Prop) (result : Prop) : Prop :=
  match l with nil => result | cons p rest => f p -> given_each f rest result end.

Lemma given_each_weakens f l (p q : Prop) : (p -> q) -> given_each f l p -> given_each f l q.
Proof. induction l; simpl; auto. Qed.

Lemma conjunct l n : all_of l -> operand_at l n True.
Proof. revert n; induction l as [|p [|q l] IH]; intros [|n]; simpl in *; try tauto. intros H; apply IH, H. Qed.

Lemma disjunct l n : operand_at l n False -> any_of l.
Proof. revert n; induction l as [|p [|q l] IH]; intros [|n]; simpl in *; try tauto. intros H; right; exact (IH n H). Qed.

Lemma all_of_each l : given_each (fun p => p) l (all_of l).
Proof.
  induction l as [|p l IH]; [exact I|]. intros H; revert IH; apply given_each_weakens. destruct l; simpl; tauto.
Qed.

Lemma not_all_of l : ~ all_of l -> given_each (fun p => ~ ~ p) l False.
Proof.
  induction l as [|p l IH]; [simpl; tauto|]. intros H K; apply IH. destruct l; simpl in *; tauto.
Qed.

Lemma not_none_of l : ~ ~ any_of l -> given_each not l False.
Proof.
  induction l as [|p l IH]; [simpl; tauto|]. intros H K; apply IH. destruct l; simpl in *; tauto.
Qed.

Lemma forall_iff {A : Type} {P Q : A -> Prop} : (forall x, P x <-> Q x) -> ((forall x, P x) <-> (forall x, Q x)).
Proof. firstorder. Qed.

Lemma exists_iff {A : Type} {P Q : A -> Prop} : (forall x, P x <-> Q x) -> ((exists x, P x) <-> (exists x, Q x)).
Proof. firstorder. Qed.

Lemma epsilon_iff {A : Type} (a : inhabited A) {P Q : A -> Prop} : (forall x, P x <-> Q x) -> epsilon a P = epsilon a Q.
Proof. intros H; f_equal; apply functional_extensionality; intros x; apply eq_of_iff, H. Qed.

Lemma lambda_eq {A B : Type} {f g : A -> B} : (forall x, f x = g x) -> f = g.
Proof. apply functional_extensionality. Qed.

Lemma exists_dual {A : Type} {P Q : A -> Prop} : (forall x, P x <-> ~ Q x) -> ((exists x, P x) <-> ~ (forall x, Q x)).
Proof.
  intros H; split; [intros [x K] L; exact (proj1 (H x) K (L x))|].
  intros K; destruct (not_all_ex_not _ _ K) as [x L]; exists x; exact (proj2 (H x) L).
Qed.

Lemma skolem_exists {A : Type} (a : inhabited A) (P : A -> Prop) : (exists x, P x) <-> P (epsilon a P).
Proof. split; [apply epsilon_spec|eauto]. Qed.

Lemma skolem_forall {A : Type} (a : inhabited A) (P : A -> Prop) : (forall x, P x) <-> P (epsilon a (fun x => ~ P x)).
Proof.
  split; [auto|]. intros H x; apply NNPP; intros K. exact (epsilon_spec a (fun x => ~ P x) (ex_intro _ x K) H).
Qed.

Lemma ite_meaning {A : Type} (c : Prop) (a b : A) : ite c (ite c a b = a) (ite c a b = b).
Proof. by_cases; reflexivity. Qed.

Lemma ite_lifts (c : Prop) (a b : Z) : IZR (ite c a b) = ite c (IZR a) (IZR b).
Proof. by_cases; reflexivity. Qed.

Lemma read_written {I E : Type} (a : I -> E) i v : store a i v i = v.
Proof. unfold store; by_cases; tauto. Qed.

Lemma read_elsewhere {I E : Type} (a : I -> E) i v j : i <> j -> store a i v j = a j.
Proof. unfold store; by_cases; tauto. Qed.

Lemma arrays_differ {I E : Type} (i : inhabited I) (same : E -> E -> Prop) (a b : I -> E) :
  (forall x y, same x y -> x = y) -> a <> b ->
  let k := epsilon i (fun x => a = b \/ ~ same (a x) (b x)) in ~ same (a k) (b k).
Proof.
  intros S H k. destruct (epsilon_spec i (fun x => a = b \/ ~ same (a x) (b x))) as [K|K]; [|tauto|exact K].
  apply NNPP; intros K; apply H, functional_extensionality; intros x; apply S, NNPP; eauto.
Qed.

Lemma int_div_meaning (a b : Z) : b = 0 \/ (a = b * int_div a b + int_mod a b /\ 0 <= int_mod a b < Z.abs b).
Proof.
  destruct (Z.eq_dec b 0) as [|H]; [tauto|right]. unfold int_div, int_mod. split; [|apply Z.mod_pos_bound; lia].
  rewrite Z.mul_assoc, Z.sgn_abs. apply Z.div_mod; lia.
Qed.

Lemma real_div_meaning (a b : R) : (b = 0 \/ b * (a / b) = a)%R.
Proof. destruct (Req_dec b 0); [tauto|right; field; assumption]. Qed.

Lemma real_div_nonzero f (a b : R) : (b <> 0 -> real_div_or f a b = a / b)%R.
Proof. unfold real_div_or; by_cases; tauto. Qed.

Ltac lift_terms := repeat (rewrite plus_IZR in * || rewrite minus_IZR in * || rewrite mult_IZR in * || rewrite opp_IZR in * || rewrite abs_IZR in * ).

(* States each hypothesis on integers of reals, a strict one with its bound raised. *)
Ltac lift_hypotheses :=
  repeat match goal with
  | H : ~ ~ _ |- _ => apply NNPP in H
  | H : _ /\ _ |- _ => destruct H
  | H : _ \/ _ |- _ => destruct H
  | H : ~ (_ \/ _) |- _ => apply not_or_and in H
  | H : ~ (_ /\ _) |- _ => apply not_and_or in H
  | H : ~ (?a < ?b)%Z |- _ => assert (b <= a)%Z by lia; clear H
  | H : ~ (?a > ?b)%Z |- _ => assert (a <= b)%Z by lia; clear H
  | H : ~ (?a <= ?b)%Z |- _ => assert (b + 1 <= a)%Z by lia; clear H
  | H : ~ (?a >= ?b)%Z |- _ => assert (a + 1 <= b)%Z by lia; clear H
  | H : (?a < ?b)%Z |- _ => assert (a + 1 <= b)%Z by lia; clear H
  | H : (?a > ?b)%Z |- _ => assert (b + 1 <= a)%Z by lia; clear H
  | H : (_ >= _)%Z |- _ => apply Z.ge_le in H
  | H : (_ <= _)%Z |- _ => apply IZR_le in H
  | H : @eq Z _ _ |- _ => apply (f_equal IZR) in H
  | H : ~ @eq Z _ _ |- _ => apply IZR_neq in H
  end.

Ltac over_reals :=
  intros; repeat split; intros; apply NNPP; intro; lift_hypotheses; lift_terms;
  first [lra | congruence | nra | match goal with H : _ <> _ |- _ => apply H; field; lra end].
`;

/** Each paragraph of a library defines one name. */
function paragraphsOf(library: string): Map<string, string> {
  return new Map(
    library
      .trim()
      .split("\n\n")
      .map((text) => [/^(?:Definition|Lemma|Fixpoint|Ltac) (\w+)/m.exec(text)?.[1] as string, text]),
  );
}

export function wordsOf(text: string): Set<string> {
  const words = new Set<string>();
  for (const [word] of text.replace(/\(\* .*? \*\)/g, "").matchAll(/[A-Za-z_][\w']*/g)) words.add(word);
  return words;
}

/** The meanings and the lemmas that a text needs, each in order. `words` gains what those use. */
export function libraryFor(words: Set<string>): string[][] {
  const neededOf = (library: string): string[] =>
    [...paragraphsOf(library)]
      .reverse()
      .flatMap(([name, text]) => {
        if (!words.has(name)) return [];
        for (const word of wordsOf(text)) words.add(word);
        return text;
      })
      .reverse();
  const lemmas = neededOf(LEMMAS);
  return [neededOf(MEANINGS), lemmas];
}

/** What the file itself names, and so no symbol of the problem may. */
export const RESERVED = [
  ...paragraphsOf(MEANINGS).keys(),
  ...paragraphsOf(LEMMAS).keys(),
  ...`statement unsat refutation True False Z R IZR Rabs Int_part epsilon inhabited inhabits unit tt list cons nil nat prod fst snd
  and conj proj1 proj2 ex not iff eq eq_refl eq_sym eq_trans iff_refl iff_sym iff_trans f_equal eq_IZR NNPP imply_to_or Logic
  classic constructive_indefinite_description propositional_extensionality functional_extensionality_dep sig_forall_dec sig_not_dec`.split(
    /\s+/,
  ),
];

/** A `Parameter` stands before the lemmas, so it may hide none of their words. */
export const LIBRARY_WORDS: ReadonlySet<string> = wordsOf(LEMMAS);
