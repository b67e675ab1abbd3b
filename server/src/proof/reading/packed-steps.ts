import { grown, integers, IntTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import type { Term } from "../../terms/term";
import { Command, type Frame, Status } from "../command";
import { Kind } from "../heading";

/** The literals follow these. */
const enum Field {
  Start,
  End,
  Rule,
  Frame,
  Size,
  Citations,
  Count,
}

const POPULAR = 3;
/** Fewer than solvers' proofs have, so that the rows are seldom copied. */
const CHARACTERS_PER_CELL = 4;

/** Valid steps as rows of integers, which the collector never has to move. A row has what citing its step needs. */
export class PackedSteps {
  private readonly rows: IntTable;
  private cells: Int32Array;
  private used = 1;
  private readonly frames: Frame[] = [];
  /** Stands for every subproof that has ended. All that matters of one is that it is not open. */
  private endedFrame = -1;

  /** @param room About how many names there will be. */
  constructor(room: number, textLength: number) {
    this.rows = new IntTable(room);
    this.cells = integers(Math.ceil(textLength / CHARACTERS_PER_CELL));
  }

  /** The step must be at the top level, or in a subproof that has ended. It replaces an earlier one with its id. */
  add({ id, start, end, rule, frame, clause }: Command): void {
    const literals = clause as readonly Term[];
    const size = frame.parent ? 0 : literals.length;
    const row = this.used;
    this.used += Field.Count + size;
    if (this.used > this.cells.length) this.cells = grown(this.cells, this.used);
    const { cells } = this;
    cells[row + Field.Start] = start;
    cells[row + Field.End] = end;
    cells[row + Field.Rule] = rule;
    cells[row + Field.Frame] = this.numberOf(frame);
    cells[row + Field.Size] = size;
    for (let at = 0; at < size; at++) cells[row + Field.Count + at] = literals[at];
    this.rows.set(id, row);
  }

  /** A new command each time. Inside a subproof that has ended, it has no clause. */
  get(id: Name): Command | undefined {
    const row = this.rows.get(id);
    if (row === 0) return undefined;
    const { cells } = this;
    const command = new Command(cells[row + Field.Start], this.frames[cells[row + Field.Frame]]);
    command.kind = Kind.Step;
    command.id = id;
    command.end = cells[row + Field.End];
    command.rule = cells[row + Field.Rule];
    command.status = Status.Valid;
    cells[row + Field.Citations]++;
    if (command.frame.parent) return command;
    const clause = new Array<Term>(cells[row + Field.Size]);
    for (let at = 0; at < clause.length; at++) clause[at] = cells[row + Field.Count + at];
    command.clause = clause;
    return command;
  }

  isPopular(id: Name): boolean {
    return this.cells[this.rows.get(id) + Field.Citations] >= POPULAR;
  }

  private numberOf(frame: Frame): number {
    const { frames } = this;
    if (frame.parent) return this.endedFrame < 0 ? (this.endedFrame = frames.push(frame) - 1) : this.endedFrame;
    return frames.length > 0 && frames[frames.length - 1] === frame ? frames.length - 1 : frames.push(frame) - 1;
  }
}
