// Writes one step as a query in standard SMT-LIB: unsatisfiable if the clause follows from its premises.
import { simplify } from "../../decide/simplify";
import type { Command } from "../../proof/command";
import { applyContext } from "../../proof/context";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { childrenOf } from "../../rules/subproof";
import { unique } from "../../syntax/arrays";
import { Budget, withinBudget } from "../../terms/budget";
import { renamed } from "../../terms/compare";
import { indexCount, isBinder, Op, OPERATOR_BY_NAME } from "../../terms/operators";
import { leafText, type Piece, piecesOf } from "../../terms/print";
import type { Term, Terms } from "../../terms/store";
import { instantiate } from "../../terms/substitute";
import { fold, subterms } from "../../terms/traverse";
import { freeSymbols, occursFree } from "../../terms/variables";
import { outerPremises } from "../navigate/hierarchy";
import { idOf } from "../show";
import { printShared } from "./sharing";
import { declaration, sortDeclarations } from "./signature";

const PRINTING_WORK = 20_000_000;

/** What a subproof establishes: its last clause, for all values of its variables that meet its hypotheses. */
function lemmaOf(proof: Proof, closer: Command): Term[] | undefined {
  const { terms } = proof;
  const { closes } = closer;
  const children = closes ? childrenOf(proof, closes, closer.index) : [];
  if (children.some(({ clause }) => !clause)) return undefined;
  if (!closes || children.length === 0) return [];
  const values = [...closes.ownValues()];
  const assumed = children.filter(({ kind }) => kind === Kind.Assume).flatMap(({ clause }) => clause ?? []);
  const hypotheses = [
    ...assumed,
    ...values
      .filter(([variable, value]) => variable !== value)
      .map(([variable, value]) => terms.equal(variable, value)),
  ];
  const body = terms.join(Op.Or, [
    ...hypotheses.map((hypothesis) => terms.not(hypothesis)),
    ...(children[children.length - 1].clause ?? []),
  ]);
  // A 2019 context leaves out the variables that stay bound. Those that no outer premise speaks of are arbitrary too.
  const outside = outerPremises(proof, closer).flatMap(({ clause }) => clause ?? []);
  const binders = (closer.clause ?? [])
    .flatMap((literal) => terms.args(literal))
    .filter((side) => assumed.length === 0 && isBinder(terms.op(side)));
  const unlisted = binders
    .flatMap((binder) => terms.variables(binder))
    .filter((variable) => !outside.some((literal) => occursFree(terms, variable, literal)));
  return [
    terms.bind(
      Op.Forall,
      unique([...closes.ownValues().keys(), ...unlisted.filter((variable) => occursFree(terms, variable, body))]),
      body,
    ),
  ];
}

