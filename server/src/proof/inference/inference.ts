import type { Name } from "../../syntax/names";
import type { Source } from "../../syntax/source";
import { isQuantifier } from "../../terms/operators";
import { type Sort, SortKind, UNKNOWN } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import { type Command, type Frame, NONE } from "../command";
import { Kind } from "../heading";
import type { MissingSorts } from "../names/missing-sorts";
import { Proof } from "../proof";
import { boundBy, Constraints } from "./constraints";
import { InferredSorts, symbolKey, variableKey } from "./inferred-sorts";

/** An undeclared name that a context maps a variable to. It is read as a variable, until its use shows more. */
interface Target {
  name: Name;
  entry: number;
}

/**
 * Reads the proof into a scratch store with the missing sorts left open, then solves for them. After an edit it reads only
 * what has changed, and solves again only if that could give other sorts.
 */
export class Inference implements MissingSorts {
  readonly areFinal = false;
  readonly scratch: Proof;
  /** By anchor, since an anchor that is read again may keep its old frame. */
  private readonly targets = new WeakMap<Command, Target[]>();
  private readonly newTargets: Target[] = [];
  /** The last solution. The commands from index `telling` on added nothing to what the earlier ones say. */
  private solved: { constraints: Constraints; sorts: InferredSorts; telling: number } | undefined = undefined;
  private reread: Command[] = [];
  private round = 0;

  constructor(source: Source, problem: Source | undefined, isExcerpt: boolean) {
    // Only an editable proof keeps what each command defines, which the constraints need.
    this.scratch = new Proof(source, problem, this, { isExcerpt, isEditable: true });
    this.scratch.onRead = (command): void => {
      if (this.newTargets.length > 0) this.targets.set(command, this.newTargets.splice(0));
      else if (command.kind === Kind.Anchor) this.targets.delete(command);
      if (this.solved) this.reread.push(command);
    };
  }

  ofSymbol(terms: Terms, name: Name, entry: number): Sort {
    return terms.sorts.make(SortKind.Hole, symbolKey(terms, name, entry));
  }

  isConstant(_terms: Terms, _frame: Frame, name: Name, entry: number): boolean {
    this.newTargets.push({ name, entry });
    return false;
  }

  ofVariable(terms: Terms, frame: Frame, name: Name): Sort {
    return terms.sorts.make(SortKind.Hole, variableKey(terms, frame, name));
  }

  ofUnlisted(): Sort {
    return UNKNOWN;
  }

  edited(start: number, end: number, length: number): void {
    this.scratch.edited(start, end, length);
    if (this.solved && this.scratch.commands.length < this.solved.telling) this.solved = undefined;
  }

  /** Call once the scratch proof has been read. */
  solve(): InferredSorts {
    const { solved, reread } = this;
    this.reread = [];
    if (solved && this.add(solved.constraints, reread) === 0) return solved.sorts;
    const constraints = new Constraints(this.scratch.terms);
    const telling = this.add(constraints, this.scratch.commands);
    this.solved = { constraints, telling, sorts: this.sortsFrom(constraints) };
    return this.solved.sorts;
  }

  /** Returns how many of the commands it takes to include each that told something new. */
  private add(constraints: Constraints, commands: readonly Command[]): number {
    const { unifier } = constraints;
    const first = this.round;
    let telling = 0;
    this.round += commands.length;
    for (const isOfTerms of [true, false]) {
      commands.forEach((command, at) => {
        const subproof = command.extras?.subproof;
        unifier.round = first + at;
        unifier.hasLearnt =
          subproof !== undefined && (subproof.mayOmitVariables || this.targets.has(subproof.anchor as Command));
        if (isOfTerms) constraints.addTermsOf(command);
        else constraints.addCommand(command);
        if (unifier.hasLearnt) telling = Math.max(telling, at + 1);
      });
    }
    return telling;
  }

  private sortsFrom(constraints: Constraints): InferredSorts {
    const { unifier } = constraints;
    const { terms, commands } = this.scratch;
    const found = new Map<string, Sort>();
    for (const anchor of commands) {
      const frame = anchor.opens;
      for (const { name, entry } of (frame && this.targets.get(anchor)) ?? NONE) {
        const [constant, binding] = [unifier.holes.get(this.ofSymbol(terms, name, entry)), frame?.named(name)];
        const isBound = boundBy(terms, frame?.closer).some((variable) => terms.name(variable) === name);
        if (!frame || !constant || !binding || isBound) continue;
        unifier.unify(constant, constraints.slotOf(binding.variable));
        found.set(`constant|${variableKey(terms, frame, name)}`, UNKNOWN);
      }
    }
    for (const [hole, slot] of unifier.holes) found.set(terms.sorts.shapes[hole].name, unifier.resolve(slot));
    for (const { closes, rule, clause = [] } of commands) {
      if (!closes?.mayOmitVariables || terms.names.text(rule) !== "onepoint") continue;
      for (const side of clause
        .flatMap((literal) => terms.args(literal))
        .filter((part) => isQuantifier(terms.op(part)))) {
        for (const variable of terms.variables(side)) {
          found.set(`kept|${variableKey(terms, closes, terms.name(variable))}`, terms.sort(variable));
        }
      }
    }
    return new InferredSorts(terms.sorts, found);
  }
}
