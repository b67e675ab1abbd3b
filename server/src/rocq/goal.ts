// One line of the derivation as a goal of Rocq, and what a method may use to prove it.
import type { Line, Scope } from "../elaborate/derivation";
import type { Binding, Frame } from "../proof/command";
import { applyContext } from "../proof/context";
import { Kind } from "../proof/heading";
import type { Terms } from "../terms/store";
import type { Term } from "../terms/term";
import { occursFree } from "../terms/variables";
import type { Environment, SharedTerms } from "./shared-terms";
import { as, negation, type Operand } from "./statement/expressions";
import { applied, atom, Level, type Part, type Phrase, phrase } from "./statement/phrases";
import type { Vocabulary } from "./statement/vocabulary";

/** A variable of a context, or a local assumption. A step that uses one takes it as a parameter. */
export interface Local {
  name: string;
  type: string;
  order: number;
  scope: Scope;
  /** The locals that its type speaks of. */
  needs: readonly Local[];
  variable?: Term;
}

/** How to cite a line that has been proved. */
export interface Fact {
  name: string;
  needs: readonly Local[];
}

/** What all the goals of one proof share. */
export interface Theory {
  readonly vocabulary: Vocabulary;
  readonly shared: SharedTerms;
  global(symbol: Term): string;
  factOf(line: Line): Fact;
  /** The local for a variable that a context fixes. */
  localOf(binding: Binding): Local;
  /** The name of a lemma about numbers alone, which is stated once. */
  lemma(text: string): string;
}

/** A term that proves the goal; undefined if there is no way. */
export type Method = (goal: Goal) => Phrase | undefined;

export class Goal {
  readonly terms: Terms;
  readonly vocabulary: Vocabulary;
  readonly clause: readonly Term[];
  readonly premises: readonly Line[];
  /** The locals that have been used. */
  readonly needs = new Set<Local>();

  constructor(
    readonly theory: Theory,
    readonly line: Line,
  ) {
    this.vocabulary = theory.vocabulary;
    this.terms = theory.vocabulary.terms;
    this.clause = line.clause;
    this.premises = line.premises;
  }

  /** A mapped variable is its value, so Rocq applies the context by computing. */
  environment(frame: Frame = this.line.frame): Environment {
    const { terms, theory } = this;
    const valueIn = (outer: Frame | undefined, variable: Term): Phrase => {
      const binding = outer?.bindingOf(terms, variable);
      if (!binding) return atom(theory.global(variable));
      if (binding.value === variable) return this.use(theory.localOf(binding));
      const value = applyContext(terms, binding.frame, variable);
      // What is still mapped in the value is a symbol of that name from outside.
      const outside = (part: Term): Phrase => {
        const own = binding.frame.bindingOf(terms, part);
        return valueIn(own && own.value !== part ? own.frame.parent : binding.frame, part);
      };
      return as(terms.sort(variable), theory.shared.write(value, outside));
    };
    return (variable) => valueIn(frame, variable);
  }

  term(term: Term, environment: Environment = this.environment()): Operand {
    return this.theory.shared.write(term, environment);
  }

  operands(junction: Term): Phrase {
    return this.theory.shared.operands(junction, this.environment());
  }

  /** A clause of one literal is that formula. Any other says that its literals are not all false. */
  typeOf(clause: readonly Term[], environment: Environment = this.environment()): Phrase {
    return clauseType(clause.map((literal) => this.term(literal, environment)));
  }

  /** The proof of an earlier line. One that holds of any value of a variable is taken for the variable of that name here. */
  proofOf(premise: Line, frame: Frame = this.line.frame): Phrase {
    const { terms } = this;
    const { name, needs } = this.theory.factOf(premise);
    const isRebound = ({ variable }: Local): boolean =>
      variable !== undefined &&
      frame.bindingOf(terms, variable) !== premise.frame.bindingOf(terms, variable) &&
      premise.clause.some((literal) => occursFree(terms, variable, literal));
    const args = needs.map((local) =>
      isRebound(local) ? this.environment(frame)(local.variable as Term) : this.use(local),
    );
    return premise.kind === Kind.Assume && premise.scope.parent ? args[args.length - 1] : applied(name, args);
  }

  use(local: Local): Phrase {
    this.needs.add(local);
    for (const part of local.needs) this.needs.add(part);
    return atom(local.name);
  }

  /** The clause, from a refutation of the negations of its literals. */
  byRefuting(refute: (denials: Phrase[]) => Phrase): Phrase {
    const names = this.clause.map((_, at) => hypothesis(at));
    const proof = lambda(names, refute(names.map(atom)));
    return names.length === 1 ? applied("NNPP", [this.term(this.clause[0]), proof]) : proof;
  }
}

/** No name from the input starts with an underscore, so these capture none. */
export function hypothesis(index: number | string): string {
  return `_${index}`;
}

export function lambda(binders: readonly string[], body: Phrase): Phrase {
  return binders.length === 0 ? body : phrase(Level.Binder, [`fun ${binders.join(" ")} => `, [body, Level.Binder]]);
}

export function clauseType(literals: readonly Phrase[]): Phrase {
  return literals.length === 1
    ? literals[0]
    : phrase(Level.Infix, [
        ...literals.flatMap((literal): Part[] => [[negation(literal), Level.Infix], " -> "]),
        "False",
      ]);
}

/** `False`, from a proof of a clause and the negation of each of its literals. */
export function contradiction(proof: Phrase, denials: readonly Phrase[]): Phrase {
  return denials.length === 1 ? applied(denials[0], [proof]) : applied(proof, denials);
}

export function cast(proof: Phrase, type: Phrase): Phrase {
  return phrase(Level.Atom, ["(", [proof, Level.Infix], " : ", [type, Level.Binder], ")"]);
}
