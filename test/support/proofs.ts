// Small proofs that the tests of the protocol and of the editor share.
import { example } from "./scratch";

export const FAULTY = example("faulty");
export const MENDED = FAULTY.proof.replace("(t10 h2)", "(t10 h2 h3)");
/** A problem that does not assert what the proof assumes. */
export const WEAKER = FAULTY.problem.replace("(assert (human", "; (assert (human");

export const SKOLEMS = {
  problem: "(declare-sort U 0) (declare-fun f (U) U) (declare-fun P (U) Bool) (declare-fun R (U U) Bool)",
  /** `step` is on line 3. */
  with: (step: string) => `(define-fun sk0 () U (choice ((m U)) (exists ((n U)) (R m n))))
(define-fun sk1 () U (choice ((n U)) (R sk0 n)))
${step}
(step end (cl) :rule hole)
`,
  wrongArgument: "(step t (cl (or (not (forall ((x U)) (P (f x)))) (P (f sk1)))) :rule forall_inst :args ((:= x sk0)))",
};
