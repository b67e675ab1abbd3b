import { IntTable } from "../syntax/arrays";
import { Limits } from "../syntax/limits";
import type { Name } from "../syntax/names";
import { Op, OPERATOR_BY_NAME } from "../terms/operators";
import { parseRational } from "../terms/rational";
import { REAL, type Sort, UNKNOWN } from "../terms/sorts";
import type { Term, Terms } from "../terms/store";
import { type Fault, say, unchecked } from "./fault";
import { Meaning } from "./names/definitions";
import { type Environment, Undeclared } from "./names/environment";
import { checkWidth } from "./sort-check";
import { theorySymbolSort } from "./theories";
import type { Tokens } from "./tokens";

/** Gives a term for each symbol and literal that the term reader meets. */
export class Atoms {
  /** The sort of an undeclared symbol, when there is no problem. */
  inferredSort: (name: Name) => Sort | undefined = () => UNKNOWN;
  unlistedSort: (name: Name) => Sort | undefined = () => undefined;
  private readonly terms: Terms;
  private readonly locals = new IntTable();
  /** Pairs of a name and what it meant before it was bound. */
  private readonly hidden: number[] = [];
  private readonly literals = new IntTable();
  /** The scanner takes `-1` for a symbol. */
  private readonly negatives = new IntTable();
  private readonly operators = new IntTable();

  constructor(
    private readonly tokens: Tokens,
    private readonly environment: Environment,
  ) {
    this.terms = environment.terms;
    for (const [name, op] of OPERATOR_BY_NAME) this.operators.set(this.terms.names.of(name), op);
  }

  operator(name: Name): Op {
    return this.operators.get(name);
  }

  bind(variable: Term): void {
    const name = this.terms.name(variable);
    this.hidden.push(name, this.locals.get(name));
    this.locals.set(name, variable);
  }

  unbind(count: number = this.hidden.length / 2): void {
    for (let left = count; left > 0; left--) {
      const before = this.hidden.pop() as Term;
      this.locals.set(this.hidden.pop() as Name, before);
    }
  }

  /** What a binder, the context or a definition makes of the name; zero if nothing. */
  known(name: Name): Term {
    const { environment } = this;
    const local = this.locals.get(name);
    if (local !== 0) return local;
    const binding = environment.frame.scope && environment.frame.named(name);
    if (binding) return binding.variable;
    const definition = environment.symbol(name);
    if (definition === undefined) return 0;
    if (definition.meaning === Meaning.Broken) throw this.brokenDependency(name);
    return definition.value;
  }

  /** Whether the name is a `define-fun` of the proof, to be unfolded where it is applied. */
  isMacro(name: Name): boolean {
    return this.locals.get(name) === 0 && this.environment.symbol(name)?.meaning === Meaning.Defined;
  }

  /** A negative number, a theory's symbol, or one whose sort is inferred; zero if none of these. */
  undeclared(name: Name, isApplied: boolean): Term {
    const { terms, environment } = this;
    const text = terms.names.text(name);
    if (/^-\d/.test(text)) {
      this.negatives.set(name, this.literal(name));
      return this.negatives.get(name);
    }
    const infers = environment.undeclared === Undeclared.Infer && !/^@p_\d/.test(text);
    // With no problem to tell, a short name such as `exp` is more likely the user's than a theory's.
    const theorySort = infers && /^\w+$/.test(text) ? undefined : theorySymbolSort(terms.sorts, text, isApplied);
    if (theorySort !== undefined) return terms.symbol(name, theorySort, Op.Foreign);
    if (environment.undeclared === Undeclared.Foreign) environment.foreignNames.add(name);
    if (environment.foreignNames.has(name)) return terms.symbol(name, UNKNOWN, Op.Foreign);
    const sort = infers ? this.inferredSort(name) : undefined;
    return sort === undefined ? 0 : terms.symbol(name, sort);
  }

  symbol(name: Name, isApplied: boolean): Term {
    return this.known(name) || this.negatives.get(name) || this.undeclared(name, isApplied) || this.unlisted(name);
  }

  literal(name: Name): Term {
    let term = this.literals.get(name);
    if (term === 0) this.literals.set(name, (term = this.parseLiteral(this.terms.names.text(name))));
    return term;
  }

  private parseLiteral(text: string): Term {
    const { terms, tokens } = this;
    if (text.length > Limits.numeralDigits) {
      throw tokens.fault("limit", say`A number may have ${String(Limits.numeralDigits)} digits at most.`);
    }
    if (/^#(b[01]+|x[\da-fA-F]+)$/.test(text)) {
      const width = (text.length - 2) * (text[1] === "x" ? 4 : 1);
      checkWidth(width, tokens.offset);
      return terms.bitVector(BigInt(`0${text.slice(1)}`), width);
    }
    // A literal of a finite field.
    if (/^#f\d+m\d+$/.test(text)) return terms.symbol(terms.names.of(text), UNKNOWN, Op.Foreign);
    const value = parseRational(text);
    if (value === undefined) {
      throw tokens.fault("syntax", say`\`${tokens.text()}\` is not a number, and a symbol cannot start this way.`);
    }
    return terms.number(value, /[./]/.test(text) ? REAL : this.environment.numeralSort);
  }

  private unlisted(name: Name): Term {
    const { tokens, environment } = this;
    const sort = environment.frame.mayOmitVariables ? this.unlistedSort(name) : undefined;
    if (sort !== undefined) return this.terms.symbol(name, sort);
    if (environment.frame.broken) throw this.brokenDependency(name);
    const text = tokens.text();
    if (this.operator(name) !== Op.None) {
      throw tokens.fault("wrong-arity", say`\`${text}\` needs arguments: it cannot stand alone.`);
    }
    const missing = text.startsWith("@p_")
      ? "is not defined: no earlier term is `:named` so"
      : "is not declared, by the problem or by an earlier command";
    throw tokens.fault("unknown-symbol", say`\`${text}\` ${missing}.`);
  }

  private brokenDependency(name: Name): Fault {
    const message = say`\`${this.terms.names.text(name)}\` comes from a command that could not be read.`;
    return unchecked("broken-dependency", message, { place: { offset: this.tokens.offset } });
  }
}
