/** What the operators mean that Rocq's library lacks. A statement rests on those that it uses. */
export const MEANINGS = `
Definition xor (p q : Prop) : Prop := ~ (p <-> q).

Definition ite {A : Type} (c : Prop) (a b : A) : A := if excluded_middle_informative c then a else b.

Definition store {I E : Type} (a : I -> E) (i : I) (v : E) : I -> E := fun j => ite (i = j) v (a j).

(* SMT-LIB's div and mod: the remainder is never negative. *)
Definition int_div (a b : Z) : Z := Z.sgn b * (a / Z.abs b).

Definition int_mod (a b : Z) : Z := a mod Z.abs b.

(* Where the divisor may be zero, the result is then any function of the dividend. *)
Definition int_div_or (by_zero : Z -> Z) (a b : Z) : Z := ite (b = 0) (by_zero a) (int_div a b).

Definition int_mod_or (by_zero : Z -> Z) (a b : Z) : Z := ite (b = 0) (by_zero a) (int_mod a b).

Definition real_div_or (by_zero : R -> R) (a b : R) : R := ite (b = 0)%R (by_zero a) (a / b)%R.

Definition inhabited_function (A : Type) {B : Type} (b : inhabited B) : inhabited (A -> B) :=
  match b with inhabits x => inhabits (fun _ => x) end.
`;
