// Cuts one step out of a proof. The step and its anchors keep their own text, so a malformed one stays malformed.
import { type Command, Flag } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import type { Replay } from "../../replay/replay";
import { assertionOf } from "../../rules/assumption";
import { childrenOf } from "../../rules/subproof";
import { Meaning } from "../../smtlib/scope";
import { unique } from "../../syntax/arrays";
import type { Span } from "../../syntax/source";
import { Op } from "../../terms/operators";
import type { Piece } from "../../terms/print";
import { freshNames, printNamed } from "../../terms/sharing";
import type { Sort } from "../../terms/sorts";
import { Has, type Term } from "../../terms/store";
import { nearestAssertion } from "../explain/difference";
import { occurrencesIn } from "../navigate/occurrences";
import { idOf, Printer } from "../show";
import { isHuge, treeOf } from "../spans";
import { sliceHeader } from "./filler";
import { definition } from "./signature";
import { sliceProblem } from "./slice-problem";

export interface Slice {
  proof: string;
  /** Undefined only for an assumption of a proof that has no problem. */
  problem: string | undefined;
}

/** Of several commands with one id, the first that is not valid. */
export function findStep(replay: Replay, id: string): Command | undefined {
  while (replay.readToward(Infinity));
  const name = replay.proof.terms.names.of(id.replace(/^\|(.*)\|$/, "$1"));
  const namesakes = replay.proof.commands.filter((command) => command.statesClause && command.id === name);
  if (namesakes.length > 1) namesakes.forEach((command) => replay.hurry(command));
  return namesakes.find(({ fault }) => fault) ?? namesakes.at(0);
}

/** A file name without its extension. It has no dot, so that the original's problem is never taken for the slice's. */
export function sliceName(proofName: string, id: string, isQuery: boolean): string {
  return `${proofName.replace(/(\.(alethe|proof|smt2|gz))+$/, "")}-${id.replace(/[^\w-]/g, "_")}${isQuery ? "-query" : ""}`.replaceAll(
    ".",
    "-",
  );
}

export class Unsliceable extends Error {}

export function sliceOf(proof: Proof, target: Command): Slice {
  return new Slicer(proof, target).slice();
}

class Slicer {
  private readonly pieces: Piece[] = [];
  private readonly asserted: Term[] = [];
  private readonly mentioned: Term[] = [];
  private readonly sorts: Sort[] = [];
  private readonly freshId: () => string;

  constructor(
    private readonly proof: Proof,
    private readonly target: Command,
  ) {
    this.freshId = freshNames((id) => proof.steps.before(proof.terms.names.of(id), Infinity) !== undefined, "slice");
  }

  slice(): Slice {
    const { proof, target } = this;
    const open = target.frame.path();
    const anchors = [...open, ...(target.closes ? [target.closes] : [])].map(({ anchor }) => anchor as Command);
    const inside = target.closes
      ? childrenOf(proof, target.closes, target.index).filter(
          ({ kind }, at, { length }) => kind === Kind.Assume || at === length - 1,
        )
      : [];
    // These two faults of a closing step may lie in how the subproof reached its last step.
    const isWholeNeeded = target.fault?.code === "wrong-context" || target.fault?.code === "undecided";
    const body = new Set(
      isWholeNeeded
        ? proof.commands
            .slice((target.closes?.anchor?.index ?? target.index) + 1, target.index)
            .filter(({ kind }) => kind <= Kind.Anchor)
        : [],
    );
    const cited = [...occurrencesIn(proof, target)].flatMap((occurrence) =>
      occurrence.is === "step" && !occurrence.declares ? [occurrence.step] : [],
    );
    const namesake =
      target.fault?.code === "duplicate-id" ? [proof.commands[target.fault.details.related?.command.index ?? 0]] : [];
    const isVisible = (target.closes ?? target.frame).visibility();
    for (const command of unique([
      ...anchors,
      ...inside,
      ...cited,
      ...this.unspokenSupports(),
      ...namesake,
      ...body,
      ...[...body].flatMap(({ premises }) => premises),
    ])
      .filter((part) => isVisible(part.frame) || body.has(part))
      .sort((a, b) => a.index - b.index)) {
      if (command.kind === Kind.Anchor || body.has(command)) this.copy(command);
      else this.restate(command);
    }
    this.copy(target);
    for (const { anchor } of open.reverse()) {
      this.pieces.push(`(step ${idOf(proof, anchor as Command)} (cl) :rule hole)\n`);
    }
    if (open.length === 0 && target.clause?.length !== 0) {
      this.pieces.push(`(step ${this.freshId()} (cl) :rule hole)\n`);
    }

    const isAssumption = target.kind === Kind.Assume && !target.frame.parent;
    if (isAssumption) this.assertWhatFits();
    const printer = new Printer(proof, target.start);
    const fresh = this.freshNames("@s_");
    const text = printNamed(proof.terms, this.pieces, (term) => printer.nameOf(term) ?? fresh());
    return {
      proof: `${sliceHeader(proof, target)}\n${text}`,
      problem: isAssumption && !proof.problem ? undefined : this.problem(),
    };
  }

