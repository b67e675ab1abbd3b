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
  const subject = hasProblem ? "" : ". With no problem file, the theorem is about the proof's own assumptions";
  return { isWhole, text: `${isWhole ? "certified by Rocq" : `accepted by Rocq, but for ${rest}`}${subject}` };
}
