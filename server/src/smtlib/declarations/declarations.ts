// The commands that declare symbols and sorts. Each reader starts after the keyword, and stops before the `)`.
import { CLOSE } from "../../syntax/scanner";
import { type Sort, SortKind } from "../../terms/sorts";
import type { TermReader } from "../reading/term-reader";
import { Meaning } from "../scope";
import { declareCodatatypes, declareDatatype, declareDatatypes } from "./datatypes";
import { introduceSort } from "./new-sort";

export const DECLARATIONS: ReadonlyMap<string, (reader: TermReader) => void> = new Map(
  Object.entries({
    "declare-fun": (reader: TermReader) => declareFunction(reader, true),
    "declare-const": (reader: TermReader) => declareFunction(reader, false),
    "declare-sort": declareSort,
    "declare-sort-parameter": declareSortParameter,
    "define-sort": defineSort,
    "declare-datatype": declareDatatype,
    "declare-datatypes": declareDatatypes,
    "declare-codatatypes": declareCodatatypes,
  }),
);

function declareFunction({ tokens, terms, sorts, scope }: TermReader, hasParameters: boolean): void {
  const name = tokens.newSymbol("a name");
  const { offset } = tokens;
  const parameters: Sort[] = [];
  if (hasParameters) {
    tokens.open("a list of sorts");
    while (!tokens.closes()) parameters.push(sorts.read());
  }
  scope.declare(name, offset, Meaning.Declared, terms.symbol(name, terms.sorts.function(parameters, sorts.read())));
}

function declareSort({ tokens, scope }: TermReader): void {
  const name = tokens.newSymbol("a name");
  const { offset } = tokens;
  introduceSort(scope, SortKind.Declared, name, offset, tokens.peek() === CLOSE ? 0 : tokens.numeral());
}

function declareSortParameter({ tokens, scope }: TermReader): void {
  const name = tokens.newSymbol("a name");
  introduceSort(scope, SortKind.Parameter, name, tokens.offset, 0);
}

function defineSort({ tokens, sorts, scope }: TermReader): void {
  const name = tokens.newSymbol("a name");
  const { offset } = tokens;
  const arity = sorts.readParameters();
  scope.declare(name, offset, Meaning.Sort, sorts.read(), arity);
  sorts.parameters.clear();
}
