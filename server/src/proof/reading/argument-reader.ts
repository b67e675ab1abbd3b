import type { TermReader } from "../../smtlib/reading/term-reader";
import { Meaning } from "../../smtlib/scope";
import { extentOfBroken } from "../../syntax/recovery";
import { COLON, Token } from "../../syntax/scanner";
import { beginsSpecialForm, Word } from "../../syntax/words";
import { Op } from "../../terms/operators";
import type { Term, Terms } from "../../terms/store";
import type { Command } from "../command";
import { faultOf } from "../fault";
import type { Environment } from "../names/environment";

export const INSTANTIATION = "forall_inst";

/** Rules whose arguments are terms that their check uses. Any other rule's may be anything. */
export const RULES_WITH_ARGUMENTS = [
  "and",
  "not_or",
  "and_pos",
  "or_neg",
  "la_generic",
  INSTANTIATION,
  "resolution",
  "th_resolution",
  "strict_resolution",
];

const DEEPEST_LOOSE_LIST = 8;
/** Filled and copied, since an array that grows by itself keeps spare room. */
const ARGUMENTS: Term[] = [];

/** Reads `t`, `(:= x t)`, and for an instantiation the pairs `(x t)` of 2019. */
export function readArguments(reader: TermReader, command: Command, allowsPairs: boolean): Term[] {
  const { tokens, terms, resolver } = reader;
  const args: Term[] = [];
  tokens.open("a list of arguments");
  if (!allowsPairs) return ARGUMENTS.slice(0, reader.readAll(ARGUMENTS));
  while (!tokens.closes()) {
    const { end } = tokens;
    const token = tokens.opens() ? tokens.next() : Token.End;
    const isAssignment = token === Token.Keyword && tokens.name === Word.assignKey;
    if (!isAssignment && !(token === Token.Symbol && isPair())) {
      tokens.end = end;
      args.push(reader.read());
      continue;
    }
    const isSorted = isAssignment && tokens.opens();
    (command.extra().argumentNames ??= [])[args.length] = isAssignment ? tokens.symbol("a variable") : tokens.name;
    if (isSorted) tokens.skip(1);
    args.push(reader.read());
    tokens.close();
  }
  return args;

  /** `(x t)` is a pair where x is no function. */
  function isPair(): boolean {
    const { name } = tokens;
    if ((beginsSpecialForm(name) && !tokens.isQuoted) || resolver.operator(name) !== Op.None) return false;
    const known = resolver.known(name);
    if (known !== 0) return !resolver.isFunction(name) && terms.op(known) === Op.Symbol;
    const quantifier = instantiated(terms, command);
    return quantifier !== undefined && terms.variables(quantifier).some((variable) => terms.name(variable) === name);
  }
}

/** The quantifier that an instantiation starts with. */
export function instantiated(terms: Terms, { clause }: Command): Term | undefined {
  let term = clause?.at(0);
  while (term !== undefined && (terms.op(term) === Op.Or || terms.op(term) === Op.Not)) term = terms.arg(term, 0);
  return term !== undefined && terms.op(term) === Op.Forall ? term : undefined;
}

/** Passes over arguments that no check uses. Unknown words are tolerated, but names made there count. */
export function skipArguments(reader: TermReader, environment: Environment, depth: number = 0): void {
  const { tokens } = reader;
  tokens.open("a list of arguments");
  while (!tokens.closes()) {
    const start = tokens.end;
    const isList = tokens.lookAhead() === Token.Open;
    tokens.skip(0, environment.uses);
    const { end, limit } = tokens;
    if (!isList || !holdsKeyword(reader, start, end)) continue;
    tokens.end = start;
    if (faultOf(() => reader.read())) {
      reader.reset();
      tokens.end = start;
      if (depth < DEEPEST_LOOSE_LIST) skipArguments(reader, environment, depth + 1);
      tokens.limit = end;
      for (const name of extentOfBroken(tokens, start).named) {
        if (!environment.symbol(name)) environment.declare(name, start - tokens.origin, Meaning.Broken, 0);
      }
      tokens.limit = limit;
    }
    tokens.end = end;
  }
}

function holdsKeyword({ tokens }: TermReader, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (tokens.codes[at] === COLON) return true;
  return false;
}
