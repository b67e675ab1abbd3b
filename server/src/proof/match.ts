import { Limits } from "../syntax/limits";
import { Op } from "../terms/operators";
import { StoreCache, type Term, type Terms } from "../terms/store";
import type { Atoms } from "./atoms";
import { say } from "./fault";
import { testerOf } from "./identifiers";
import type { Tokens } from "./tokens";

/** The selectors of each datatype constructor. */
export const SELECTORS = new StoreCache(() => new Map<Term, Term[]>());

/** Reads the rest of a `match` as what it abbreviates: `ite` on testers, and `let` of selectors. */
export function readMatch(reader: { tokens: Tokens; terms: Terms; atoms: Atoms; nesting: number; read(): Term }): Term {
  const { tokens, terms, atoms } = reader;
  if (++reader.nesting > Limits.sortDepth) {
    throw tokens.fault("limit", say`match may be nested ${String(Limits.sortDepth)} deep at most.`);
  }
  const subject = reader.read();
  const cases: { test: Term; body: Term }[] = [];
  tokens.open("a list of cases");
  do {
    tokens.open("a case");
    const hasFields = tokens.opens();
    const name = tokens.symbol("a pattern");
    const selectors = terms.cached(SELECTORS).get(atoms.known(name));
    if (hasFields && !selectors) throw tokens.fault("unknown-symbol", say`\`${tokens.text()}\` is not a constructor.`);
    const values = selectors ? selectors.map((selector) => terms.make(Op.Apply, [selector, subject])) : [subject];
    const variables = values.map((value) =>
      terms.symbol(selectors ? tokens.symbol("a variable") : name, terms.sort(value)),
    );
    if (hasFields) tokens.close();
    for (const variable of variables) atoms.bind(variable);
    const body = reader.read();
    atoms.unbind(variables.length);
    tokens.close();
    cases.push({
      test: selectors ? terms.make(Op.Apply, [testerOf(terms, terms.names.text(name)), subject]) : terms.boolean(true),
      body: terms.bind(Op.Let, [...variables, ...values], body),
    });
  } while (!tokens.closes());
  tokens.close();
  reader.nesting--;
  const last = cases[cases.length - 1].body;
  return cases
    .slice(0, -1)
    .reduceRight((otherwise, { test, body }) => terms.make(Op.Ite, [test, body, otherwise]), last);
}
