import { type Command, Flag } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import { treeOf } from "../spans";
import { type Occurrence, occurrencesIn } from "./occurrences";

/** The step that an occurrence names. An anchor names the step that closes it. */
export function stepNamed(occurrence: Occurrence): Command | undefined {
  return occurrence.is === "step"
    ? occurrence.step
    : occurrence.is === "anchor"
      ? occurrence.command.opens?.closer
      : undefined;
}

function refersToSame(a: Occurrence, b: Occurrence): boolean {
  if (a.is === "name" && b.is === "name") return a.definition === b.definition;
  if (a.is === "variable" && b.is === "variable") return a.declaration.start === b.declaration.start;
  if (a.is === "context" && b.is === "context") {
    return a.binding.frame === b.binding.frame && a.node.name === b.node.name;
  }
  return a.is === "rule"
    ? b.is === "rule" && a.node.name === b.node.name
    : stepNamed(a) !== undefined && stepNamed(a) === stepNamed(b);
}

/** The later steps that cite a step, or that close the subproof which it ends. */
export function usersOf({ commands }: Proof, step: Command, most: number = Infinity): Command[] {
  const users: Command[] = [];
  const end = Math.min(step.frame.closer?.index ?? Infinity, commands.length - 1);
  for (let index = step.index + 1; index <= end && users.length < most; index++) {
    const command = commands[index];
    const isClosedBy =
      command.closes === step.frame && (index === step.index + 1 || command.extras?.discharge?.includes(step));
    if (isClosedBy || command.premises.includes(step)) users.push(command);
  }
  return users;
}

/** A cheap test that every command passes whose text may hold a reference. */
function mayMention({ uses }: Proof, origin: Occurrence): (command: Command) => boolean {
  const { name } = origin.node;
  const step = stepNamed(origin);
  if (step) {
    return (command) =>
      command.id === step.id || uses.includes(command.uses, step.id) || (command.flags & Flag.Malformed) !== 0;
  }
  if (origin.is === "rule") return ({ rule }) => rule === name;
  if (origin.is === "context") {
    return (command) => (command.opens ?? command.frame).named(name)?.frame === origin.binding.frame;
  }
  if (origin.is !== "name") return (command) => command === origin.command;
  return (command) =>
    command === origin.definition.owner || uses.includes(command.uses, name) || (command.flags & Flag.Malformed) !== 0;
}

/** Every mention of what `origin` names, among `commands`. */
export function* referencesTo(
  proof: Proof,
  origin: Occurrence,
  commands: readonly Command[] = proof.commands,
): Generator<Occurrence> {
  const isCandidate = mayMention(proof, origin);
  for (const command of commands) {
    if (!isCandidate(command)) continue;
    const tree = treeOf(proof, command, ({ name }) => name === origin.node.name);
    for (const occurrence of occurrencesIn(proof, command, tree)) {
      if (refersToSame(origin, occurrence)) yield occurrence;
    }
  }
}
