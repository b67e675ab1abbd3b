// A step of arithmetic is an instance of a lemma about variables, so that no tactic looks inside a shared term.
import { negatedComparison, Relation } from "../../decide/arithmetic/linear";
import { constantOf, polynomialOf, termOf } from "../../decide/arithmetic/polynomial";
import { isLinear, plainNegation } from "../../elaborate/basic/linear-forms";
import { DEFINITION } from "../../elaborate/derivation";
import { NONE } from "../../proof/command";
import { Budget } from "../../terms/budget";
import { numberOf, writtenKey } from "../../terms/compare";
import { isComparison, Op, operatorName } from "../../terms/operators";
import { subtract } from "../../terms/rational";
import { BOOL, INT, isNumeric, REAL, type Sort } from "../../terms/sorts";
import { FALSE, type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { fold } from "../../terms/traverse";
import { clauseType, type Goal, type Method } from "../goal";
import { wordsOf } from "../library";
import { as, byZero, expression, type Operand } from "../statement/expressions";
import { applied, atom, infix, Level, type Phrase, written } from "../statement/phrases";

const LONGEST_LEMMA = 1_000_000;

/** The top of some terms, with a variable for each part that the step does not look into. */
export class Schematic {
  private readonly atoms: Term[] = [];
  private readonly known = new Map<Term, Operand>();
  private readonly sorts = new Set<Sort>();

  constructor(
    private readonly goal: Goal,
    private readonly isOpen: (term: Term) => boolean,
  ) {}

  get hasReals(): boolean {
    return this.sorts.has(REAL);
  }

  get isMixed(): boolean {
    return this.hasReals && this.sorts.has(INT);
  }

  write(root: Term): Operand {
    const { terms, vocabulary } = this.goal;
    const isOpen = (term: Term): boolean =>
      numberOf(terms, term) !== undefined || term === TRUE || term === FALSE || this.isOpen(term);
    const combine = (term: Term, operands: Operand[]): Operand => {
      const sort = terms.sort(term);
      this.sorts.add(sort);
      if (!isOpen(term)) return { ...atom(`x${this.atoms.push(term)}`), sort };
      const whole = expression(vocabulary, term, operands);
      new Budget(LONGEST_LEMMA).spend(whole.text.length);
      return whole;
    };
    return fold(terms, root, this.known, combine, isOpen);
  }

  /** @param tactic It is asked for once the terms have been written. */
  prove(clause: readonly Term[], tactic: () => string, givens: readonly (readonly [Phrase, Term])[] = NONE): Phrase {
    const { goal, atoms } = this;
    const { vocabulary } = goal;
    const type = written(
      infix("->", [
        ...givens.map(([, formula]) => this.write(formula)),
        clauseType(clause.map((literal) => this.write(literal))),
      ]),
    );
    const words = wordsOf(type);
    const byZeros = [...vocabulary.open].filter((op) => words.has(byZero(vocabulary, op).text));
    const preparation = words.has("real_div_or")
      ? "intros; repeat rewrite real_div_nonzero in * by (lift_terms; lra); "
      : "";
    const proof = tactic();
    const binders = [
      ...byZeros.map((op) => `(${byZero(vocabulary, op).text} : ${op === Op.Divide ? "R -> R" : "Z -> Z"})`),
      ...atoms.map((term, at) => vocabulary.binding(term, `x${at + 1}`)),
    ];
    const name = goal.theory.lemma(
      `${binders.map((binder) => ` ${binder}`).join("")} : ${type}.\nProof. ${preparation}${proof}. Qed.`,
    );
    return applied(name, [
      ...byZeros.map((op) => byZero(vocabulary, op)),
      ...atoms.map((term) => goal.term(term)),
      ...givens.map(([given]) => given),
    ]);
  }
}

function isLogic(terms: Terms, term: Term): boolean {
  const op = terms.op(term);
  return op === Op.Not || op === Op.And || op === Op.Or || op === Op.Implies || op === Op.Equal || isComparison(op);
}

/** Opens the formulas of the clause, but not those inside its numeric terms. */
function onNumbers(goal: Goal, isOpen: (term: Term) => boolean): Schematic {
  return new Schematic(goal, (term) => (goal.terms.sort(term) === BOOL ? isLogic(goal.terms, term) : isOpen(term)));
}

function solver(schematic: Schematic, forIntegers: string, forReals: string): string {
  return schematic.isMixed ? "over_reals" : schematic.hasReals ? forReals : forIntegers;
}

const linear: Method = (goal) => {
  const { terms, clause } = goal;
  const schematic = onNumbers(goal, (term) => isLinear(terms, term));
  // A strict bound on integers is raised by one, also where it is written with reals.
  const raised = clause.flatMap((literal) => {
    const [left, relation, right] = negatedComparison(terms, literal) ?? [];
    const constraint = plainNegation(terms, literal);
    const isRaised =
      relation === Relation.Above &&
      constraint?.relation === Relation.AtLeast &&
      [left, right].some((side) => terms.sort(side as Term) === REAL);
    return isRaised
      ? [terms.make(Op.Less, [terms.number(subtract(constraint.bound, 1), INT), termOf(terms, constraint.sum)])]
      : [];
  });
  const facts = (): string =>
    raised.map((fact) => `assert (${written(schematic.write(fact))}) by (apply lt_IZR; lift_terms; lra); `).join("");
  return schematic.prove(
    clause,
    () => `${raised.length > 0 ? `intros; try (apply NNPP; intro); ${facts()}` : ""}${solver(schematic, "lia", "lra")}`,
  );
};

const polynomials: Method = (goal) => {
  const { terms, clause } = goal;
  if (!isNumeric(terms.sort(terms.arg(clause[0], 0)))) return undefined;
  const isRing = (term: Term): boolean =>
    terms.op(term) === Op.Divide
      ? terms
          .args(term)
          .slice(1)
          .every((divisor) => constantOf(polynomialOf(terms, divisor)))
      : [Op.Add, Op.Subtract, Op.Multiply, Op.ToReal].includes(terms.op(term));
  const schematic = onNumbers(goal, isRing);
  return schematic.prove(clause, () => solver(schematic, "ring", "first [lra | field; lra]"));
};

/** A rule that looks at nothing inside these terms, unless one is made of the others. */
export function above(goal: Goal, parts: readonly Term[]): Schematic {
  const { terms } = goal;
  const isMadeOfParts = (term: Term): boolean =>
    terms.op(term) > Op.Apply && terms.args(term).every((arg) => parts.includes(arg));
  return new Schematic(goal, (term) => terms.arity(term) > 0 && (!parts.includes(term) || isMadeOfParts(term)));
}

const disequality: Method = (goal) => {
  const schematic = above(goal, goal.terms.args(goal.terms.arg(goal.clause[0], 0)));
  return schematic.prove(goal.clause, () => solver(schematic, "lia", "lra"));
};

const scaling: Method = (goal) => {
  const { terms, clause } = goal;
  const [sign, relation] = terms.args(terms.arg(clause[0], 0));
  const schematic = above(goal, [terms.arg(sign, 0), ...terms.args(writtenKey(terms, relation) >> 1)]);
  return schematic.prove(clause, () => solver(schematic, "nia", "nra"));
};

/** Congruence of an operator that has integers on one side and reals on the other. */
export function acrossSorts(goal: Goal, givens: readonly (readonly [Phrase, Term])[], equality: Term): Phrase {
  const { terms } = goal;
  return above(
    goal,
    terms.args(equality).flatMap((side) => terms.args(side)),
  ).prove([equality], () => "over_reals", givens);
}

const definition: Method = (goal) => {
  const { terms, clause, line } = goal;
  const [term] = line.args;
  const op = terms.op(term);
  const operands = terms.args(term);
  if (op === Op.Ite) {
    return applied(
      "ite_meaning",
      operands.map((operand, at) => as(at > 0 ? terms.sort(term) : BOOL, goal.term(operand))),
    );
  }
  const schematic = above(goal, operands);
  const args = (sort: Sort): string =>
    operands.map((operand) => written(as(sort, schematic.write(operand)), Level.Atom)).join(" ");
  const unfolding = [Op.Div, Op.Mod]
    .filter((open) => goal.vocabulary.open.has(open))
    .map((open) => `unfold int_${operatorName(open)}_or; `)
    .join("");
  return schematic.prove(clause, () => {
    // prettier-ignore
    switch (op) {
      case Op.Div: case Op.Mod: return `pose proof (int_div_meaning ${args(INT)}); ${unfolding}by_cases; lia`;
      case Op.Divide: return `pose proof (real_div_meaning ${args(REAL)}); ${goal.vocabulary.open.has(op) ? "unfold real_div_or; by_cases; " : ""}over_reals`;
      case Op.ToInt: return `pose proof (base_Int_part ${args(REAL)}); over_reals`;
      case Op.Abs: return schematic.hasReals ? "by_cases; unfold Rabs; destruct (Rcase_abs _); lra" : "by_cases; lia";
      default: return "tauto";
    }
  });
};

export const ARITHMETIC_METHODS: Record<string, Method> = {
  la_generic: linear,
  la_disequality: disequality,
  la_mult_pos: scaling,
  la_mult_neg: scaling,
  poly_simp: polynomials,
  [DEFINITION]: definition,
};
