import type { Name } from "../../syntax/names";
import { OPEN, Token } from "../../syntax/scanner";
import { Word } from "../../syntax/words";
import { say } from "../../terms/message";
import { Op } from "../../terms/operators";
import { type Sort, SortKind } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import type { TermReader } from "../reading/term-reader";
import { type Constructor, Meaning } from "../scope";
import { wrongArity } from "../sorting/sort-errors";
import { introduceSort } from "./new-sort";
import { refuseEmpty } from "./well-founded";

interface Datatype {
  sort: Sort;
  offset: number;
  constructors: Constructor[];
}

function introduce({ scope }: TermReader, name: Name, offset: number, arity: number): Datatype {
  const constructors: Constructor[] = [];
  return { sort: introduceSort(scope, SortKind.Datatype, name, offset, arity, { constructors }), offset, constructors };
}

export function declareDatatype(reader: TermReader): void {
  const { tokens } = reader;
  const name = tokens.newSymbol("a name");
  const { offset } = tokens;
  const arity = openConstructors(reader);
  const datatype = introduce(reader, name, offset, arity);
  readConstructors(reader, datatype);
  refuseEmpty(reader.scope, [datatype]);
}

export function declareDatatypes(reader: TermReader): void {
  refuseEmpty(reader.scope, readDatatypes(reader));
}

/** Their values may be infinite, so none is empty. */
export function declareCodatatypes(reader: TermReader): void {
  readDatatypes(reader);
}

function readDatatypes(reader: TermReader): Datatype[] {
  const { tokens, terms } = reader;
  const datatypes: Datatype[] = [];
  tokens.open("a list of datatypes");
  do {
    tokens.open("a name and its arity");
    const name = tokens.newSymbol("a name");
    const { offset } = tokens;
    datatypes.push(introduce(reader, name, offset, tokens.numeral()));
    tokens.close();
  } while (!tokens.closes());
  tokens.open("the constructors of each datatype");
  for (const datatype of datatypes) {
    const { name, parameters } = terms.sorts.shapes[datatype.sort];
    const arity = openConstructors(reader);
    if (arity !== parameters.length) {
      throw wrongArity(say`The sort \`${name}\``, parameters.length, parameters.length, arity, tokens.offset);
    }
    readConstructors(reader, datatype);
  }
  tokens.close();
  return datatypes;
}

/** Reads `(` or `(par (T …) (`, and returns the number of parameters. */
function openConstructors({ tokens, sorts }: TermReader): number {
  tokens.open("a list of constructors");
  if (tokens.peek() === OPEN) return 0;
  if (tokens.nextWord() !== Word.par) throw tokens.unexpected(Token.Symbol, "`par`, or a constructor in parentheses");
  const arity = sorts.readParameters();
  tokens.open("a list of constructors");
  return arity;
}

function readConstructors({ tokens, terms, sorts, scope }: TermReader, { sort, constructors }: Datatype): void {
  const taken = { constructor: new Set<Name>(), selector: new Set<Name>() };
  const open = (role: keyof typeof taken): ((declared: Sort) => Term) => {
    tokens.open(`a ${role}`);
    const name = tokens.newSymbol(`a ${role}`);
    const { offset } = tokens;
    if (taken[role].has(name)) {
      throw tokens.error("syntax", say`The datatype has a second ${role} \`${tokens.text()}\`.`);
    }
    taken[role].add(name);
    return (declared) => {
      const symbol = terms.symbol(name, declared, Op.Foreign);
      scope.declare(name, offset, Meaning.Declared, symbol);
      return symbol;
    };
  };
  do {
    const declareConstructor = open("constructor");
    const fields: Sort[] = [];
    const selectors: Term[] = [];
    while (!tokens.closes()) {
      const declareSelector = open("selector");
      fields.push(sorts.read());
      selectors.push(declareSelector(terms.sorts.function([sort], fields[fields.length - 1])));
      tokens.close();
    }
    constructors.push({ symbol: declareConstructor(terms.sorts.function(fields, sort)), selectors });
  } while (!tokens.closes());
  if (sorts.parameters.size > 0) tokens.close();
  sorts.parameters.clear();
}
