import { looseForm } from "../../elaborate/basic/conversion";
import { verbatim } from "../../syntax/names";
import { isBinder, Op } from "../../terms/operators";
import { Has, type Terms } from "../../terms/store";
import { expand } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { fold } from "../../terms/traverse";
import { freeSymbols, occursFree } from "../../terms/variables";

const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

/** Stands a constant in for each Skolem term. */
export class Witnesses {
  /** The `choice` term of each constant. */
  readonly choices = new Map<Term, Term>();
  private readonly constants = new Map<Term, Term>();
  private readonly synonyms = new Map<Term, Term>();
  private readonly known = new Map<Term, Term>();

  constructor(private readonly terms: Terms) {}

  /** The proof shows the two to be one, as when it rewrites inside a `choice`. */
  equate(first: Term, second: Term): void {
    const [a, b] = [this.keyOf(first), this.keyOf(second)];
    if (a !== b) this.synonyms.set(b, a);
  }

  /** The term without `let`, and with a constant for each `choice` that has no variable of a binder around it. */
  named(root: Term): Term {
    const { terms } = this;
    const expanded = expand(terms, root);
    if (!terms.has(expanded, Has.Binder)) return expanded;
    const name = (term: Term, args: Term[]): Term => {
      if (terms.op(term) === Op.Choice) return this.constantFor(term);
      const rebuilt = terms.withArgs(term, args);
      if (!isBinder(terms.op(term)) || rebuilt === term) return rebuilt;
      const isOpen = (constant: Term): boolean =>
        terms.variables(term).some((variable) => occursFree(terms, variable, this.choices.get(constant) as Term));
      const open = this.in(rebuilt).filter(isOpen);
      // They are put back as text: a substitution would rename the variable out of their way.
      return open.length === 0
        ? rebuilt
        : fold<Term>(terms, rebuilt, new Map(), (part, parts) =>
            open.includes(part) ? (this.choices.get(part) as Term) : terms.withArgs(part, parts),
          );
    };
    return fold(
      terms,
      expanded,
      this.known,
      name,
      (term) => terms.has(term, Has.Binder) && terms.op(term) !== Op.Choice,
    );
  }

  in(term: Term): Term[] {
    return this.choices.size === 0
      ? []
      : [...freeSymbols(this.terms, term)].filter((symbol) => this.choices.has(symbol));
  }

  private keyOf(choice: Term): Term {
    let key = looseForm(this.terms, choice);
    while (this.synonyms.has(key)) key = this.synonyms.get(key) as Term;
    return key;
  }

  private constantFor(choice: Term): Term {
    const key = this.keyOf(choice);
    if (!this.constants.has(key)) {
      const constant = this.terms.internal(`chosen${key}`, this.terms.sort(choice));
      this.constants.set(key, constant);
      this.choices.set(constant, choice);
    }
    return this.constants.get(key) as Term;
  }
}

/** Makes short names such as p₁ after variables such as `?p`. */
export function witnessNamer(terms: Terms): (variable: Term) => Term {
  const counts = new Map<string, number>();
  return (variable) => {
    const stem =
      /^\W*([a-z]{1,8})(?![a-z])/i.exec(
        terms.names.text(terms.name(variable)).replace(/^(veriT_vr|BOUND_VARIABLE|__).*/, ""),
      )?.[1] ?? "w";
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    const name = stem + String(count).replace(/\d/g, (digit) => SUBSCRIPTS[Number(digit)]);
    return terms.symbol(terms.names.of(verbatim(name)), terms.sort(variable));
  };
}
