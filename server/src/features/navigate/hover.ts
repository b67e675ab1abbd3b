import { type Command, Flag, Status } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Definition } from "../../proof/names/definitions";
import type { Proof } from "../../proof/proof";
import type { Replay } from "../../replay/replay";
import { RULES } from "../../rules/table";
import { Meaning } from "../../smtlib/scope";
import { unique } from "../../syntax/arrays";
import type { Span } from "../../syntax/source";
import { shortened } from "../../terms/layout";
import { Op } from "../../terms/operators";
import { sortedVariable } from "../../terms/print";
import { show } from "../../terms/rational";
import type { Term } from "../../terms/store";
import { subterms } from "../../terms/traverse";
import { faultText } from "../explain/look-alikes";
import { queryText } from "../explain/query-text";
import { queryOf } from "../explain/report";
import { idOf, Printer, ruleOf, WIDTH } from "../show";
import { Markup } from "./markdown";
import { type Occurrence, occurrenceAt } from "./occurrences";

const BUDGET = 2400;
const LISTED = 20;

export function resultText(replay: Replay, command: Command): string {
  if (command.status !== Status.Valid) return ["not replayed yet", "", "invalid", "unchecked"][command.status];
  if (command.fault) return "valid, with a warning";
  if (command.kind === Kind.Assume) {
    return command.frame.parent ? "a local assumption" : "valid: the problem asserts it";
  }
  return command.flags & Flag.Decided && replay.judge.ruleOf(command)?.isOpen
    ? "valid: decided by the checker's own procedures"
    : "valid";
}

function describeStep(replay: Replay, command: Command, markup: Markup): void {
  const { proof } = replay;
  const printer = new Printer(proof, command.start);
  replay.hurry(command);
  const { clause, premises, frame, fault } = command;
  const rule = command.kind === Kind.Assume ? "assume" : ruleOf(proof, command);
  const cited = premises.slice(0, LISTED).map((premise) => markup.code(idOf(proof, premise)));
  const from = cited.length === 0 ? "" : ` from ${cited.join(" ")}${premises.length > LISTED ? " …" : ""}`;
  markup.paragraph(
    `${markup.code(idOf(proof, command))}${rule && ` by ${markup.code(rule)}`}${from} — ${markup.strong(resultText(replay, command))}`,
  );
  if (clause) {
    markup.block(
      command.kind === Kind.Assume ? printer.unfolded(clause[0], BUDGET, WIDTH) : printer.clause(clause, BUDGET, WIDTH),
    );
  }
  if (clause?.length === 0 && !frame.parent && (proof.problem?.queries.length ?? 0) > 1) {
    markup.paragraph(
      `This proof ${queryText(queryOf(proof, { first: command, query: proof.queryOf(frame) }), false)}.`,
    );
  }
  if (frame.scope) markup.paragraph("In the context").block(printer.context(frame, 100).join("\n"));
  const coefficients = command.extras?.coefficients;
  if (coefficients) {
    markup.paragraph(`Coefficients found: ${markup.code(shortened(coefficients.map(show).join(" "), BUDGET))}`);
  }
  if (fault) markup.block(faultText(printer, command, fault), "text");
}

/** The steps that use a Skolem term to remove a quantifier. */
function skolemizers({ commands, terms }: Proof, skolem: Term): Command[] {
  return commands.filter(
    ({ rule, closes }) =>
      closes?.bindings.some(({ value }) => value === skolem) && RULES.get(terms.names.text(rule))?.skolemizes,
  );
}

function describeName(proof: Proof, definition: Definition, command: Command, markup: Markup): void {
  const { terms, problem } = proof;
  const { meaning, value, owner } = definition;
  const printer = new Printer(proof, command.start);
  const name = markup.code(terms.names.written(definition.name));
  if (meaning === Meaning.Broken) return void markup.paragraph(`${name} comes from a command that could not be read.`);
  if (meaning === Meaning.Sort) return void markup.paragraph(`${name} — a sort`);
  const isSkolem = terms.op(value) === Op.Choice;
  const kind = isSkolem
    ? "a Skolem constant"
    : meaning === Meaning.Shared
      ? "a shared term"
      : meaning === Meaning.Defined
        ? "a definition"
        : `a symbol of the ${owner ? "proof" : "problem"}`;
  markup.paragraph(`${name} : ${markup.code(terms.sorts.show(terms.sort(value)))} — ${kind}`);
  const body =
    meaning === Meaning.Declared ? problem?.definitions.of(value, proof.queryOf(command.frame))?.body : value;
  if (body !== undefined) markup.block(printer.unfolded(body, BUDGET, WIDTH));
  if (!isSkolem) return;
  const inner = subterms(terms, [value], (term) => term === value || !printer.isSkolem(term)).filter(
    (term) => term !== value && printer.isSkolem(term),
  );
  const listed = (names: string[]): string =>
    unique(names)
      .slice(0, LISTED)
      .map((text) => markup.code(text))
      .join(" ");
  if (inner.length > 0) {
    markup.paragraph(`Skolems inside it: ${listed(inner.map((term) => printer.nameOf(term) as string))}`);
  }
  const users = skolemizers(proof, value);
  if (users.length > 0) markup.paragraph(`Removes a quantifier in ${listed(users.map((user) => idOf(proof, user)))}`);
}

function describe(replay: Replay, occurrence: Occurrence, markup: Markup): void {
  const { proof } = replay;
  const { command } = occurrence;
  switch (occurrence.is) {
    case "step":
      return describeStep(replay, occurrence.step, markup);
    case "anchor":
      if (command.opens?.closer) describeStep(replay, command.opens.closer, markup);
      else markup.paragraph(`${markup.code(idOf(proof, command))} — a subproof that no step closes`);
      return;
    case "rule": {
      const name = proof.terms.names.text(occurrence.node.name);
      const rule = RULES.get(name);
      markup.paragraph(`${markup.code(name)} — ${rule?.says ?? "This rule is not known, so its steps are unchecked."}`);
      if (rule?.how) markup.paragraph(rule.how);
      return;
    }
    case "name":
      return describeName(proof, occurrence.definition, command, markup);
    case "variable": {
      const { start, end } = occurrence.declaration;
      markup
        .paragraph("A bound variable")
        .block(shortened(proof.source.slice(start, Math.min(end, start + BUDGET + 1)), BUDGET));
      return;
    }
    case "context": {
      const { variable, value, frame } = occurrence.binding;
      const role = variable === value ? "fixed by" : "mapped by";
      markup.paragraph(
        `${markup.code(sortedVariable(proof.terms, variable))} — ${role} the context of ${markup.code(idOf(proof, frame.anchor as Command))}`,
      );
      if (variable !== value) markup.block(new Printer(proof, command.start).unfolded(value, BUDGET, WIDTH));
    }
  }
}

export function hover(replay: Replay, offset: number, isMarkdown: boolean): { span: Span; text: string } | undefined {
  const occurrence = occurrenceAt(replay.proof, offset);
  if (!occurrence) return undefined;
  const markup = new Markup(isMarkdown);
  describe(replay, occurrence, markup);
  return { span: occurrence.node, text: markup.toString() };
}
