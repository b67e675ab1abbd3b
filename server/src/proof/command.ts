import type { Name } from "../syntax/names";
import { Word } from "../syntax/words";
import type { Rational } from "../terms/rational";
import type { Term } from "../terms/store";
import type { Fault } from "./fault";
import type { Frame } from "./frame";
import type { Definition } from "./names/definitions";

export const enum Kind {
  Step,
  Assume,
  Anchor,
  /** A definition or declaration. */
  Declaration,
  /** `sat`, `unsat` or `unknown`: the next proof starts here. */
  Answer,
  /** The parentheses that cvc5 puts around a proof. */
  Open,
  Close,
  /** Other solver output, or text that is no command. */
  Other,
}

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
}

/** What few commands have, kept apart so that the many stay small. */
export interface Extras {
  /** The subproof that an anchor opens or a step closes. */
  subproof?: Frame;
  discharge?: readonly Command[];
  /** For each argument written `(:= x t)`, the name `x`. */
  argumentNames?: Name[];
  definitions?: Definition[];
  /** An earlier command with the same id. */
  namesake?: Command;
  /** The coefficients that the search found for an arithmetic step. */
  coefficients?: readonly Rational[];
}

export const NONE: readonly never[] = [];

export class Command {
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
    this.flags &= Flag.Stale;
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