  /** The commands that the target's result depends on although its text does not cite them. */
  private unspokenSupports(): readonly Command[] {
    const { flags, frame, index, premises } = this.target;
    if (flags & Flag.Borrows) return premises;
    return flags & Flag.Late
      ? childrenOf(this.proof, frame, index)
          .filter(({ kind }) => kind === Kind.Step)
          .slice(-1)
      : [];
  }

  /** The clause of a huge command as terms, and where its text is. The rest must be short enough to copy. */
  private hugeClause(command: Command): { span: Span; pieces: Piece[] } {
    const { clause, kind, flags, start, end } = command;
    const span = treeOf(this.proof, command).children.at(2);
    if (!clause || !span || flags & Flag.Malformed || isHuge({ start, end: end - (span.end - span.start) })) {
      const why =
        clause && !(flags & Flag.Malformed) ? "most of it is not its clause" : "it has no clause that can be read";
      const line = this.proof.source.positionAt(start).line + 1;
      throw new Unsliceable(`The command at line ${line} is too long to copy, and ${why}.`);
    }
    return {
      span,
      pieces: kind === Kind.Assume ? [clause[0]] : ["(cl", ...clause.flatMap((literal) => [" ", literal]), ")"],
    };
  }

  private freshNames(prefix: string): () => string {
    const { environment, terms } = this.proof;
    return freshNames((name) => environment.symbols.at(terms.names.of(name), Infinity, 0) !== undefined, prefix);
  }

  private assertWhatFits(): void {
    const { proof, target } = this;
    const all = proof.problem?.assertionsOf(proof.queryOf(target.frame)) ?? [];
    const assertion =
      assertionOf(proof, target) ?? (target.clause && nearestAssertion(proof.terms, all, target.clause[0]));
    if (assertion) this.asserted.push(assertion.term);
  }

  /** States a premise's clause: by an assumption where the problem can assert it, and otherwise by a hole. */
  private restate(command: Command): void {
    const { pieces, proof } = this;
    const { clause, frame, kind } = command;
    const id = idOf(proof, command);
    if (!clause) return this.copy(command);
    const literals = clause.flatMap((literal) => [" ", literal]);
    if (frame.parent ? kind !== Kind.Assume : clause.length === 0) {
      pieces.push(`(step ${id} (cl`);
      for (const piece of [...literals, ") :rule hole)\n"]) pieces.push(piece);
      return;
    }
    const formula = proof.terms.join(Op.Or, clause);
    const assumption = clause.length === 1 ? id : this.freshId();
    if (!frame.parent) this.asserted.push(formula);
    pieces.push(`(assume ${assumption} `, formula, ")\n");
    if (clause.length > 1) {
      for (const piece of [`(step ${id} (cl`, ...literals, `) :rule or :premises (${assumption}))\n`]) {
        pieces.push(piece);
      }
    }
  }

  /** The command's own text, with the terms that other commands named written out. */
  private copy(command: Command): void {
    const { proof } = this;
    const { terms, source } = proof;
    const own: Piece[] = [];
    let copied = command.start;
    const anew = isHuge(command) ? this.hugeClause(command) : undefined;
    const skipped = anew?.span.end ?? copied;
    if (anew) {
      for (const piece of [source.slice(copied, anew.span.start), ...anew.pieces]) own.push(piece);
      copied = skipped;
    }
    const tree = treeOf(proof, command, ({ start }) => start >= skipped);
    for (const occurrence of [...occurrencesIn(proof, command, tree)].sort((a, b) => a.node.start - b.node.start)) {
      if (occurrence.is !== "name" || occurrence.node.start < skipped) continue;
      const { owner, offset } = occurrence.definition;
      if (owner === command && command.start + offset >= skipped) continue;
      const { meaning, value, name, arity } = occurrence.definition;
      const isMacro = meaning === Meaning.Defined && terms.op(value) === Op.Lambda;
      if (meaning === Meaning.Declared && !terms.has(value, Has.Parameter)) this.mentioned.push(value);
      if (meaning === Meaning.Sort) this.sorts.push(value);
      if (isMacro) this.pieces.push(...definition(terms, terms.names.written(name), value), "\n");
      const isAlias = meaning === Meaning.Sort && arity === 0;
      if (!isAlias && (isMacro || (meaning !== Meaning.Shared && meaning !== Meaning.Defined))) continue;
      own.push(source.slice(copied, occurrence.node.start), isAlias ? terms.sorts.written(value) : value);
      copied = occurrence.node.end;
    }
    for (const piece of [...own, source.slice(copied, command.end), "\n"]) this.pieces.push(piece);
    for (const term of [
      ...(command.clause ?? []),
      ...command.args,
      ...(command.opens?.bindings.map(({ value }) => value) ?? []),
    ]) {
      this.mentioned.push(term);
    }
  }

  private problem(): string {
    const { target, asserted, sorts } = this;
    const mentioned = [...this.mentioned, ...this.pieces.filter((piece) => typeof piece !== "string")];
    return sliceProblem(this.proof, { target, asserted, mentioned, sorts, freshName: this.freshNames("part_") });
  }
}
