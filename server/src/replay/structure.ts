import { type Command, Flag, Status } from "../proof/command";
import { invalid } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { say } from "../terms/message";
import { FALSE } from "../terms/store";
import { type Finding, ofFile } from "./finding";
import type { Stretch } from "./stretch";

/** Whether the command is a step that another follows in its frame, and so tells nothing about the structure. */
export function isAmidSteps({ kind, frame }: Command, next: Command | undefined): boolean {
  return kind <= Kind.Assume && next !== undefined && next.kind <= Kind.Assume && next.frame === frame;
}

/**
 * Subproofs and parentheses left open, and proofs that refute nothing. Each is kept quiet where an error explains it.
 * @param landmarks The commands of the stretch that are not amid steps.
 */
export function structuralFindings(
  proof: Proof,
  { commands }: Stretch,
  landmarks: readonly Command[],
  known: readonly Finding[],
): Finding[] {
  const findings: Finding[] = [];
  const lastSteps = new Map<number, Command>();
  const explained = new Set<number>();
  const wrappers: Command[] = [];
  let stray: Command | undefined;
  let lastStep: Command | undefined;
  for (const command of landmarks) {
    const { kind, frame } = command;
    if (kind <= Kind.Assume) {
      if (lastStep && lastStep.frame.part !== frame.part) lastSteps.set(lastStep.frame.part, lastStep);
      lastStep = command;
    } else if (kind === Kind.Anchor) {
      const closer = command.opens?.closer;
      if (!command.opens || (closer && proof.commands[closer.index] === closer && closer.closes === command.opens)) {
        continue;
      }
      const message = say`The subproof is never closed: no later step is called \`${proof.terms.names.written(command.id)}\`.`;
      if (command.status !== Status.Invalid) {
        findings.push({
          fault: invalid("unclosed-subproof", message, { place: { part: "id" } }),
          command,
          isOfFile: false,
        });
      }
      explained.add(frame.part);
    } else if (kind === Kind.Open) wrappers.push(command);
    else if (kind === Kind.Close && !wrappers.pop()) stray ??= command;
    else if (command.status === Status.Invalid) explained.add(frame.part);
  }
  if (lastStep) lastSteps.set(lastStep.frame.part, lastStep);
  for (const [part, last] of lastSteps) {
    if (!explained.has(part) && !mayRefute(proof, last)) findings.push(noRefutation(proof, commands, last));
  }
  if (
    findings.length > 0 ||
    known.some(({ command }) => command?.status === Status.Invalid && command.flags & Flag.Malformed)
  ) {
    return findings;
  }
  if (stray) return [ofFile(invalid("syntax", say`This \`)\` closes nothing.`), stray)];
  return wrappers
    .slice(-1)
    .map((wrapper) => ofFile(invalid("unexpected-end", say`This \`(\` is never closed.`), wrapper));
}

/** Whether the part that ends with this step has the empty clause, or one that could not be read, at its top level. */
function mayRefute({ commands }: Proof, last: Command): boolean {
  for (let index = last.index; index >= 0 && commands[index].frame.part === last.frame.part; index--) {
    const { statesClause, frame, clause } = commands[index];
    if (statesClause && frame.depth === 0 && !clause?.length) return true;
  }
  return false;
}

function noRefutation(proof: Proof, commands: readonly Command[], last: Command): Finding {
  const place = { part: "id" } as const;
  const absurd = commands.findLast(
    ({ frame, clause }) =>
      !frame.parent && frame.part === last.frame.part && clause?.every((literal) => literal === FALSE),
  );
  if (!absurd) {
    const message = say`The proof never derives the empty clause \`(cl)\` at the top level, so it refutes nothing.`;
    return ofFile(invalid("no-empty-clause", message, { place }), last);
  }
  const steps = finishingSteps(proof, absurd);
  const message = say`The proof reaches \`false\` at \`${proof.terms.names.written(absurd.id)}\`, and lacks only the step from there to the empty clause \`(cl)\`. These would finish it:\n${steps.join("\n")}`;
  return ofFile(invalid("no-empty-clause", message, { place, appendix: steps }), last);
}

function finishingSteps({ steps, terms: { names } }: Proof, absurd: Command): string[] {
  const fresh = (id: string): string => (steps.before(names.of(id), Infinity) ? fresh(`${id}_`) : id);
  const lemma = fresh("not_false");
  return [
    `(step ${lemma} (cl (not false)) :rule false)`,
    `(step ${fresh("end")} (cl) :rule resolution :premises (${names.written(absurd.id)} ${lemma}))`,
  ];
}
