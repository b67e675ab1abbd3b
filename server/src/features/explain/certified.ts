import { count } from "../../terms/message";
import type { Certificate } from "./certificate";

/** Whether a file that the kernel has accepted leaves nothing open, and that in words. */
export function certifiedText(
  { findings, hasProblem }: Certificate,
  others: readonly string[],
): { isWhole: boolean; text: string } {
  const steps = findings.filter(({ step }) => step !== undefined).length;
  const isWhole = findings.length === 0 && others.length === 0;
  const rest =
    steps > 0
      ? `${count(steps, "step")} taken as ${steps === 1 ? "an axiom" : "axioms"}`
      : others.length > 0
        ? `the axioms ${others.join(", ")}`
        : "what is left open";
  return {
    isWhole,
    text: `${isWhole ? "certified by Rocq" : `accepted by Rocq, but for ${rest}`}${subjectNote(hasProblem)}`,
  };
}

/** What follows an outcome to say what the theorem is about, where that is not the problem. */
export function subjectNote(hasProblem: boolean): string {
  return hasProblem ? "" : ". With no problem file, the theorem is about the proof's own assumptions";
}