/** Replaces what only Alethe has: each `choice` by a function with an axiom, cvc5's operators on bits, and symbols named like operators. */
function standardised(terms: Terms, formulas: readonly Term[]): Term[] {
  const memo = new Map<Term, Term>();
  const bound = new Set(
    subterms(terms, formulas).flatMap((term) => (isBinder(terms.op(term)) ? terms.variables(term) : [])),
  );
  const witnesses = new Map<Term, Term>();
  const axioms: Term[] = [];
  const witnessFor = (choice: Term): Term => {
    const key = renamed(terms, choice);
    const known = witnesses.get(key);
    if (known !== undefined) return known;
    const parameters = [...freeSymbols(terms, choice)].filter((symbol) => bound.has(symbol));
    const symbol = terms.internal(
      `choice!${witnesses.size + 1}`,
      terms.sorts.function(
        parameters.map((parameter) => terms.sort(parameter)),
        terms.sort(choice),
      ),
    );
    const witness = parameters.length === 0 ? symbol : terms.make(Op.Apply, [symbol, ...parameters]);
    axioms.push(
      terms.bind(
        Op.Forall,
        parameters,
        terms.make(Op.Implies, [terms.make(Op.Exists, terms.args(choice)), instantiate(terms, choice, [witness])]),
      ),
    );
    witnesses.set(key, witness);
    return witness;
  };
  const [zero, one] = [terms.bitVector(0n, 1), terms.bitVector(1n, 1)];
  const bit = (formula: Term): Term => terms.make(Op.Ite, [formula, one, zero]);
  const translate = (original: Term, args: Term[]): Term => {
    // Solvers want numerals as indices.
    const indices = indexCount(terms.op(original));
    const term = terms.withArgs(
      original,
      args.map((arg, at) => (at < indices ? simplify(terms, arg) : arg)),
    );
    // prettier-ignore
    switch (terms.op(term)) {
      case Op.Symbol: return OPERATOR_BY_NAME.has(leafText(terms, term)) ? terms.internal(`${leafText(terms, term)}!`, terms.sort(term)) : term;
      case Op.Choice: return witnessFor(term);
      case Op.BitOf: return terms.equal(terms.make(Op.Extract, [args[0], args[0], args[1]]), one);
      case Op.Bits: return args.map(bit).reduce((low, high) => terms.make(Op.Concat, [high, low]));
      case Op.BvUltBit: return bit(terms.make(Op.BvUlt, args));
      case Op.BvSltBit: return bit(terms.make(Op.BvSlt, args));
      case Op.BvIte: return terms.make(Op.Ite, [terms.equal(args[0], one), args[1], args[2]]);
      case Op.BvSize: case Op.BvOf: case Op.Pow2: case Op.Log2: case Op.IsPow2: return simplify(terms, term);
      default: return term;
    }
  };
  const translated = formulas.map((formula) => fold(terms, formula, memo, translate));
  return [...axioms, ...translated];
}

/** More solvers know the older names of these two. */
function withOlderNames(terms: Terms, term: Term): Piece[] {
  const [head, ...rest] = piecesOf(terms, term);
  const isConversion = terms.op(term) === Op.UbvToInt || terms.op(term) === Op.IntToBv;
  return [isConversion ? String(head).replace("ubv_to_int", "bv2nat").replace("int_to_bv", "int2bv") : head, ...rest];
}

/** Undefined if the step or a premise could not be read, or the query would be too large. */
export function queryFor(proof: Proof, command: Command): string | undefined {
  const { terms, problem } = proof;
  const { clause, premises, frame, kind } = command;
  const lemmas = lemmaOf(proof, command);
  if (!clause || !lemmas || premises.some((premise) => !premise.clause)) return undefined;
  const query = proof.queryOf(frame);
  const assumed = frame.parent ? clause : (problem?.assertionsOf(query).map(({ term }) => term) ?? []);
  const given =
    kind === Kind.Assume ? assumed : [...lemmas, ...premises.map((premise) => terms.join(Op.Or, premise.clause ?? []))];
  return withinBudget(() => {
    const stated = [...given, terms.not(terms.join(Op.Or, clause))].map((formula) =>
      applyContext(terms, frame, formula),
    );
    const unfolded = stated.map((formula) => problem?.unfolding.of(formula, query) ?? formula);
    const formulas = standardised(terms, [...(problem?.unfolding.recursionIn(unfolded, query) ?? []), ...unfolded]);
    const budget = new Budget(PRINTING_WORK);
    return [
      `; unsat if ${idOf(proof, command).replace(/[\r\n]/g, " ")} follows from its premises. The last assertion denies its clause.`,
      "(set-logic ALL)",
      ...sortDeclarations(proof, query, formulas),
      ...unique(formulas.flatMap((formula) => [...freeSymbols(terms, formula)])).map((symbol) =>
        declaration(terms, symbol),
      ),
      ...formulas.map((formula) => `(assert ${printShared(terms, formula, budget, withOlderNames)})`),
      "(check-sat)\n",
    ].join("\n");
  });
}
