// The commands that introduce symbols and sorts. Each reader starts after the keyword and takes the `)`.
import { range } from "../syntax/arrays";
import { Limits } from "../syntax/limits";
import type { Name } from "../syntax/names";
import { CLOSE } from "../syntax/scanner";
import { Word } from "../syntax/words";
import { Op } from "../terms/operators";
import { type Sort, SortKind, UNKNOWN } from "../terms/sorts";
import type { Term } from "../terms/store";
import { say } from "./fault";
import { testerOf } from "./identifiers";
import { SELECTORS } from "./match";
import { Meaning } from "./names/definitions";
import type { TermReader } from "./term-reader";

export interface Signature {
  name: Name;
  offset: number;
  symbol: Term;
  parameters: Term[];
  result: Sort;
}

/** Returns false if the keyword begins no declaration. */
export function readDeclaration(reader: TermReader, keyword: Name): boolean {
  const text = reader.terms.names.text(keyword);
  if (keyword === Word.declareFun || keyword === Word.declareConst) {
    declareFunction(reader, keyword === Word.declareFun);
  } else if (keyword === Word.declareSort) declareSort(reader);
  else if (keyword === Word.defineSort) defineSort(reader);
  else if (text === "declare-datatype") readConstructors(reader, declareDatatype(reader, false));
  else if (text === "declare-datatypes" || text === "declare-codatatypes") declareDatatypes(reader);
  else return false;
  reader.tokens.close();
  return true;
}

/** Reads `f ((x S) …) T`. */
export function readSignature(reader: TermReader): Signature {
  const { tokens, terms } = reader;
  const name = tokens.symbol("a name");
  const { offset } = tokens;
  const parameters = reader.readSortedVariables();
  reader.atoms.unbind(parameters.length);
  const result = reader.sorts.read();
  const symbol = terms.symbol(
    name,
    terms.sorts.function(
      parameters.map((parameter) => terms.sort(parameter)),
      result,
    ),
  );
  return { name, offset, symbol, parameters, result };
}

/** Reads the body of a definition, and returns it as a `lambda` if there are parameters. */
export function readBody(reader: TermReader, { parameters, result }: Signature): Term {
  for (const parameter of parameters) reader.atoms.bind(parameter);
  const body = reader.readOfSort(result, "The body of the definition");
  reader.atoms.unbind(parameters.length);
  return reader.terms.bind(Op.Lambda, parameters, body);
}

function declareFunction({ tokens, terms, sorts, environment }: TermReader, hasParameters: boolean): void {
  const name = tokens.symbol("a name");
  const { offset } = tokens;
  const parameters: Sort[] = [];
  if (hasParameters) {
    tokens.open("a list of sorts");
    while (!tokens.closes()) parameters.push(sorts.read());
  }
  environment.define(
    name,
    offset,
    Meaning.Declared,
    terms.symbol(name, terms.sorts.function(parameters, sorts.read())),
  );
}

function introduceSort(
  { tokens, terms, sorts, environment }: TermReader,
  name: Name,
  offset: number,
  arity: number,
  kind: SortKind,
): Sort {
  if (arity > Limits.sortDepth) {
    throw tokens.fault("limit", say`A sort may have ${String(Limits.sortDepth)} parameters at most.`);
  }
  const text = terms.names.text(name);
  environment.define(
    name,
    offset,
    Meaning.Sort,
    terms.sorts.make(
      kind,
      text,
      range(arity).map((at) => sorts.placeholder(at)),
    ),
    arity,
  );
  // The parameters of a datatype's functions are not tracked.
  return terms.sorts.make(
    kind,
    text,
    range(arity).map(() => UNKNOWN),
  );
}

function declareSort(reader: TermReader): void {
  const { tokens } = reader;
  const name = tokens.symbol("a name");
  const { offset } = tokens;
  introduceSort(reader, name, offset, tokens.peek() === CLOSE ? 0 : tokens.numeral(), SortKind.Declared);
}

function defineSort({ tokens, sorts, environment }: TermReader): void {
  const name = tokens.symbol("a name");
  const { offset } = tokens;
  let arity = 0;
  tokens.open("a list of parameters");
  while (!tokens.closes()) sorts.parameters.set(tokens.symbol("a parameter"), sorts.placeholder(arity++));
  environment.define(name, offset, Meaning.Sort, sorts.read(), arity);
  sorts.parameters.clear();
}

function declareDatatype(reader: TermReader, hasArity: boolean): Sort {
  const { tokens } = reader;
  const name = tokens.symbol("a name");
  const { offset, end } = tokens;
  if (hasArity) return introduceSort(reader, name, offset, tokens.numeral(), SortKind.Foreign);
  tokens.open("a list of constructors");
  const arity = readParameters(reader);
  tokens.end = end;
  return introduceSort(reader, name, offset, arity, SortKind.Foreign);
}

function declareDatatypes(reader: TermReader): void {
  const { tokens } = reader;
  const datatypes: Sort[] = [];
  tokens.open("a list of datatypes");
  while (!tokens.closes()) {
    tokens.open("a name and its arity");
    datatypes.push(declareDatatype(reader, true));
    tokens.close();
  }
  tokens.open("the constructors of each datatype");
  for (const datatype of datatypes) readConstructors(reader, datatype);
  tokens.close();
}

/** Reads `par (T …) (` if it is next, and returns the number of parameters. */
function readParameters({ tokens, sorts }: TermReader): number {
  sorts.parameters.clear();
  if (tokens.peek() !== "p".charCodeAt(0)) return 0;
  tokens.symbol("`par`");
  tokens.open("a list of parameters");
  while (!tokens.closes()) sorts.parameters.set(tokens.symbol("a parameter"), UNKNOWN);
  tokens.open("a list of constructors");
  return sorts.parameters.size;
}

function readConstructors(reader: TermReader, datatype: Sort): void {
  const { tokens, terms, sorts, environment } = reader;
  const introduce = (name: Name, offset: number, sort: Sort): Term => {
    const symbol = terms.symbol(name, sort, Op.Foreign);
    environment.define(name, offset, Meaning.Declared, symbol);
    return symbol;
  };
  tokens.open("a list of constructors");
  const isParametric = readParameters(reader) > 0;
  while (!tokens.closes()) {
    tokens.open("a constructor");
    const name = tokens.symbol("a constructor");
    const { offset } = tokens;
    const fields: Sort[] = [];
    const selectors: Term[] = [];
    while (!tokens.closes()) {
      tokens.open("a selector and its sort");
      const selector = tokens.symbol("a selector");
      const selectorOffset = tokens.offset;
      fields.push(sorts.read());
      selectors.push(introduce(selector, selectorOffset, terms.sorts.function([datatype], fields[fields.length - 1])));
      tokens.close();
    }
    terms.cached(SELECTORS).set(introduce(name, offset, terms.sorts.function(fields, datatype)), selectors);
    const text = terms.names.text(name);
    environment.define(terms.names.of(`is-${text}`), offset, Meaning.Declared, testerOf(terms, text));
  }
  if (isParametric) tokens.close();
  sorts.parameters.clear();
}
