import { attempted } from "../../smtlib/read-error";
import type { TermReader } from "../../smtlib/reading/term-reader";
import { ObjectTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { Token } from "../../syntax/scanner";
import { Word } from "../../syntax/words";
import { withinBudget } from "../../terms/budget";
import { say } from "../../terms/message";
import { Op } from "../../terms/operators";
import { BOOL } from "../../terms/sorts";
import { FALSE, Has } from "../../terms/store";
import { expand } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { type Command, Flag } from "../command";

/** Reads `(cl …)`, also inside the `let`s with which cvc5 1.0 shares terms. */
export class ClauseReader {
  /** Most clauses have one literal, and most of those recur; they share one array. */
  private readonly units = new ObjectTable<readonly Term[]>();
  private readonly literals: Term[] = [];

  constructor(private readonly reader: TermReader) {}

  read(command: Command): readonly Term[] {
    if (this.open() === Word.cl) return this.readLiterals();
    command.flags |= Flag.LetAroundClause;
    return this.readInsideLets();
  }

  unit(literal: Term): readonly Term[] {
    let clause = this.units.get(literal);
    if (!clause) this.units.set(literal, (clause = [literal]));
    return clause;
  }

  private open(): Name {
    const { tokens } = this.reader;
    tokens.open("a clause, `(cl …)`");
    const token = tokens.next();
    if (token === Token.Symbol && (tokens.name === Word.cl || tokens.name === Word.let) && !tokens.isQuoted) {
      return tokens.name;
    }
    throw tokens.unexpected(token, "`cl`");
  }

  private readLiterals(): readonly Term[] {
    const { reader, literals } = this;
    const size = reader.readAll(literals, BOOL, "A literal");
    return size === 1 ? this.unit(literals[0]) : literals.slice(0, size);
  }

  /** cvc5 moves a term out of a `choice` even where it has the bound variable. Only such a term is shared as text. */
  private readInsideLets(): readonly Term[] {
    const { tokens, terms, locals } = this.reader;
    const chosen = this.choiceVariables();
    const lets: [Term, Term][][] = [];
    do {
      for (const variable of chosen) locals.bind(variable);
      const bindings = this.readBindings();
      locals.unbind(chosen.length);
      lets.push(
        bindings.flatMap(([name, value]): [Term, Term][] => {
          const isText = chosen.some((variable) => occursFree(terms, variable, value));
          const variable = terms.symbol(name, terms.sort(value));
          locals.abbreviate(name, isText ? value : variable);
          return isText ? [] : [[variable, value]];
        }),
      );
    } while (this.open() === Word.let);
    const literals = this.readLiterals();
    locals.unbind();
    lets.forEach(() => tokens.close());
    const insideLets = (term: Term): Term =>
      lets.reduceRight(
        (body, pairs) =>
          terms.bind(Op.Let, [...pairs.map(([variable]) => variable), ...pairs.map(([, value]) => value)], body),
        term,
      );
    const whole = insideLets(terms.make(Op.Or, [FALSE, ...literals]));
    // Expanding could drop the guess that let an ill-sorted literal through.
    if (this.reader.checksSorts && terms.has(whole, Has.Guess)) return literals.map(insideLets);
    const expanded = withinBudget(() => expand(terms, whole));
    if (expanded === undefined) {
      throw tokens.error("limit", say`The \`let\` around this clause is too large to expand.`, 0);
    }
    return terms.args(expanded).slice(1);
  }

  private readBindings(): [Name, Term][] {
    const { reader } = this;
    const { tokens } = reader;
    const bindings: [Name, Term][] = [];
    tokens.open("a list of bindings");
    do {
      tokens.open("a binding such as `(x 1)`");
      bindings.push([tokens.newSymbol("a variable"), reader.read()]);
      tokens.close();
    } while (!tokens.closes());
    return bindings;
  }

  /** The variables that a `choice` binds in the rest of the clause, but for those whose names mean something here. */
  private choiceVariables(): Term[] {
    const { tokens, terms, sorts, resolver } = this.reader;
    const { end } = tokens;
    tokens.skip(1);
    const last = tokens.end;
    const variables = new Set<Term>();
    for (tokens.end = end; tokens.end < last;) {
      if (tokens.nextWord() !== Word.choice || !tokens.opens() || !tokens.opens()) continue;
      const name = tokens.symbol("a variable");
      const variable = attempted(() => terms.symbol(name, sorts.read()));
      if (typeof variable === "number" && resolver.known(name) === 0) variables.add(variable);
    }
    tokens.end = end;
    return [...variables];
  }
}
