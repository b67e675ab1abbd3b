// Terms and messages as text for people.
import type { Command, Frame } from "../proof/command";
import type { Proof } from "../proof/proof";
import { Word } from "../syntax/words";
import { layOut, shortened } from "../terms/layout";
import type { Message } from "../terms/message";
import { Op } from "../terms/operators";
import { leafText, sortedVariable } from "../terms/print";
import type { Term } from "../terms/store";

export const WIDTH = 88;
const MOST_LITERALS = 200;
const MOST_BINDINGS = 24;

export function idOf({ terms }: Proof, { id }: Command): string {
  return id === Word.none ? "(no id)" : terms.names.written(id);
}

export function ruleOf({ terms }: Proof, command: Command): string {
  return command.rule === 0 ? "" : terms.names.text(command.rule);
}

/** Prints terms as they are known at one place of the proof: a part that is cut keeps its shared name. */
export class Printer {
  constructor(
    readonly proof: Proof,
    private readonly position: number,
  ) {}

  readonly nameOf = (term: Term): string | undefined => {
    const definition = this.proof.environment.naming(term, this.position);
    return definition && this.proof.terms.names.written(definition.name);
  };

  /** Unfolded, a Skolem term would hide the formula that it stands in. */
  readonly isSkolem = (term: Term): boolean =>
    this.proof.terms.op(term) === Op.Choice && this.nameOf(term) !== undefined;

  terms(roots: readonly Term[], budget: number, width?: number): string[] {
    return layOut(this.proof.terms, roots, { budget, width, nameOf: this.nameOf, staysFolded: this.isSkolem });
  }

  /** A Skolem is its name, even when it is the whole term. */
  term(root: Term, budget: number, width?: number): string {
    return this.isSkolem(root) ? (this.nameOf(root) as string) : this.unfolded(root, budget, width);
  }

  /** For saying what a name stands for. */
  unfolded(root: Term, budget: number, width?: number): string {
    return this.terms([root], budget, width)[0];
  }

  clause(literals: readonly Term[], budget: number, width: number = Infinity): string {
    const most = Math.min(MOST_LITERALS, Math.ceil(budget / 12));
    const texts = this.terms(literals.slice(0, most), budget, width - 4);
    if (literals.length > most) texts.push(`… ${literals.length - most} more`);
    const line = ["(cl", ...texts].join(" ");
    return `${line.length < width && !line.includes("\n") ? line : `(cl ${texts.join("\n").replaceAll("\n", "\n    ")}`})`;
  }

  message(message: Message, budget: number = 140): string {
    return message
      .map((part) => (typeof part === "string" ? shortened(part, 2000) : `\`${this.term(part, budget)}\``))
      .join("");
  }

  /** The innermost entries of the context in force, as an anchor writes them. */
  context(frame: Frame, budget: number): string[] {
    const { terms } = this.proof;
    const bindings = frame.path().flatMap((outer) => outer.bindings);
    const entries = bindings.slice(-MOST_BINDINGS).map(({ variable, value }) => {
      if (variable === value) return sortedVariable(terms, variable);
      return `(:= ${leafText(terms, variable)} ${this.term(value, budget)})`;
    });
    return [...(bindings.length > MOST_BINDINGS ? ["…"] : []), ...new Set(entries)];
  }
}
