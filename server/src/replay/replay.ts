import { type Command, Status } from "../proof/command";
import { Inference } from "../proof/inference/inference";
import type { InferredSorts } from "../proof/inference/inferred-sorts";
import type { MissingSorts } from "../proof/names/missing-sorts";
import { Proof } from "../proof/proof";
import { searchCount } from "../rules/decided";
import { isCertificates } from "../syntax/certificates";
import type { Source, Span } from "../syntax/source";
import { UNKNOWN } from "../terms/sorts";
import { Judge, type JudgeOptions } from "./judge";
import { Pruner } from "./pruner";

export interface ReplayOptions extends JudgeOptions {
  /** Whether the text will be edited. Reading then comes before replay, so that every place answers early. */
  isEditable?: boolean;
  /** Nothing but the verdict and findings will be asked for, so a valid step may forget its premises. */
  onlyReports?: boolean;
  /** With that, no one will look at the commands either, so valid steps may be left out of them. */
  isLean?: boolean;
}

/** One unit of work, in characters read or replayed. It takes about a millisecond. */
const SLICE = 32_768;
/** In an editor, so much of the file's top is replayed before the rest is read. */
const EARLY = 2_000_000;
/** Edits leave dead terms and names behind. Past twice the size after opening plus this, the store is built anew. */
const GARBAGE_ALLOWED = 50_000;

/** A proof being read and checked, a slice at a time. Between slices it may be queried and edited. */
export class Replay {
  proof!: Proof;
  judge!: Judge;
  pruner: Pruner | undefined = undefined;
  /** The text in view, whose steps are replayed first. */
  focus: Span | undefined = undefined;
  /** Every command before this index has its result. */
  private settled = 0;
  private inferred: InferredSorts | undefined = undefined;
  inference: Inference | undefined = undefined;
  private needsInference: boolean;
  private isExcerpt = false;
  /** Where a command is broken, the count of answers may depend on how it is read. The count as a whole output decides. */
  private isRecounted = false;
  private sizeWhenOpened = Infinity;

  constructor(
    readonly source: Source,
    readonly problem: Source | undefined,
    readonly options: ReplayOptions = {},
  ) {
    this.needsInference = !problem || isCertificates(source);
    this.restart();
  }

  get isDone(): boolean {
    return (
      !this.needsInference && this.proof.isRead && this.settled === this.proof.commands.length && !this.miscountsAnswers
    );
  }

  /** From 0 to 1. */
  get progress(): number {
    const { proof, source } = this;
    const replayed = proof.commands.at(this.settled)?.start ?? proof.readEnd;
    return this.isDone ? 1 : (proof.readEnd + replayed) / (2 * source.length + 1);
  }

  edit(start: number, end: number, text: string): void {
    this.source.replace(start, end, text);
    this.isRecounted = false;
    this.needsInference ||= this.inferred !== undefined;
    if (this.proof.entries.length > 0 || isCertificates(this.source)) {
      // An edit may move every entry, and the sorts are kept by where their entries start.
      this.inferred = this.inference = undefined;
      this.needsInference = !this.problem || isCertificates(this.source);
      return this.restart();
    }
    if (this.size > 2 * this.sizeWhenOpened + GARBAGE_ALLOWED) {
      this.inference = undefined;
      return this.restart();
    }
    this.inference?.edited(start, end, text.length);
    this.proof.edited(start, end, text.length);
    this.settled = Math.min(this.settled, this.proof.commands.length);
  }

  finish(): this {
    while (!this.isDone) this.work();
    return this;
  }

  work(): void {
    const { proof } = this;
    if (this.miscountsAnswers) {
      this.isExcerpt = !this.isExcerpt;
      this.isRecounted = this.isExcerpt;
      this.inference = undefined;
      this.needsInference ||= this.inferred !== undefined;
      return this.restart();
    }
    // After an edit the old sorts serve until the rest is done: they seldom change.
    if (this.needsInference && (!this.inferred || (proof.isRead && this.settled === proof.commands.length))) {
      return this.infer();
    }
    if (this.focus && this.replayFocus(this.focus)) return;
    const next = proof.commands.at(this.settled);
    if (next && (proof.isRead || !this.options.isEditable || next.start < EARLY)) this.replayOn();
    else if (!proof.isRead) proof.readOn(SLICE);
    if (this.sizeWhenOpened === Infinity && this.isDone) this.sizeWhenOpened = this.size;
  }

