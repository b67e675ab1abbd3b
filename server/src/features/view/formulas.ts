import type { Command } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { shortened } from "../../terms/layout";
import type { Term } from "../../terms/store";
import { STATUS_NAMES } from "../explain/statistics";
import { idOf, Printer, ruleOf } from "../show";
import { idSpan } from "../spans";
import type { Formula, Handle, Mark, Notation, Statement, StepLink } from "./model";
import { Level, partsOf } from "./notation";

/** In subterms. What does not fit stays folded until it is clicked. */
export const BUDGET = 120;
const MOST_PARTS = 120;
const MOST_LITERALS = 60;
const DEEPEST = 40;

export function linkTo(proof: Proof, step: Command): StepLink {
  const rule = step.kind === Kind.Assume ? "assume" : ruleOf(proof, step);
  return { id: idOf(proof, step), rule, status: STATUS_NAMES[step.status], offset: idSpan(proof, step).start };
}

/** Builds what the view shows of terms, opening them breadth first. */
export class Formulas {
  private readonly printer: Printer;

  constructor(
    private readonly proof: Proof,
    private readonly notation: Notation,
    position: number,
  ) {
    this.printer = new Printer(proof, position);
  }

  /**
   * @param path Subterms, each inside the one before, that are opened whatever the budget. The last is marked, and
   * stays folded if it is a Skolem.
   */
  of(root: Handle, budget: number = BUDGET, path: readonly Term[] = []): Formula {
    const { terms } = this.proof;
    const top: Formula = {};
    const queue = [{ formula: top, handle: root, depth: 0, isOnPath: path.length > 0 }];
    let left = budget;
    for (const { formula, handle, depth, isOnPath } of queue) {
      const { term, skip = 0 } = handle;
      const isLeaf = terms.arity(term) === 0;
      const name = isLeaf || skip > 0 ? undefined : this.printer.nameOf(term);
      const isSkolem = name !== undefined && this.printer.isSkolem(term);
      const isDifference = isOnPath && depth === path.length - 1;
      const mustOpen = (depth === 0 || isLeaf || isOnPath) && !(isSkolem && isDifference);
      const opens = mustOpen || (!isSkolem && depth < DEEPEST && terms.arity(term) <= left);
      if (name !== undefined || !opens) Object.assign(formula, { label: name ?? "…", handle, isSkolem });
      if (isDifference) formula.mark = "difference";
      if (!opens) continue;
      left -= terms.arity(term);
      const parts = partsOf(terms, handle, this.notation);
      let nextOnPath = isOnPath ? path.at(depth + 1) : undefined;
      formula.parts = parts.slice(skip, skip + MOST_PARTS).map((part) => {
        if (typeof part === "string") return shortened(part, 2000);
        const inner: Formula = {};
        queue.push({ formula: inner, handle: part, depth: depth + 1, isOnPath: part.term === nextOnPath });
        if (part.term === nextOnPath) nextOnPath = undefined;
        return inner;
      });
      if (parts.length > skip + MOST_PARTS) {
        formula.parts.push({ label: "…", handle: { ...handle, skip: skip + MOST_PARTS } });
      }
    }
    return top;
  }

  term(term: Term, budget?: number, path?: readonly Term[]): Formula {
    return this.of({ term, level: Level.Top }, budget, path);
  }

  /** A Skolem by its name, where `term` would open it. */
  folded(term: Term, budget: number): Formula {
    return this.printer.isSkolem(term)
      ? { label: this.printer.nameOf(term), isSkolem: true, handle: { term, level: Level.Top } }
      : this.term(term, budget);
  }

  statement(step: Command, budget: number, markOf?: (literal: Term, index: number) => Mark | undefined): Statement {
    const literals = step.clause?.slice(0, MOST_LITERALS);
    const level = step.clause?.length === 1 ? Level.Top : Level.Iff;
    const clause = literals?.map((term, at) => ({
      ...this.of({ term, level }, Math.max(budget / literals.length, 12)),
      mark: markOf?.(term, at),
    }));
    return { ...linkTo(this.proof, step), clause, omitted: (step.clause?.length ?? 0) - (literals?.length ?? 0) };
  }
}
