// Turns a finding, which is data, into the text and places that the editor and the command line show.
import { type Command, Flag } from "../../proof/command";
import type { Counterexample, Details, Fault } from "../../proof/fault";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import type { Finding } from "../../replay/finding";
import { decision } from "../../rules/decided";
import type { Span } from "../../syntax/source";
import { withinBudget } from "../../terms/budget";
import { expand } from "../../terms/substitute";
import { idOf, Printer } from "../show";
import { idSpan, placeSpan } from "../spans";
import { type Difference, gistOf, nearestAssertion, nearestTo } from "./difference";
import { faultText, whatDiffers } from "./look-alikes";
import { messageOf, shownPath } from "./wording";

export interface Link {
  span: Span;
  isInProblem: boolean;
  note: string;
}

export interface Explanation {
  span: Span;
  /** One sentence or two, then a line for each detail. */
  text: string;
  links: Link[];
}

/** A fault's details, with those that cost a search. */
export interface Analysis extends Details {
  truth?: string;
}

/** Only so many errors of a proof get the searches: a file full of them must not take hours to report. */
export const ANALYSED = 50;
const TRUTH_WORK = 200_000;
const LINKED_PREMISES = 6;
const SHOWN_VALUES = 16;

export function analyse(proof: Proof, command: Command, fault: Fault): Analysis {
  const { details, code } = fault;
  if (fault.severity !== "invalid" || command.flags & (Flag.Malformed | Flag.Late) || !command.clause) return details;
  const found = withinBudget(() =>
    command.kind === Kind.Assume ? nearest(proof, command) : code === "counterexample" ? {} : truthOf(proof, command),
  );
  const { stranger } = details;
  const closest = stranger?.among[withinBudget(() => nearestTo(proof.terms, stranger.among, stranger.found)) ?? -1];
  return {
    ...details,
    ...found,
    ...(stranger && closest ? { difference: { expected: closest, found: stranger.found } } : {}),
  };
}

function nearest(proof: Proof, { clause = [], frame }: Command): Analysis {
  const { terms, problem } = proof;
  const assertion = nearestAssertion(terms, problem?.assertionsOf(proof.queryOf(frame)) ?? [], clause[0]);
  if (!assertion) return { truth: "The problem has no assertions at all." };
  const difference = { expected: expand(terms, assertion.term), found: expand(terms, clause[0]) };
  return { difference, inProblem: { span: assertion.span, note: "the nearest assertion" } };
}

function truthOf(proof: Proof, command: Command): Analysis {
  if (command.closes || ["captured-premise", "implicit-step", "departure"].includes(command.fault?.code ?? "")) {
    return {};
  }
  const result = decision(proof, command, TRUTH_WORK);
  const hasPremises = command.premises.length > 0;
  if (result.outcome === "unknown") return { truth: "Whether the clause is true anyway could not be decided." };
  if (result.outcome === "proved") {
    return {
      truth: `The clause ${hasPremises ? "does follow from the premises" : "is true anyway"}: only its justification is wrong.`,
    };
  }
  const truth = hasPremises
    ? "The clause does not follow from these premises by any rule: one is missing or wrong, or the solver has a bug."
    : "The clause is false as it stands: a premise is missing, or the solver has a bug.";
  return { truth, counterexample: result.counterexample };
}

function differenceLines(printer: Printer, command: Command, whole: Difference, isGuess: boolean): string[] {
  const isAssumption = command.kind === Kind.Assume;
  const { terms } = printer.proof;
  const path = shownPath(printer, whole);
  const { expected, found } = path[path.length - 1];
  const gist = withinBudget(() => gistOf(terms, { expected, found }));
  const [wanted, written] = [expected, found].map((term) => printer.term(term, gist ? 90 : 200));
  if (expected === found) return [];
  if (wanted === written) {
    const names: [string, string] = isAssumption
      ? ["the assertion", "the assumption"]
      : ["what is expected", "what is found"];
    return [`They differ at ${written}. ${whatDiffers(printer, command, expected, found, names)}`];
  }
  const lines: string[] = [];
  if (isAssumption && path.length > 1) {
    lines.push(`nearest assertion: ${printer.term(whole.expected, 200)}`, "It first differs here:");
  } else if (isAssumption || isGuess) lines.push(`The nearest ${isAssumption ? "assertion" : "one"} differs here:`);
  lines.push(
    `${isAssumption ? "asserted:" : "expected:"} ${wanted}`,
    `${isAssumption ? " assumed:" : "   found:"} ${written}${gist ? ` — ${gist}` : ""}`,
  );
  if (terms.op(expected) === terms.op(found) && terms.arity(expected) !== terms.arity(found)) {
    const [needed, present] = [terms.args(expected), terms.args(found)];
    const [lacking, extra] = [
      needed.find((operand) => !present.includes(operand)),
      present.find((operand) => !needed.includes(operand)),
    ];
    if (lacking !== undefined) lines.push(` missing: ${printer.term(lacking, 120)}`);
    else if (extra !== undefined) lines.push(`   extra: ${printer.term(extra, 120)}`);
  }
  // A lone symbol says little without the term around it.
  if (path.length > 1 && terms.arity(found) === 0 && !isAssumption) {
    lines.push(`  within: ${printer.term(path[path.length - 2].found, 120)}`);
  }
  return lines;
}

