// Says what tells two terms apart where their texts do not.
import type { Command } from "../../proof/command";
import type { Fault } from "../../proof/fault";
import type { Proof } from "../../proof/proof";
import { overloadsOf } from "../../smtlib/scope";
import type { Message } from "../../terms/message";
import { Op } from "../../terms/operators";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { idOf, type Printer } from "../show";
import { messageOf } from "./wording";

/** The first place, in the order of the text, where two terms differ by more than their parts. */
function firstDifference(terms: Terms, left: Term, right: Term): [Term, Term] {
  let pair: [Term, Term] = [left, right];
  for (;;) {
    const [a, b] = pair;
    if (terms.arity(a) === 0 || !terms.is(b, terms.op(a), terms.arity(a))) return pair;
    const at = terms.args(a).findIndex((arg, index) => arg !== terms.arg(b, index));
    pair = [terms.arg(a, at), terms.arg(b, at)];
  }
}

function roleOf(proof: Proof, command: Command, symbol: Term): string {
  const { terms, environment } = proof;
  const anchor = (command.closes ?? command.frame).bindingOf(terms, symbol)?.frame.anchor;
  if (anchor) return `a variable of the context of ${idOf(proof, anchor)}`;
  if (terms.op(symbol) !== Op.Symbol) return terms.op(symbol) === Op.Foreign ? "a symbol of a theory" : "a literal";
  const declarations = overloadsOf(
    environment.symbols.at(terms.name(symbol), command.start, proof.queryOf(command.frame)),
  );
  if (declarations.some(({ value }) => value === symbol)) return "a declared symbol";
  return proof.problem ? "a bound variable" : "a symbol";
}

/** A sentence on two different terms that print alike, which `names` call by their places in the message. */
export function whatDiffers(
  printer: Printer,
  command: Command,
  left: Term,
  right: Term,
  names: [string, string],
): string {
  const { proof } = printer;
  const { terms } = proof;
  const skolems = [left, right].map((term) => (printer.isSkolem(term) ? printer.nameOf(term) : undefined));
  if (skolems[0] !== skolems[1] && skolems.every((name) => name)) {
    return `They are different Skolem terms: ${names[0]} is ${skolems[0]}, and ${names[1]} is ${skolems[1]}.`;
  }
  const parts = firstDifference(terms, left, right);
  const texts = parts.map((part) => (printer.isSkolem(part) ? printer.nameOf(part) : printer.term(part, 80)));
  if (texts[0] !== texts[1]) {
    return `They differ in a part that is cut: ${names[0]} has ${texts[0]} where ${names[1]} has ${texts[1]}.`;
  }
  if (terms.arity(parts[0]) > 0) {
    const [a, b] = parts.map((part) => terms.arity(part));
    return `They differ in a part that is cut: ${texts[0]} has ${a} operands in ${names[0]}, and ${b} in ${names[1]}.`;
  }
  const [a, b] = parts.map((part) => `${roleOf(proof, command, part)} of sort ${terms.sorts.show(terms.sort(part))}`);
  return a === b
    ? `The text of ${texts[0]} is cut: it differs further on.`
    : `In ${names[0]}, ${texts[0]} is ${a}; in ${names[1]}, it is ${b}.`;
}

/** The same for the first two terms of a message that print alike, if there are any. */
function lookAlikesIn(printer: Printer, command: Command, message: Message, budget: number): string | undefined {
  const seen = new Map<string, Term>();
  for (const term of message.filter((part) => typeof part !== "string")) {
    const text = printer.term(term, budget);
    const other = seen.get(text) ?? term;
    if (other !== term) return whatDiffers(printer, command, other, term, ["the first", "the second"]);
    seen.set(text, term);
  }
  return undefined;
}

/** A fault's message, in which no two terms print alike without a word on what differs. */
export function faultText(printer: Printer, command: Command | undefined, fault: Fault, budget: number = 140): string {
  const text = printer.message(messageOf(printer, command, fault), budget);
  const note = command && lookAlikesIn(printer, command, fault.message, budget);
  return note ? `${text}\n${note}` : text;
}
