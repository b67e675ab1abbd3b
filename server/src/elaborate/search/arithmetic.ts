import { splitOf } from "../../decide/arithmetic/integers";
import type { Constraint } from "../../decide/arithmetic/linear";
import { termOf, valueAt } from "../../decide/arithmetic/polynomial";
import { Simplex } from "../../decide/arithmetic/simplex";
import { writtenKey } from "../../terms/compare";
import { Op } from "../../terms/operators";
import { add, compare, floor, type Rational, sign } from "../../terms/rational";
import { INT, isNumeric, REAL } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import { disjuncts } from "../basic/clauses";
import { coefficientTerms, linearForm, plainNegation } from "../basic/linear-forms";
import type { Line } from "../derivation";
import type { Model } from "./model";

/** Linear arithmetic by `la_generic`, with case splits for integers and disequalities. */
export class Arithmetic {
  private readonly simplex: Simplex;
  private solution: ReadonlyMap<Term, Rational> = new Map();
  private splits = 0;
  private readonly branches = new Set<Term>();

  constructor(private readonly model: Model) {
    this.simplex = new Simplex(model.scope.draft.budget);
  }

  /** After `conflict` has found none. */
  valueOf(term: Term): Rational {
    return valueAt(linearForm(this.model.scope.terms, term), this.solution);
  }

  /** A clause against the model, or a split of a fractional value. */
  conflict(): Line[] {
    const { model } = this;
    const { scope } = model;
    const { terms, draft } = scope;
    const falseLiterals = [
      ...model.comparisons.map((atom) => (model.isTrue(atom) ? terms.not(atom) : atom)),
      ...this.equations(true).map((atom) => terms.not(atom)),
    ];
    const constraints = falseLiterals.map((literal) => plainNegation(terms, literal) as Constraint);
    const certificate = this.simplex.refute(constraints);
    if (certificate) {
      const literals = falseLiterals.filter((_, at) => certificate.has(constraints[at]));
      const used = constraints.filter((constraint) => certificate.has(constraint));
      return [
        scope.axiom(
          "la_generic",
          literals,
          coefficientTerms(
            terms,
            used,
            used.map((constraint) => certificate.get(constraint) as Rational),
          ),
        ),
      ];
    }
    this.solution = this.simplex.solution();
    const given = constraints.filter(
      (_, at) => this.splits % 4 === 1 || !this.branches.has(writtenKey(terms, falseLiterals[at]) >> 1),
    );
    const split = splitOf(terms, given, this.solution, this.splits++, draft.budget);
    if (!split) return [];
    const sum = termOf(terms, split.sum);
    const bounds = [Op.LessEqual, Op.GreaterEqual].map((op, above) =>
      terms.make(op, [sum, terms.number(add(floor(split.value), above), INT)]),
    );
    for (const bound of bounds) if (!model.comparisons.includes(bound)) this.branches.add(bound);
    // The search first makes the newest atom false, and should stay near zero.
    return [
      scope.axiom(
        "la_generic",
        sign(split.value) > 0 ? bounds : bounds.reverse(),
        [0, 1].map(() => terms.number(1, REAL)),
      ),
    ];
  }

  /** One side of a false equality must be the larger. */
  disequalityLines(): Line[] {
    const { scope } = this.model;
    const { terms } = scope;
    return this.equations(false).flatMap((equality) => {
      const [a, b] = terms.args(equality);
      if (compare(this.valueOf(a), this.valueOf(b)) !== 0) return [];
      const cases = [
        equality,
        terms.not(terms.make(Op.LessEqual, [a, b])),
        terms.not(terms.make(Op.LessEqual, [b, a])),
      ];
      return scope.lemma(`disequality ${equality}`, (home) =>
        disjuncts(home, home.axiom("la_disequality", [terms.make(Op.Or, cases)])),
      );
    });
  }

  private equations(value: boolean): Term[] {
    const { model } = this;
    const { terms } = model.scope;
    return model.equalities.filter(
      (equality) => isNumeric(terms.sort(terms.arg(equality, 0))) && model.isTrue(equality) === value,
    );
  }
}
