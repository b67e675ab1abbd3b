import type { Proof } from "../proof/proof";
import { IntTable, ObjectTable } from "../syntax/arrays";
import { Word } from "../syntax/words";
import type { Line } from "./derivation";

/** A kept step has its id, and a new line is named after the step that it serves. */
export class LineIds {
  private readonly texts = new ObjectTable<string>();
  /** For the id of a step, the last number that was given to a line that serves it. */
  private readonly counts = new IntTable();

  /** @param written How the output spells an id. */
  constructor(
    private readonly proof: Proof,
    private readonly written: (id: string) => string = (id) => id,
  ) {}

  of(line: Line): string {
    let id = this.texts.get(line.index);
    if (id === undefined) {
      id = this.written(line.id === Word.none ? this.choose(line) : this.proof.terms.names.spell(line.id));
      this.texts.set(line.index, id);
    }
    return id;
  }

  private choose({ origin }: Line): string {
    const { names } = this.proof.terms;
    let count = this.counts.get(origin.id);
    let id: string;
    do id = `${names.spell(origin.id)}.e${++count}`;
    while (this.proof.steps.before(names.of(id), Infinity));
    this.counts.set(origin.id, count);
    return id;
  }
}
