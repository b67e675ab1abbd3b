// Taking the quantifiers off a formula where they stand.
import { sameElements, unique } from "../../syntax/arrays";
import { opposite, writtenKey } from "../../terms/compare";
import { isBinder, isQuantifier, Op } from "../../terms/operators";
import { Has, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { occursFree } from "../../terms/variables";
import { isConnective } from "./fact";

const DEEPEST = 60;

/** The polarity of each operand: true, false, or undefined where it has both. */
function polarities(terms: Terms, formula: Term, holds: boolean | undefined): (boolean | undefined)[] {
  const op = terms.op(formula);
  const last = terms.arity(formula) - 1;
  return terms.args(formula).map((_, at) => {
    if (holds === undefined || op === Op.Equal || op === Op.Xor || (op === Op.Ite && at === 0)) return undefined;
    return op === Op.Not || (op === Op.Implies && at < last) ? !holds : holds;
  });
}

/** The outermost quantifiers of a formula, each as the formula may claim it: as it is, or negated. */
export function claimsIn(terms: Terms, root: Term): Term[] {
  const claims: Term[] = [];
  const seen = new Set<string>();
  const pending: [Term, boolean | undefined][] = [[root, true]];
  for (const [formula, holds] of pending) {
    if (!terms.has(formula, Has.Binder) || seen.size === seen.add(`${formula} ${holds}`).size) continue;
    if (isQuantifier(terms.op(formula))) {
      claims.push(...(holds === false ? [] : [formula]), ...(holds === true ? [] : [terms.not(formula)]));
    } else if (!isBinder(terms.op(formula))) {
      const signs = polarities(terms, formula, isConnective(terms, formula) ? holds : undefined);
      terms.args(formula).forEach((operand, at) => pending.push([operand, signs[at]]));
    }
  }
  return unique(claims);
}

export function isUniversal(terms: Terms, claim: Term): boolean {
  return terms.op(claim) === Op.Forall || (terms.op(claim) === Op.Not && terms.op(terms.arg(claim, 0)) === Op.Exists);
}

/**
 * The claim without its quantifier and those of the same force inside it, and their variables.
 * @param reach 0 for the first alone, 1 for those directly inside too, and 2 for those under connectives as well.
 */
export function opened(terms: Terms, claim: Term, reach: number): { variables: Term[]; body: Term } {
  const force = isUniversal(terms, claim);
  const variables: Term[] = [];
  let visits = 0;
  const open = (formula: Term, holds: boolean | undefined, depth: number): Term => {
    const op = terms.op(formula);
    if (holds === undefined || depth > DEEPEST || !terms.has(formula, Has.Binder) || visits++ > 100 * DEEPEST) {
      return formula;
    }
    if (isQuantifier(op)) {
      const own = terms.variables(formula);
      const clashes = own.some((variable) => variables.includes(variable) || occursFree(terms, variable, claim));
      if (((op === Op.Forall) === holds) !== force || (variables.length > 0 && (reach === 0 || clashes))) {
        return formula;
      }
      variables.push(...own);
      return open(terms.body(formula), holds, depth + 1);
    }
    if (op !== Op.Not && (reach < 2 || !isConnective(terms, formula))) return formula;
    const signs = polarities(terms, formula, holds);
    const operands = terms.args(formula).map((operand, at) => open(operand, signs[at], depth + 1));
    return op === Op.Not ? opposite(terms, operands[0]) : terms.withArgs(formula, operands);
  };
  const body = open(claim, true, 0);
  return { variables, body };
}

/** The formula with `result`, which the claim gives, where it claims that. Undefined if it does so in no plain way. */
export function inPlace(terms: Terms, root: Term, claim: Term, result: Term): Term | undefined {
  const quantifier = writtenKey(terms, claim) >> 1;
  const isDenied = claim !== quantifier;
  let visits = 0;
  const replace = (formula: Term, holds: boolean | undefined, depth: number): Term => {
    if (holds === undefined || depth > DEEPEST || !terms.has(formula, Has.Binder) || visits++ > 100 * DEEPEST) {
      return formula;
    }
    if (formula === quantifier) return holds === isDenied ? formula : isDenied ? opposite(terms, result) : result;
    if (!isConnective(terms, formula)) return formula;
    const operands = terms.args(formula);
    if (terms.op(formula) === Op.Equal) {
      const [p, q] = operands;
      const ways = [
        [p, q],
        [q, p],
      ].map(([from, to]) => terms.make(holds ? Op.Implies : Op.And, [from, holds ? to : opposite(terms, to)]));
      const changed = ways.map((way) => replace(way, true, depth + 1));
      if (sameElements(ways, changed)) return formula;
      // Of the two directions of an equivalence, only the one that is weakened is of use.
      return holds
        ? terms.join(
            Op.And,
            changed.filter((way) => !ways.includes(way)),
          )
        : terms.not(terms.make(Op.Or, changed));
    }
    const signs = polarities(terms, formula, holds);
    const parts = operands.map((operand, at) => replace(operand, signs[at], depth + 1));
    return terms.op(formula) === Op.Not && parts[0] !== operands[0]
      ? opposite(terms, parts[0])
      : terms.withArgs(formula, parts);
  };
  const replaced = replace(root, true, 0);
  return replaced === root ? undefined : replaced;
}
