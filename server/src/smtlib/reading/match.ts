// Reads a `match` as what it abbreviates: `ite` on testers, and `let` of selectors.
import type { Name } from "../../syntax/names";
import { Word } from "../../syntax/words";
import { say } from "../../terms/message";
import { Op } from "../../terms/operators";
import { isNumeric, REAL, SortKind } from "../../terms/sorts";
import { TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import type { Constructor, Scope } from "../scope";
import { wrongArity, wrongSort } from "../sorting/sort-errors";
import { constructorsOf, testerOf } from "../theories/datatypes";
import type { Tokens } from "../tokens";
import { type Locals, refuseRepeats } from "./locals";

/** What a `match` needs of the term reader. */
interface Reader {
  readonly tokens: Tokens;
  readonly scope: Scope;
  readonly locals: Locals;
  read(): Term;
}

interface Pattern {
  /** Undefined for a variable, which fits every value. */
  tested: Constructor | undefined;
  variables: Term[];
  values: Term[];
}

/** A lone symbol is a constructor only if the subject's datatype has one of that name that takes nothing. */
function readPattern(
  { tokens, scope: { terms } }: Reader,
  subject: Term,
  constructors: ReadonlyMap<Name, Constructor>,
): Pattern {
  const pattern: Pattern = { tested: undefined, variables: [], values: [] };
  const bind = (name: Name, value: Term): void => {
    if (name === Word.indexed && !tokens.isQuoted) return;
    pattern.variables.push(terms.symbol(name, terms.sort(value)));
    pattern.values.push(value);
  };
  const hasFields = tokens.opens();
  const name = tokens.symbol("a pattern");
  const { offset } = tokens;
  const constructor = name === Word.indexed && !tokens.isQuoted ? undefined : constructors.get(name);
  if (!hasFields && constructor?.selectors.length !== 0) {
    bind(name, subject);
    return pattern;
  }
  if (!constructor) {
    throw tokens.error(
      "wrong-sort",
      say`\`${tokens.text()}\` is not a constructor of ${terms.sorts.show(terms.sort(subject))}.`,
    );
  }
  const { symbol, selectors } = constructor;
  let given = 0;
  for (; hasFields && !tokens.closes(); given++) {
    const variable = tokens.symbol("a variable");
    if (given < selectors.length) bind(variable, terms.make(Op.Apply, [selectors[given], subject]));
  }
  if (given !== selectors.length) throw wrongArity(say`${symbol}`, selectors.length, selectors.length, given, offset);
  refuseRepeats(terms, pattern.variables, offset);
  return { ...pattern, tested: constructor };
}

/** Reads on from just after the keyword. */
export function readMatch(reader: Reader, offset: number): Term {
  const { tokens, scope, locals } = reader;
  const { terms } = scope;
  const subject = reader.read();
  const sort = terms.sort(subject);
  const constructors = new Map(constructorsOf(scope, sort).map((each) => [terms.name(each.symbol), each]));
  if (constructors.size === 0) {
    if (terms.sorts.kind(sort) < SortKind.Theory) {
      throw wrongSort(terms, subject, "of a datatype", say`The subject of match`, offset, 1);
    }
    throw tokens.error("unknown-operator", say`The constructors of the sort of ${subject} are not known here.`, offset);
  }
  const cases: { tested: Constructor | undefined; body: Term }[] = [];
  tokens.open("a list of cases");
  do {
    tokens.open("a case");
    const { tested, variables, values } = readPattern(reader, subject, constructors);
    for (const variable of variables) locals.bind(variable);
    const body = reader.read();
    locals.unbind(variables.length);
    const first = terms.sort(cases.at(0)?.body ?? body);
    if (!terms.sorts.mayFit(terms.sort(body), isNumeric(first) ? REAL : first)) {
      throw wrongSort(terms, body, first, say`Each case of match`, offset);
    }
    tokens.close();
    cases.push({ tested, body: terms.bind(Op.Let, [...variables, ...values], body) });
  } while (!tokens.closes());
  tokens.close();

  const covered = new Set(cases.map(({ tested }) => tested));
  const missing = covered.has(undefined) ? undefined : [...constructors.values()].find((each) => !covered.has(each));
  if (missing) throw tokens.error("syntax", say`This match has no case for ${missing.symbol}.`, offset);
  const test = (tested: Constructor | undefined): Term =>
    tested ? terms.make(Op.Apply, [testerOf(terms, tested.symbol, sort), subject]) : TRUE;
  return cases
    .slice(0, -1)
    .reduceRight(
      (otherwise, { tested, body }) => terms.make(Op.Ite, [test(tested), body, otherwise]),
      cases[cases.length - 1].body,
    );
}
