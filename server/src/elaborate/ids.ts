import type { Proof } from "../proof/proof";
import type { Name } from "../syntax/names";
import { Word } from "../syntax/words";
import type { Line } from "./derivation";

/** A kept step has its id, and a new line is named after the step that it serves. */
export class LineIds {
  private readonly given = new Map<Line, string>();
  private readonly counts = new Map<Name, number>();

  constructor(private readonly proof: Proof) {}

  of(line: Line): string {
    const {
      terms: { names },
      steps,
    } = this.proof;
    let id = line.id === Word.none ? this.given.get(line) : names.text(line.id);
    if (id !== undefined) return id;
    let count = this.counts.get(line.origin.id) ?? 0;
    do id = `${names.text(line.origin.id)}.e${++count}`;
    while (steps.before(names.of(id), Infinity));
    this.counts.set(line.origin.id, count);
    this.given.set(line, id);
    return id;
  }
}
