// Chooses among the declarations of one name, by the sorts of the arguments.
import { say } from "../../terms/message";
import { Op } from "../../terms/operators";
import { BOOL, Involves, type Sort } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { ReadError } from "../read-error";
import { type Instance, instanceFor, type Use } from "../sorting/instances";

function suitable(terms: Terms, symbols: readonly Term[], use: Use): { symbol: Term; instance: Instance }[] {
  const all = symbols.flatMap((symbol) => {
    const instance = instanceFor(terms.sorts, terms.sort(symbol), use);
    return instance ? [{ symbol, instance }] : [];
  });
  // A function that is given nothing is the last thing that a bare name means.
  const complete = all.filter(({ symbol }) => terms.sorts.domain(terms.sort(symbol)).length === use.args.length);
  const fitting = complete.length > 0 ? complete : all;
  const exact = fitting.filter(({ instance }) => instance.isExact);
  return exact.length > 0 ? exact : fitting;
}

function isSettled(choices: readonly { instance: Instance }[]): boolean {
  return choices.length === 1 && choices[0].instance.isDetermined;
}

/** The one instance of the symbols that suits the use; undefined if none does. It throws where several do. */
export function chooseOverload(terms: Terms, symbols: readonly Term[], use: Use, offset: number): Term | undefined {
  const name = terms.name(symbols[0]);
  const isGuessed = (sort: Sort): boolean => terms.sorts.involves(sort, Involves.Guess);
  const sortsInvolved = [...use.args, use.result ?? BOOL, ...symbols.map((symbol) => terms.sort(symbol))];
  if (sortsInvolved.some(isGuessed)) return terms.unknown(name);
  const choices = suitable(terms, symbols, use);
  if (choices.length === 0) return undefined;
  if (!isSettled(choices)) {
    const written = terms.names.written(name);
    const message = say`\`${written}\` could have more than one sort here. \`(as ${written} Sort)\` would say which.`;
    throw new ReadError("unknown-operator", message, offset);
  }
  const [{ symbol, instance }] = choices;
  const chosen = terms.symbol(name, instance.sort, terms.op(symbol) === Op.Symbol ? Op.Symbol : Op.Foreign);
  if (use.result !== undefined && !isSettled(suitable(terms, symbols, { ...use, result: undefined }))) {
    terms.qualified.add(chosen);
  }
  return chosen;
}
