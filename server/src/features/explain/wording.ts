// Where a rule's own words would mislead, because the rule does not know the proof's names or that it is a slice.
import type { Command } from "../../proof/command";
import type { Fault } from "../../proof/fault";
import { withinBudget } from "../../terms/budget";
import { type Message, say } from "../../terms/message";
import type { Printer } from "../show";
import { isFiller } from "../slice/filler";
import { type Difference, differencePath } from "./difference";

/** The way down to a difference. It ends at two Skolems: what differs inside their `choice` terms tells nothing. */
export function shownPath(printer: Printer, whole: Difference): Difference[] {
  const path = withinBudget(() => differencePath(printer.proof.terms, whole)) ?? [whole];
  const skolems = path.findIndex(({ expected, found }) => printer.isSkolem(expected) && printer.isSkolem(found));
  return skolems < 0 ? path : path.slice(0, skolems + 1);
}

/** The two Skolems that a fault comes down to, if it does. */
export function confusedSkolems(printer: Printer, { details }: Fault): Difference | undefined {
  const last = details.difference && shownPath(printer, details.difference).at(-1);
  return last && printer.isSkolem(last.expected) && printer.isSkolem(last.found) ? last : undefined;
}

export function messageOf(printer: Printer, command: Command | undefined, fault: Fault): Message {
  if (command?.fault === fault && isFiller(printer.proof, command)) {
    return say`This hole stands for a part of the proof that the slice leaves out.`;
  }
  const skolems = confusedSkolems(printer, fault);
  return skolems
    ? say`${fault.message} It has the Skolem ${skolems.found} in place of ${skolems.expected}.`
    : fault.message;
}
