import type { Name } from "../syntax/names";
import type { Term, Terms } from "../terms/store";
import type { Command } from "./command";
import { lookUp, type PersistentMap, withEntry } from "./persistent-map";

/** One entry of a context. A fixed variable is its own value. */
export interface Binding {
  variable: Term;
  value: Term;
  frame: Frame;
  /** The binding of the same name that this one hides. */
  hidden: Binding | undefined;
}

/** A subproof with its context, or the top level of one proof. */
export class Frame {
  readonly depth: number;
  readonly bindings: Binding[] = [];
  /** Every binding in force. A frame that adds none shares its parent's. */
  scope: PersistentMap<Binding> | undefined;
  /** Whether this frame or one around it maps a variable to something else. */
  substitutes: boolean;
  /** Whether this anchor or one around it could not be read. */
  broken: boolean;
  /** Whether this anchor or one around it starts with an assignment that has no sort, as in 2019. */
  mayOmitVariables: boolean;
  closer: Command | undefined = undefined;
  /** Something inside has changed since the closing step was replayed. */
  dirty = false;

  /** @param answers How many solver answers come before this proof in the file. */
  constructor(
    readonly answers: number,
    readonly parent: Frame | undefined = undefined,
    readonly anchor: Command | undefined = undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.scope = parent?.scope;
    this.substitutes = parent?.substitutes ?? false;
    this.mayOmitVariables = parent?.mayOmitVariables ?? false;
    this.broken = parent?.broken ?? false;
  }

  bind(terms: Terms, variable: Term, value: Term): void {
    const name = terms.name(variable);
    const binding = { variable, value, frame: this, hidden: this.named(name) };
    this.bindings.push(binding);
    this.scope = withEntry(this.scope, name, binding);
    this.substitutes ||= value !== variable;
  }

  named(name: Name): Binding | undefined {
    return lookUp(this.scope, name);
  }

  bindingOf(terms: Terms, variable: Term): Binding | undefined {
    let binding = this.named(terms.name(variable));
    while (binding && binding.variable !== variable) binding = binding.hidden;
    return binding;
  }

  /** The value that this frame itself gives to each of its variables. */
  ownValues(): Map<Term, Term> {
    return new Map(this.bindings.map(({ variable, value }) => [variable, value]));
  }

  /** This subproof and those around it, outermost first. */
  path(): Frame[] {
    const frames: Frame[] = this.parent ? [this] : [];
    for (let frame = this.parent; frame?.parent; frame = frame.parent) frames.push(frame);
    return frames.reverse();
  }

  /** A test of whether the earlier steps of a frame can be cited from this one. */
  visibility(): (other: Frame) => boolean {
    const open = new Set(this.path());
    return (other) => (other.parent ? open.has(other) : other.answers === this.answers);
  }

  hasSameContext(other: Frame): boolean {
    return (
      this.parent === other.parent &&
      this.mayOmitVariables === other.mayOmitVariables &&
      this.broken === other.broken &&
      this.bindings.length === other.bindings.length &&
      this.bindings.every(
        ({ variable, value }, at) => variable === other.bindings[at].variable && value === other.bindings[at].value,
      )
    );
  }
}