export function counterexampleEntries(printer: Printer, counterexample: Counterexample): string[] {
  // Which element of a declared sort a term is matters only beside another term of that sort.
  const sortOf = (value: string): string | undefined => /^(.+)#\d+$/.exec(value)?.[1];
  const sorts = counterexample.map(([, value]) => sortOf(value));
  const telling = counterexample.filter(
    (_, at) => at > SHOWN_VALUES || !sorts[at] || sorts.indexOf(sorts[at]) !== sorts.lastIndexOf(sorts[at]),
  );
  // Truth values and numbers say the most, so they come first.
  telling.sort(([, a], [, b]) => Number(sortOf(a) !== undefined) - Number(sortOf(b) !== undefined));
  const entries = telling.slice(0, SHOWN_VALUES).map(([term, value]) => `${printer.term(term, 60)} = ${value}`);
  return telling.length > SHOWN_VALUES ? [...entries, `and ${telling.length - SHOWN_VALUES} more`] : entries;
}

function linksOf(
  proof: Proof,
  command: Command | undefined,
  { related, inProblem, place }: Details,
  hasPremises: boolean,
): Link[] {
  const links: Link[] = [];
  if (related) links.push({ span: idSpan(proof, related.command), isInProblem: false, note: related.note });
  if (inProblem) links.push({ ...inProblem, isInProblem: true });
  if (!command || !hasPremises) return links;
  const atFault = place && "premise" in place ? command.premises.slice(place.premise, place.premise + 1) : [];
  const printer = new Printer(proof, command.start);
  // A packed step is another object each time that it is cited.
  const linked = [...atFault, ...command.premises.slice(0, LINKED_PREMISES - atFault.length)];
  for (const premise of new Map(linked.map((cited) => [cited.start, cited])).values()) {
    const clause = premise.clause ? `: ${printer.clause(premise.clause, 100)}` : "";
    links.push({ span: idSpan(proof, premise), isInProblem: false, note: `premise ${idOf(proof, premise)}${clause}` });
  }
  return links;
}

/** A premise with a counterexample, which is more likely than this step to be what went wrong. */
export function falsePremise({ premises }: Command): Command | undefined {
  return premises.find(({ fault }) => fault?.code === "counterexample");
}

export function explain(proof: Proof, { fault, command, isOfFile }: Finding, isAnalysed: boolean): Explanation {
  const printer = new Printer(proof, command?.start ?? 0);
  const analysis: Analysis = command && !isOfFile && isAnalysed ? analyse(proof, command, fault) : fault.details;
  const { difference, counterexample, truth } = analysis;
  const budget = difference ? 70 : 140;
  const lines = [
    difference
      ? printer.message(messageOf(printer, command, fault), budget)
      : faultText(printer, command, fault, budget),
  ];
  if (command && difference) {
    lines.push(...differenceLines(printer, command, difference, analysis.stranger !== undefined));
  }
  const culprit = command && !isOfFile && fault.severity === "invalid" ? falsePremise(command) : undefined;
  if (culprit) {
    lines.push(`The premise ${idOf(proof, culprit)} is false itself. Mend that first: this step may be right.`);
  }
  if (truth) lines.push(truth);
  const values = counterexampleEntries(printer, counterexample ?? []);
  if (values.length > 0) lines.push(`counterexample: ${values.join(", ")}`);
  const firstLine = proof.source.lineSpan(0);
  const span = command
    ? placeSpan(proof, command, fault.details.place)
    : { start: 0, end: Math.min(firstLine.end, 80) };
  return {
    span,
    text: lines.join("\n"),
    links: linksOf(proof, command, analysis, !isOfFile && fault.severity === "invalid"),
  };
}
