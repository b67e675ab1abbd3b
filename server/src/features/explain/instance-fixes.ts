// Guesses for a step that has one term in place of another: a wrong argument of an instantiation, or a wrong Skolem.
import type { Command } from "../../proof/command";
import { instantiated, INSTANTIATION } from "../../proof/reading/argument-reader";
import type { Replay } from "../../replay/replay";
import { addTo, unique } from "../../syntax/arrays";
import { Budget } from "../../terms/budget";
import { Op } from "../../terms/operators";
import type { Term, Terms } from "../../terms/store";
import { occurrencesIn } from "../navigate/occurrences";
import { Printer, ruleOf } from "../show";
import { treeOf } from "../spans";
import type { StepText } from "./step-text";
import { type Fix, holdsWith } from "./trial";
import { confusedSkolems } from "./wording";

const MATCHED_PAIRS = 50_000;
const MOST_COMBINATIONS = 64;
const MOST_PLACES = 16;

/** What stands in the instance wherever each variable stands in the body. An equality may be either way round. */
function valuesInPlaceOf(terms: Terms, quantifier: Term, instance: Term): Map<Term, Term[]> {
  const variables = new Set(terms.variables(quantifier));
  const values = new Map<Term, Term[]>();
  const seen = new Set<string>();
  const budget = new Budget(MATCHED_PAIRS);
  const pairs = [[terms.body(quantifier), instance]];
  for (const [pattern, found] of pairs) {
    budget.spend(1 + terms.arity(pattern));
    if (seen.size === seen.add(`${pattern} ${found}`).size) continue;
    if (variables.has(pattern)) addTo(values, pattern, found);
    else if (terms.is(found, terms.op(pattern), terms.arity(pattern))) {
      const parts = terms.args(found);
      terms.args(pattern).forEach((part, at) => pairs.push([part, parts[at]]));
      if (terms.is(pattern, Op.Equal, 2)) terms.args(pattern).forEach((part, at) => pairs.push([part, parts[1 - at]]));
    }
  }
  return values;
}

/** The arguments that give the instance as it is written, so that the steps which cite it stay right. */
export function* instanceArguments(replay: Replay, command: Command, text: StepText): Generator<Fix> {
  const { proof } = replay;
  const { terms } = proof;
  const { clause = [], args } = command;
  const quantifier = ruleOf(proof, command) === INSTANTIATION ? instantiated(terms, command) : undefined;
  const instance = clause.length === 1 ? terms.args(clause[0]).at(1) : clause.at(1);
  if (quantifier === undefined || instance === undefined) return;
  const values = valuesInPlaceOf(terms, quantifier, instance);
  const variables = terms.variables(quantifier);
  const isOneEach = args.length === variables.length;
  // Otherwise the list is written anew, in the order of the variables.
  const extras = isOneEach ? command.extras : undefined;
  const variableOf = (at: number): Term =>
    variables.find((variable) => terms.name(variable) === extras?.argumentNames?.[at]) ?? variables[at];
  let combinations: Term[][] = [[]];
  for (const at of variables.keys()) {
    const candidates = unique([...(values.get(variableOf(at)) ?? []), ...(isOneEach ? [args[at]] : [])]);
    combinations = combinations
      .flatMap((chosen) => candidates.map((value) => [...chosen, value]))
      .slice(0, MOST_COMBINATIONS);
  }
  const right = combinations.find((chosen) => holdsWith(replay, command, { args: chosen, extras }));
  const changes = right && text.setArgumentValues(right);
  if (!changes) return;
  const printer = new Printer(proof, command.start);
  const wanted = right.filter((value, at) => !isOneEach || value !== args[at]);
  const wrong = args.filter((value, at) => isOneEach && value !== right[at]);
  const listed = (some: Term[]): string =>
    some
      .slice(0, 4)
      .map((value) => printer.term(value, 40))
      .join(", ") + (some.length > 4 ? ", …" : "");
  yield { title: `Instantiate with ${listed(wanted)}${isOneEach ? ` in place of ${listed(wrong)}` : ""}`, changes };
}

/** Changes only the word, so that the names which the clause gives to the terms around it stay. */
export function* rightSkolem({ proof }: Replay, command: Command): Generator<Fix> {
  const printer = new Printer(proof, command.start);
  const skolems = command.fault && confusedSkolems(printer, command.fault);
  if (!skolems) return;
  const clause = treeOf(proof, command).children[2];
  const text = printer.nameOf(skolems.expected) as string;
  const changes = [...occurrencesIn(proof, command)]
    .filter((word) => word.is === "name" && !word.declares && word.definition.value === skolems.found)
    .filter(({ node }) => node.end <= clause.end)
    .map(({ node }) => ({ span: node, text }));
  const title = `Write ${text} in place of ${printer.nameOf(skolems.found)} in the clause`;
  for (const change of changes.slice(0, MOST_PLACES)) yield { title, changes: [change] };
  if (changes.length > 1) yield { title, changes };
}
