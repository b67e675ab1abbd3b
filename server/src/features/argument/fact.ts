import { simplify } from "../../decide/simplify";
import type { Command } from "../../proof/command";
import { withinBudget } from "../../terms/budget";
import { opposite, renamed, TermTable, writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { BOOL } from "../../terms/sorts";
import { StoreCache, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold } from "../../terms/traverse";

/** One line of an argument, before it has its place and its number. Its formula follows from those that it cites. */
export interface Fact {
  kind: "assumption" | "part" | "instance" | "witness" | "lemma" | "consequence" | "case" | "contradiction";
  /** For a case, the negation of what it supposes. */
  formula: Term;
  cites: readonly Fact[];
  /** The steps of the proof that it stands for. */
  steps: Command[];
  /** For an instance, each variable's value. For a witness, each variable's new constant. */
  values?: ReadonlyMap<Term, Term>;
  /** What the line says follows "by". */
  method?: string;
  /** The literals of which a theory shows one to hold. */
  clause?: readonly Term[];
  /** It holds only under a condition, and states that too. */
  isConditional?: boolean;
}

/** The conjuncts of a formula, also those of a negated `or` or `=>`. */
export function conjunctsOf(terms: Terms, formula: Term): Term[] {
  const conjuncts: Term[] = [];
  const seen = new Set<Term>();
  const pending = [formula];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (seen.size === seen.add(next).size) continue;
    const key = writtenKey(terms, next);
    const [atom, holds] = [key >> 1, (key & 1) === 0];
    const op = terms.op(atom);
    const operands = terms.args(atom);
    if (op === Op.And && holds) pending.push(...operands.reverse());
    else if ((op === Op.Or || op === Op.Implies) && !holds) {
      for (let at = operands.length - 1; at >= 0; at--) {
        pending.push(op === Op.Implies && at < operands.length - 1 ? operands[at] : terms.not(operands[at]));
      }
    } else conjuncts.push(holds ? atom : terms.not(atom));
  }
  return conjuncts;
}

/** A fact for each conjunct, or the fact itself if it has just one. */
export function partsOfFact(terms: Terms, whole: Fact): Fact[] {
  const conjuncts = conjunctsOf(terms, whole.formula);
  return conjuncts.length === 1
    ? [whole]
    : conjuncts.map((formula) => ({ kind: "part", formula, cites: [whole], steps: [] }));
}

export function isConnective(terms: Terms, formula: Term): boolean {
  const op = terms.op(formula);
  const isOnFormulas = terms.arity(formula) > 0 && terms.sort(terms.body(formula)) === BOOL;
  return (op >= Op.Not && op <= Op.Xor) || (isOnFormulas && (op === Op.Ite || terms.is(formula, Op.Equal, 2)));
}

const FLATTENED = new StoreCache(() => new TermTable());

/** The same for formulas that differ only by the rewriting that solvers do. */
export function meaningKey(terms: Terms, formula: Term): Term {
  const flatten = (term: Term, args: Term[]): Term => {
    const op = terms.op(term);
    const inner = args[args.length - 1];
    if (op === Op.Not) return opposite(terms, inner);
    if (op === Op.Forall && terms.op(inner) === op) return terms.make(op, [...args.slice(0, -1), ...terms.args(inner)]);
    if (op !== Op.And && op !== Op.Or) return terms.withArgs(term, args);
    const conjuncts = args
      .map((arg) => (op === Op.And ? arg : opposite(terms, arg)))
      .flatMap((arg) => (terms.op(arg) === Op.And ? terms.args(arg) : arg));
    return op === Op.And ? terms.make(Op.And, conjuncts) : terms.not(terms.make(Op.And, conjuncts));
  };
  const flat = (): Term => fold(terms, simplify(terms, formula), terms.cached(FLATTENED), flatten);
  return withinBudget(() => simplify(terms, renamed(terms, flat()))) ?? formula;
}
