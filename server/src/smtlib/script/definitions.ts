import { addTo } from "../../syntax/arrays";
import { Limits } from "../../syntax/limits";
import type { Name } from "../../syntax/names";
import type { Span } from "../../syntax/source";
import { OutOfBudget } from "../../terms/budget";
import { isBinder, Op } from "../../terms/operators";
import { Involves } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import { instantiate } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { fold } from "../../terms/traverse";
import { freeSymbolsOfAll } from "../../terms/variables";
import { assigned, type Assignment, assignmentFor } from "../sorting/instances";
import { isAlive, lastBefore, type Lifetime } from "./lifetimes";

export interface Assertion {
  term: Term;
  span: Span;
  lifetime: Lifetime;
  /** The equation of a definition, which may be assumed too. */
  isDefinition: boolean;
}

export interface FunctionDefinition {
  symbol: Term;
  /** A `lambda` if there are parameters. */
  body: Term;
  lifetime: Lifetime;
  isRecursive: boolean;
  equations: Assertion[];
}

/** `f = (lambda …)`, and last the same as a universal formula. */
export function equationsOf(terms: Terms, symbol: Term, body: Term): Term[] {
  if (terms.op(body) !== Op.Lambda) return [terms.equal(symbol, body)];
  const parameters = terms.variables(body);
  const applied = terms.make(Op.Apply, [symbol, ...parameters]);
  return [terms.equal(symbol, body), terms.bind(Op.Forall, parameters, terms.equal(applied, terms.body(body)))];
}

/** The functions that a script defines, and the constants that it names. */
export class FunctionDefinitions {
  readonly all: FunctionDefinition[] = [];
  /** A term with none of these `symbolBits` has no defined symbol. */
  symbolBits = 0;
  hasRecursion = false;
  /** By symbol, in the order of the script. Lifetimes in one list never overlap. */
  private readonly histories = new Map<Term, FunctionDefinition[]>();
  private readonly polymorphic = new Map<Name, Term[]>();
  private readonly instances = new Map<FunctionDefinition, Map<Term, FunctionDefinition>>();
  private mentioned: ReadonlySet<Name> | undefined = undefined;

  constructor(private readonly terms: Terms) {}

  add(definition: FunctionDefinition): void {
    const { terms } = this;
    const { symbol, equations, isRecursive } = definition;
    const isPolymorphic = equations.length > 0 && terms.sorts.involves(terms.sort(symbol), Involves.Parameter);
    if (isPolymorphic && !this.histories.has(symbol)) addTo(this.polymorphic, terms.name(symbol), symbol);
    this.all.push(definition);
    addTo(this.histories, symbol, definition);
    this.symbolBits |= isPolymorphic ? -1 : terms.symbolBits(symbol);
    this.hasRecursion ||= isRecursive;
  }

  /** The definition that a query has of a symbol, which may be an instance of a polymorphic one. */
  of(symbol: Term, query: number): FunctionDefinition | undefined {
    const own = this.alive(symbol, query);
    if (own) return own;
    for (const general of this.polymorphic.get(this.terms.name(symbol)) ?? []) {
      const definition = this.alive(general, query);
      const instance = definition && this.instance(definition, symbol);
      if (instance) return instance;
    }
    return undefined;
  }

  /** Whether some query might have a definition of the symbol. */
  mayDefine(symbol: Term): boolean {
    return this.histories.has(symbol) || this.polymorphic.has(this.terms.name(symbol));
  }

  /** Whether some definition is of a symbol with this one's name, or depends on one. */
  speakOf(symbol: Term): boolean {
    const { terms } = this;
    if (!this.mentioned) {
      const parts = this.all.flatMap((each) => [each.symbol, each.body]);
      this.mentioned = new Set([...freeSymbolsOfAll(terms, parts)].map((each) => terms.name(each)));
    }
    return this.mentioned.has(terms.name(symbol));
  }

  private alive(symbol: Term, query: number): FunctionDefinition | undefined {
    const definition = lastBefore(this.histories.get(symbol) ?? [], query);
    return definition && isAlive(definition.lifetime, query) ? definition : undefined;
  }

  private instance(general: FunctionDefinition, symbol: Term): FunctionDefinition | undefined {
    const { terms } = this;
    const { sorts } = terms;
    const known = this.instances.get(general) ?? new Map<Term, FunctionDefinition>();
    this.instances.set(general, known);
    if (known.has(symbol)) return known.get(symbol);
    const assignment = assignmentFor(sorts, [[terms.sort(general.symbol), terms.sort(symbol)]]);
    if (assigned(sorts, terms.sort(general.symbol), assignment) !== terms.sort(symbol)) return undefined;
    if (sorts.shapes[terms.sort(symbol)].depth > Limits.sortDepth) throw new OutOfBudget();
    known.set(symbol, { ...general, symbol, body: withSorts(terms, general.body, assignment) });
    return known.get(symbol);
  }
}

/** Two symbols that differ only in sort could become one, so bound variables are first set apart from all others. */
function withSorts(terms: Terms, root: Term, assignment: Assignment): Term {
  const apart = fold<Term>(terms, root, new Map(), (original, args) => {
    const term = terms.withArgs(original, args);
    if (!isBinder(terms.op(term))) return term;
    const label = (variable: Term): string => `${terms.names.text(terms.name(variable))}!|${terms.sort(variable)}`;
    const variables = terms.variables(term).map((variable) => terms.internal(label(variable), terms.sort(variable)));
    return terms.make(terms.op(term), [...variables, ...terms.letValues(term), instantiate(terms, term, variables)]);
  });
  return fold<Term>(terms, apart, new Map(), (term, args) => {
    const op = terms.op(term);
    if (op !== Op.Symbol && op !== Op.Foreign) return terms.withArgs(term, args);
    return terms.symbol(terms.name(term), assigned(terms.sorts, terms.sort(term), assignment), op);
  });
}
