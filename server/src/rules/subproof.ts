// What a closing step sees of its subproof, and the rule that discharges local assumptions.
import { type Command, Flag, type Frame } from "../proof/command";
import { invalid, unchecked } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { sameElements } from "../syntax/arrays";
import { say } from "../terms/message";
import { FALSE, type Term } from "../terms/store";
import type { Rules } from "./rule";
import type { Step } from "./step";

export interface Subproof {
  frame: Frame;
  assumptions: Command[];
  last: Command;
  conclusion: readonly Term[];
  /** A step in it holds only if the context applies to the left side alone. */
  isOneSided: boolean;
}

/** The steps and assumptions that lie directly in a frame, before the command at `end`. */
export function childrenOf({ commands }: Proof, frame: Frame, end: number): Command[] {
  const children: Command[] = [];
  for (let index = (frame.anchor?.index ?? -1) + 1; index < end; index++) {
    const command = commands[index];
    if (command.statesClause && command.frame === frame) children.push(command);
    const closer = command.opens?.closer;
    if (closer && commands[closer.index] === closer) index = Math.max(index, closer.index - 1);
  }
  return children;
}

export function subproofOf(step: Step): Subproof {
  const frame = step.command.closes as Frame;
  const children = childrenOf(step.proof, frame, step.command.index);
  const last = children.at(-1);
  if (!last) throw invalid("wrong-subproof", say`The subproof has no steps.`, { place: { part: "id" } });
  const assumptions = children.filter(({ kind }) => kind === Kind.Assume);
  if (!last.clause || assumptions.some(({ clause }) => !clause)) {
    throw unchecked("broken-dependency", say`The subproof has a command that could not be read.`);
  }
  return {
    frame,
    assumptions,
    last,
    conclusion: step.seen(last.clause),
    isOneSided: children.some(({ flags }) => flags & Flag.OneSided),
  };
}

export function undischarged(step: Step, assumption: Command): never {
  const name = step.terms.names.written(assumption.id);
  const message = say`The local assumption \`${name}\`, ${(assumption.clause as Term[])[0]}, is not discharged, so it would leak out of the subproof.`;
  throw invalid("undischarged", message, {
    place: { part: "discharge" },
    related: { command: assumption, note: "assumed here" },
  });
}

function discharge(step: Step): void {
  const { terms, command } = step;
  const { frame, assumptions, conclusion, isOneSided } = subproofOf(step);
  step.needsPremises(0);
  if (frame.bindings.some(({ variable, value }) => variable !== value || assumptions.length > 0)) {
    throw invalid("wrong-context", say`${step.rule} cannot close an anchor that has a context.`, {
      place: { part: "rule" },
    });
  }
  if (assumptions.length > 0 && !command.extras?.discharge) step.mustSpellOut("`:discharge`");
  if (conclusion.length > 1) step.mustSpellOut("a last step of one literal at most");
  const discharged = command.extras?.discharge ?? assumptions;
  if (!sameElements(discharged, assumptions)) {
    const [local, listed] = [new Set(assumptions), new Set(discharged)];
    const missing = assumptions.find((assumption) => !listed.has(assumption));
    if (missing) undischarged(step, missing);
    const stranger = discharged.find((cited) => !local.has(cited));
    if (stranger) {
      throw invalid(
        "wrong-subproof",
        say`\`${terms.names.written(stranger.id)}\` is not an assumption of this subproof.`,
        { place: { part: "discharge" } },
      );
    }
  }
  const negations = discharged.map(({ clause }) => terms.not(step.seen(clause as Term[])[0]));
  step.concludes([
    ...negations,
    ...(conclusion.length === 0 && (step.isExact || step.clause.length !== negations.length) ? [FALSE] : conclusion),
  ]);
  if (isOneSided) command.flags |= Flag.OneSided;
}

export const SUBPROOF: Rules = {
  subproof: {
    says: "Closes a subproof that assumes `p`, `q`, … and derives `r`, giving `(cl (not p) (not q) … r)`.",
    closes: true,
    check: discharge,
  },
};
