/** Every finding's stable code, with what it means. docs/diagnostics.md is generated from this table. */
export const CODES = {
  syntax:
    "The command does not follow Alethe's grammar. Reading starts afresh at the next command, so the rest of the proof is still checked.",
  "unexpected-end":
    "The command stops short: a closing parenthesis or quote is missing, or the file was cut off. Check that the solver ran to its end.",
  "unknown-symbol":
    "A symbol or shared name is used that neither the problem nor an earlier command introduces. cvc5 1.0 prints some Skolem constants without declaring them.",
  "unknown-sort": "A sort is used that the problem does not declare.",
  "wrong-arity": "A function or sort has too many or too few arguments.",
  "wrong-sort":
    "A term has another sort than its place needs. An `Int` may stand for a `Real`, but not the other way round.",
  limit: "The input is past one of the limits in [input.md](input.md#limits).",
  "unknown-premise": "No earlier command has this id.",
  "hidden-premise":
    "The premise is inside a subproof that has ended, or in another proof of the same file. Only a subproof's conclusion is visible after it.",
  "captured-premise":
    "The premise speaks of a symbol that an anchor between it and this step binds anew, so here it would be about something else.",
  "duplicate-id": "A command that is still visible has the same id.",
  "unclosed-subproof": "No later step has the id that this anchor names.",
  "no-empty-clause": "The proof never derives `(cl)` outside every subproof, so it refutes nothing.",
  "not-a-proof": "The file is empty, holds only a solver's answer, or is in another format.",
  "solver-error": "The solver printed an error in place of a proof, or crashed before the proof was whole.",
  "skipped-entry":
    "An entry of a `.certs` file holds no Alethe proof, but a proof by Z3 or a solver's error. A warning: the other entries are checked.",
  "miscounted-entry":
    "The heading of an entry of a `.certs` file gives another number of lines than follow it. A warning: Isabelle would misread the file, but here the entry ends at the next heading.",
  "wrong-problem": "No assumption of the proof fits the problem, which most likely belongs to another proof.",
  "not-asserted":
    "A top-level assumption is none of the problem's assertions. The message shows the nearest one and the first difference.",
  "premise-count": "The rule takes another number of premises.",
  "clause-length": "The clause has more or fewer literals than the rule gives.",
  "wrong-argument": "An argument of the step is missing, superfluous or not what the rule needs.",
  "wrong-form": "A literal or premise does not have the form that the rule works on.",
  mismatch: "The step has one term where the rule gives another. The message shows the smallest part that differs.",
  "broken-chain": "The equalities of a transitivity step do not lead from one side of the conclusion to the other.",
  "unjustified-argument":
    "Two arguments of a congruence step differ and no premise equates them, or a premise is left over.",
  "leftover-literal":
    "Resolution leaves a literal that the conclusion lacks. A premise is missing, or the literal was dropped.",
  "extra-literal": "The conclusion has a literal that the premises do not give.",
  "bad-pivot":
    "A given pivot does not occur in both clauses, or the premises cannot be resolved into the conclusion one pivot at a time.",
  "not-a-contradiction":
    "The weighted sum of the negated literals is not a contradiction. The coefficients are wrong, or the clause is false.",
  counterexample: "The clause does not follow from its premises: the message gives values under which it is false.",
  "wrong-subproof":
    "The subproof does not fit the rule that closes it, a rule that cannot close a subproof does so, or a closing rule stands alone.",
  undischarged: "A local assumption is not discharged, so it would leak out of its subproof.",
  "wrong-context": "The anchor's context does not bind or map a variable as the closing rule needs.",
  "side-condition": "A variable occurs free where the rule forbids it, or another condition of the rule fails.",
  "implicit-step":
    "The step holds only after a silent transformation of 2019: a double negation or a repeated literal removed, or a tautology printed as `true`. Or it holds only with its literals in another order. A warning, or an error with `--strict`.",
  departure:
    "The step is sound and a released solver prints it so, but the specification does not allow it. [trust.md](trust.md#departures) lists the kinds. A warning, or an error with `--strict`.",
  "not-elaborated":
    "From `alethe elaborate`: the step could not be written out, and stays as it is. From `alethe check --elaborated`: the step needs search, and is unchecked; or it leaves something implicit, such as its pivots, and is invalid. See [elaboration.md](elaboration.md).",
  "not-certified":
    "From `alethe certify`: the step is valid, but Rocq is not given a proof of it, so it is an axiom of the file. See [rocq.md](rocq.md).",
  "kernel-error":
    "From `alethe certify`: Rocq refused the step, although our checker accepts it. Either the checker is wrong or the translation is. Please report it, with the output of `alethe slice`.",
  "unknown-operator":
    "The step rests on an operator or sort whose meaning is not known here, or on a symbol whose sort the text leaves open. Such an operator might bind variables, or give unequal results for equal arguments, so no rule is applied to it.",
  "unknown-rule": "The checker has no such rule, so the step is unchecked.",
  hole: "The solver left a hole, and the decision procedures did not prove it. With `--strict` they are not tried.",
  "refuted-hole":
    "A hole's clause has a counterexample. It stays unchecked, because solvers also use holes for steps that only preserve satisfiability. A hole that is marked as a rewrite gets `counterexample` instead.",
  undecided: "The decision procedures neither proved nor refuted the step. The message says what they lacked.",
  budget:
    "Checking the step takes more work than its budget allows. Budgets count work, not time, so the result is the same on every run.",
  "no-problem":
    "No problem file was found. Sorts are inferred from use and every step is checked, but the top-level assumptions are not.",
  "broken-dependency":
    "The step uses a premise, name or context from a command that could not be read. Mend that command first.",
  "problem-error":
    "A command of the problem file could not be read. If it might have changed what is asserted, every assumption after it is unchecked; otherwise only those that match no other assertion. If it [may hide a query](input.md#several-check-sat-commands), a proof of an earlier one can be holey too.",
  "missing-proof":
    "The solver answered `unsat` to a `check-sat` whose proof the problem asks for, but the file holds no proof of it.",
  "internal-error":
    "The checker itself failed on this step, which stays unchecked. Please report it, with the output of `alethe slice`.",
} as const;

export type Code = keyof typeof CODES;