  /** Reads a slice more unless it is known what the command at `offset` means. Returns whether it did. */
  readToward(offset: number): boolean {
    if (this.needsInference && !this.inferred) this.infer();
    else if (this.miscountsAnswers) this.work();
    else if (this.proof.isRead || (this.proof.readEnd > offset && !this.awaitsAnswers(offset))) return false;
    else this.proof.readOn(SLICE);
    return true;
  }

  /** Gives one command its result now, unless that has to wait for its subproof. */
  hurry(command: Command): void {
    if (command.status === Status.Pending && !command.closes) this.judge.replay(command);
  }

  /** Whether the output turned out to have more or fewer answers than its reading supposed. */
  private get miscountsAnswers(): boolean {
    return this.proof.isRead && !this.isRecounted && !this.proof.queries.suit(this.answersRead);
  }

  /** Whether the query of the command at `offset` depends on how many answers are still to come. */
  private awaitsAnswers(offset: number): boolean {
    const { proof } = this;
    const answers = proof.commands[proof.countThrough(offset) - 1]?.frame.answers ?? 0;
    return !this.isRecounted && proof.queries.mayMove(answers, this.answersRead);
  }

  private get answersRead(): number {
    return this.proof.commands.at(-1)?.frame.answers ?? 0;
  }

  private get size(): number {
    const { terms, uses } = this.proof;
    return terms.count + terms.names.count + uses.size / 8;
  }

  private restart(): void {
    const unknown: MissingSorts = {
      areFinal: true,
      ofSymbol: () => undefined,
      isConstant: () => false,
      ofUnlisted: () => void (this.needsInference = true),
      ofVariable: () => {
        this.needsInference = true;
        return UNKNOWN;
      },
    };
    this.proof = new Proof(this.source, this.problem, this.inferred ?? unknown, {
      isEditable: this.options.isEditable,
      isExcerpt: this.isExcerpt,
    });
    this.judge = new Judge(this.proof, this.options);
    this.pruner =
      this.options.isLean && this.proof.entries.length === 0 ? new Pruner(this.proof, this.judge) : undefined;
    this.proof.environment.packsNames = this.pruner !== undefined;
    this.settled = 0;
    this.sizeWhenOpened = Infinity;
  }

  private infer(): void {
    const { scratch } = (this.inference ??= new Inference(this.source, this.problem, this.isExcerpt));
    if (!scratch.isRead) return scratch.readOn(SLICE);
    const sorts = this.inference.solve();
    if (!this.options.isEditable) this.inference = undefined;
    this.needsInference = false;
    if (this.inferred === sorts || this.inferred?.equals(sorts)) return;
    this.inferred = sorts;
    this.restart();
  }

  private replayOn(): void {
    const { commands } = this.proof;
    const end = Math.min(this.proof.pendingUntil, commands.length);
    let at = this.settled;
    for (let left = SLICE; left > 0 && at < end; at++, left--) {
      const command = commands[at];
      if (command.status === Status.Pending) left -= this.replayOne(command);
    }
    if (at >= end) this.pruner?.prune();
    this.settled = at < end ? at : commands.length;
  }

  /** Returns whether there was anything to do. A closing step waits its turn: it needs the results of its subproof. */
  private replayFocus({ start, end }: Span): boolean {
    const { proof } = this;
    let left = SLICE;
    for (
      let at = Math.max(proof.countThrough(start) - 1, this.settled), last = proof.countThrough(end);
      at < last && left > 0;
      at++
    ) {
      const command = proof.commands[at];
      if (command.status === Status.Pending && !command.closes) left -= this.replayOne(command);
    }
    return left < SLICE;
  }

  /** Returns about how much work it was. */
  private replayOne(command: Command): number {
    const { terms } = this.proof;
    const before = terms.count;
    const searches = searchCount(this.proof);
    this.judge.replay(command);
    if (this.options.onlyReports && !command.fault) command.forgetInputs();
    // A search may take a tenth of a second, so it ends the slice.
    return searchCount(this.proof) > searches ? SLICE : command.end - command.start + 64 * (terms.count - before);
  }
}
