// Tells, without unfolding, which assertions might unfold to a formula. It only says where to look first.
import type { FunctionDefinition, FunctionDefinitions } from "../smtlib/script/definitions";
import { Op } from "../terms/operators";
import type { Terms } from "../terms/store";
import type { Term } from "../terms/term";
import { fold } from "../terms/traverse";

/** A number, and then how many times each parameter's weight counts. */
type Weight = readonly number[];

/** Weighing costs the square of their number. A wider definition is weighed as if it were declared. */
const MOST_PARAMETERS = 200;

/** These come and go with the spelling of numbers. */
function isWeightless(terms: Terms, term: Term): boolean {
  return terms.op(term) === Op.Divide || terms.is(term, Op.Subtract, 1);
}

/** A weight adds up a number for each operator and function of the unfolded term, so a definition's is linear in its arguments'. */
export class Weights {
  private readonly ofDefinition = new Map<FunctionDefinition, Weight>();
  private readonly ofTerm = new Map<Term, Weight>();

  /** @param normal Gives a term the form in which it is compared, but for unfolding. */
  constructor(
    private readonly terms: Terms,
    private readonly definitions: FunctionDefinitions,
    private readonly normal: (term: Term) => Term,
  ) {
    for (const definition of definitions.all.filter(({ isRecursive }) => !isRecursive)) {
      const body = normal(definition.body);
      const parameters = terms.op(body) === Op.Lambda ? terms.variables(body) : [];
      if (parameters.length > MOST_PARAMETERS) continue;
      const units = new Map(parameters.map((parameter, at) => [parameter, [...new Array<number>(at + 1).fill(0), 1]]));
      const weight =
        parameters.length > 0
          ? this.weigh(terms.body(body), definition.lifetime.from, units)
          : this.weigh(body, definition.lifetime.from, this.ofTerm);
      this.ofDefinition.set(definition, weight);
    }
  }

  of(formula: Term, query: number): number {
    return this.weigh(this.normal(formula), query, this.ofTerm)[0];
  }

  private weigh(root: Term, query: number, known: Map<Term, Weight>): Weight {
    const { terms } = this;
    return fold(terms, root, known, (term, parts) => {
      const head = terms.op(term) === Op.Apply ? terms.arg(term, 0) : term;
      const definition = terms.op(head) === Op.Symbol ? this.definitions.of(head, query) : undefined;
      const defined = definition && this.ofDefinition.get(definition);
      const own =
        head !== term ? terms.hash(head) : parts.length === 0 || isWeightless(terms, term) ? 0 : terms.op(term);
      const sum = [defined ? defined[0] : own];
      parts.forEach((part, at) => {
        const times = !defined ? 1 : at === 0 ? 0 : (defined.at(at) ?? 0);
        part.forEach((amount, index) => (sum[index] = ((sum.at(index) ?? 0) + Math.imul(times, amount)) | 0));
      });
      return sum;
    });
  }
}
