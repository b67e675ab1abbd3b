import { Budget } from "../../terms/budget";
import { isBinder, Op } from "../../terms/operators";
import type { Terms } from "../../terms/store";
import { betaReduce, expand, instantiate, variantOf } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { type Recursion, run } from "../../terms/traverse";
import { freeSymbols, freeSymbolsOfAll, occursFree } from "../../terms/variables";
import { overloadsOf } from "../scope";
import { equationsOf, type FunctionDefinitions } from "./definitions";
import { ALWAYS, isAlive, type Lifetime } from "./lifetimes";
import type { ScriptDeclaration, Signature } from "./signature";

const UNFOLDING_WORK = 8_000_000;
const APPLICATION_WORK = 20;

/** A result, with the queries whose definitions give it. */
interface Unfolded extends Lifetime {
  term: Term;
}

/**
 * Replaces defined symbols by their bodies, capturing nothing. It works from the outside in and remembers
 * each result for all the queries that share it, so a chain of definitions is walked once.
 */
export class Unfolding {
  private readonly results = new Map<Term, Unfolded>();
  private readonly bodies = new Map<Term, Term>();

  constructor(
    private readonly terms: Terms,
    private readonly signature: Signature,
    private readonly definitions: FunctionDefinitions,
  ) {}

  /** The term without `let` and without defined symbols, but for those that are recursive. */
  of(term: Term, query: number, budget: Budget = new Budget(UNFOLDING_WORK)): Term {
    const { terms } = this;
    return expand(terms, run(this.unfold(expand(terms, term), query, budget)).term);
  }

  /** The equations of the recursive functions that unfolded formulas need. */
  recursionIn(formulas: readonly Term[], query: number): Term[] {
    const { terms, definitions } = this;
    if (!definitions.hasRecursion) return [];
    const budget = new Budget(UNFOLDING_WORK);
    const symbols = freeSymbolsOfAll(terms, formulas);
    const equations: Term[] = [];
    for (const symbol of symbols) {
      const definition = definitions.of(symbol, query);
      if (!definition) continue;
      budget.spend(UNFOLDING_WORK / 2000);
      equations.push(this.of(equationsOf(terms, symbol, definition.body).at(-1) as Term, query, budget));
      for (const inner of freeSymbols(terms, equations[equations.length - 1])) symbols.add(inner);
    }
    return equations;
  }

  private *unfold(term: Term, query: number, budget: Budget): Recursion<Unfolded> {
    const { terms, definitions } = this;
    if ((terms.symbolBits(term) & definitions.symbolBits) === 0) return { term, ...ALWAYS };
    const known = this.results.get(term);
    if (known && isAlive(known, query)) return known;
    budget.spend(1 + terms.arity(term));

    const op = terms.op(term);
    const head = op === Op.Apply ? terms.arg(term, 0) : term;
    const definition = terms.op(head) === Op.Symbol ? definitions.of(head, query) : undefined;
    let result: Unfolded;
    if (definition && !definition.isRecursive) {
      budget.spend(APPLICATION_WORK);
      const body = this.withoutLets(definition.body);
      const replaced =
        head === term ? body : betaReduce(terms, terms.make(Op.Apply, [body, ...terms.args(term).slice(1)]));
      const inner = yield this.unfold(replaced, query, budget);
      result = during(inner.term, [inner, definition.lifetime]);
    } else if (op === Op.Symbol) {
      result = during(term, [definitions.mayDefine(term) ? this.whileUndefined(term, query) : ALWAYS]);
    } else {
      const safe = isBinder(op) ? this.withoutShadowing(term) : term;
      const parts: Unfolded[] = [];
      for (const arg of terms.args(safe)) parts.push(yield this.unfold(arg, query, budget));
      const rebuilt = terms.withArgs(
        safe,
        parts.map((part) => part.term),
      );
      result = during(rebuilt === safe ? term : rebuilt, parts);
    }
    this.results.set(term, result);
    return result;
  }

  /** Some queries, among them this one, in which the symbol has no definition to unfold. */
  private whileUndefined(symbol: Term, query: number): Lifetime {
    const declarations = overloadsOf(this.signature.symbols.at(this.terms.name(symbol), query)) as ScriptDeclaration[];
    return declarations.find(({ value }) => value === symbol)?.lifetime ?? { from: query, until: query + 1 };
  }

  private withoutLets(body: Term): Term {
    if (!this.bodies.has(body)) this.bodies.set(body, expand(this.terms, body));
    return this.bodies.get(body) as Term;
  }

  /** Renames the variables that are named like a symbol of the script, so that a symbol has one meaning throughout. */
  private withoutShadowing(binder: Term): Term {
    const { terms } = this;
    const shadows = (variable: Term): boolean => this.signature.symbols.hasEver(terms.name(variable));
    const variables = terms.variables(binder);
    if (!variables.some(shadows)) return binder;
    const isTaken = (candidate: Term): boolean =>
      shadows(candidate) || variables.includes(candidate) || occursFree(terms, candidate, terms.body(binder));
    variables.forEach((variable, at) => {
      if (shadows(variable)) variables[at] = variantOf(terms, variable, isTaken);
    });
    return terms.bind(terms.op(binder), variables, instantiate(terms, binder, variables));
  }
}

function during(term: Term, lifetimes: readonly Lifetime[]): Unfolded {
  const result = { term, ...ALWAYS };
  for (const { from, until } of lifetimes) {
    result.from = Math.max(result.from, from);
    result.until = Math.min(result.until, until);
  }
  return result;
}
