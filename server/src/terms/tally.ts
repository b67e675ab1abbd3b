import { grown } from "../syntax/arrays";
import { StoreCache } from "./store";

/** A number for each small id, all of which are cleared at no cost. It spares the hot rules a `Map` for each step. */
export class Tally {
  /** Pairs of the round in which a number was set, and the number. */
  private cells = new Int32Array(1024);
  private round = 0;

  cleared(): this {
    // The cells hold 32 bits, and a tally may last as long as the process.
    if (++this.round === 2 ** 30) {
      this.cells.fill(0);
      this.round = 1;
    }
    return this;
  }

  get(id: number): number {
    return id * 2 < this.cells.length && this.cells[id * 2] === this.round ? this.cells[id * 2 + 1] : 0;
  }

  set(id: number, value: number): void {
    if (id * 2 >= this.cells.length) this.cells = grown(this.cells, id * 2 + 2);
    this.cells[id * 2] = this.round;
    this.cells[id * 2 + 1] = value;
  }

  add(id: number, change: number): void {
    this.set(id, this.get(id) + change);
  }
}

export const TALLY = new StoreCache(() => new Tally());
