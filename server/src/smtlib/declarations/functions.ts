// The parts of a function's definition.
import type { Name } from "../../syntax/names";
import { Op } from "../../terms/operators";
import type { Sort } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import { refuseRepeats } from "../reading/locals";
import type { TermReader } from "../reading/term-reader";

export interface FunctionHead {
  name: Name;
  offset: number;
  symbol: Term;
  parameters: Term[];
  result: Sort;
}

/** Reads `f ((x S) …) T`, or for a constant `c T`. */
export function readFunctionHead(reader: TermReader, hasParameters: boolean = true): FunctionHead {
  const { tokens, terms } = reader;
  const name = tokens.newSymbol("a name");
  const { offset } = tokens;
  const parameters = hasParameters ? reader.readSortedVariables() : [];
  reader.locals.unbind(parameters.length);
  refuseRepeats(terms, parameters, offset);
  const result = reader.sorts.read();
  const sort = terms.sorts.function(
    parameters.map((parameter) => terms.sort(parameter)),
    result,
  );
  return { name, offset, symbol: terms.symbol(name, sort), parameters, result };
}

/** Reads the body of a definition, and returns it as a `lambda` if there are parameters. */
export function readFunctionBody(reader: TermReader, { parameters, result }: FunctionHead): Term {
  for (const parameter of parameters) reader.locals.bind(parameter);
  const body = reader.readOfSort(result, "The body of the definition");
  reader.locals.unbind(parameters.length);
  return reader.terms.bind(Op.Lambda, parameters, body);
}
