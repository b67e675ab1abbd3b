// The tree of a proof: a command lies in a frame, and a frame is opened and closed by commands.
import type { Name } from "../syntax/names";
import { Word } from "../syntax/words";
import type { Rational } from "../terms/rational";
import { Has, type Term, type Terms } from "../terms/store";
import type { Fault } from "./fault";
import { type Heading, Kind } from "./heading";
import type { Definition } from "./names/definitions";
import { lookUp, type PersistentMap, withEntry } from "./persistent-map";

export const enum Status {
  Pending,
  Valid,
  Invalid,
  Unchecked,
}

export const enum Flag {
  /** The status comes from reading the command, not from replaying it. */
  Malformed = 1,
  /** An edit has touched the text. */
  Stale = 2,
  /** Valid because a decision procedure proved it. */
  Decided = 4,
  /** Valid only when the context is applied to the left side alone. See `rules/context.ts`. */
  OneSided = 8,
  /** A local assumption that comes after a step of its subproof. */
  Late = 16,
  /** It names no premises, and was given the assumptions of its subproof instead. */
  Borrows = 32,
  /** Its clause stands inside a `let` that shares terms. */
  LetAroundClause = 64,
  /** Its first argument says that it is a rewrite. */
  Rewrite = 128,
  /** It spells a `choice` that is not read as it is written. See `names/difference-index.ts`. */
  Reread = 256,
}

/** What reading found, which replay leaves alone. */
export const AS_READ = Flag.Late | Flag.Borrows | Flag.LetAroundClause | Flag.Rewrite | Flag.Reread;

/** What few commands have, kept apart so that the many stay small. */
export interface Extras {
  /** The subproof that an anchor opens or a step closes. */
  subproof?: Frame;
  discharge?: readonly Command[];
  /** For each argument written `(:= x t)`, the name `x`. */
  argumentNames?: Name[];
  /** The name that a hole gives its inference, in its first argument. */
  inference?: Name;
  definitions?: Definition[];
  /** An earlier command with the same id. */
  namesake?: Command;
  /** The coefficients that the search found for an arithmetic step. */
  coefficients?: readonly Rational[];
}

export const NONE: readonly never[] = [];

export class Command implements Heading {
  kind: Kind = Kind.Other;
  end = 0;
  index = 0;
  id: Name = Word.none;
  rule: Name = Word.none;
  /** Undefined when it could not be read. */
  clause: readonly Term[] | undefined = undefined;
  premises: readonly Command[] = NONE;
  args: readonly Term[] = NONE;
  status: Status = Status.Pending;
  flags = 0;
  fault: Fault | undefined = undefined;
  /** Where the names that it looked up are in the proof's `Uses`. */
  uses = 0;
  extras: Extras | undefined = undefined;

  /** @param frame Where its clause is visible: for a closing step, outside the subproof. */
  constructor(
    public start: number,
    public frame: Frame,
  ) {}

  get statesClause(): boolean {
    return this.kind <= Kind.Assume;
  }

  get opens(): Frame | undefined {
    return this.kind === Kind.Anchor ? this.extras?.subproof : undefined;
  }

  get closes(): Frame | undefined {
    return this.kind === Kind.Step ? this.extras?.subproof : undefined;
  }

  extra(): Extras {
    // Every field is there from the start, so that all extras have one shape.
    return (this.extras ??= {
      subproof: undefined,
      discharge: undefined,
      argumentNames: undefined,
      inference: undefined,
      definitions: undefined,
      namesake: undefined,
      coefficients: undefined,
    });
  }

  copy(): Command {
    return Object.assign(new Command(this.start, this.frame), this);
  }

  /** Forgets the result of replay. */
  reopen(): void {
    if (this.flags & Flag.Malformed) return;
    this.status = Status.Pending;
    this.flags &= Flag.Stale | AS_READ;
    this.fault = undefined;
    if (this.extras) this.extras.coefficients = undefined;
  }

  /** Frees the lists while they are young, which spares the collector. A closing rule still needs outer premises. */
  forgetInputs(): void {
    const { premises, frame } = this;
    this.args = NONE;
    for (let at = 0; frame.depth > 0 && at < premises.length; at++) if (premises[at].frame !== frame) return;
    this.premises = NONE;
  }

  settle(fault: Fault | undefined): void {
    this.fault = fault;
    this.status =
      !fault || fault.severity === "warning"
        ? Status.Valid
        : fault.severity === "invalid"
          ? Status.Invalid
          : Status.Unchecked;
  }
}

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
  /** A term of this context or one around it that has a guess; zero if there is none. */
  guess: Term;
  closer: Command | undefined = undefined;
  /** The one closing step whose result fits what is inside. None after a change there. */
  upToDate: Command | undefined = undefined;

  /**
   * @param part Which stretch of the file it lies in. Each answer, entry and repeated proof starts a new one.
   * @param answers How many solver answers come before this proof in the file.
   */
  constructor(
    readonly part: number,
    readonly answers: number,
    readonly parent: Frame | undefined = undefined,
    readonly anchor: Command | undefined = undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.scope = parent?.scope;
    this.substitutes = parent?.substitutes ?? false;
    this.mayOmitVariables = parent?.mayOmitVariables ?? false;
    this.broken = parent?.broken ?? false;
    this.guess = parent?.guess ?? 0;
  }

  bind(terms: Terms, variable: Term, value: Term): void {
    const name = terms.name(variable);
    const binding = { variable, value, frame: this, hidden: this.named(name) };
    this.bindings.push(binding);
    this.scope = withEntry(this.scope, name, binding);
    this.substitutes ||= value !== variable;
    this.guess ||= terms.has(value, Has.Guess) ? value : terms.has(variable, Has.Guess) ? variable : 0;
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
    return (other) => (other.parent ? open.has(other) : other.part === this.part);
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
