import { IntTable } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { Frame } from "../command";

/** The subproofs that are open at the place being read. */
export class Nesting {
  current: Frame;
  private readonly roots = new Map<string, Frame>();
  private readonly open: Frame[] = [];
  /** How many open anchors wait for each id. */
  private readonly awaited: IntTable;

  /** @param room About how many names there will be. */
  constructor(room: number) {
    this.awaited = new IntTable(room);
    this.current = this.open[0] = this.root(0, 0);
  }

  root(part: number, answers: number): Frame {
    const key = `${part} ${answers}`;
    if (!this.roots.has(key)) this.roots.set(key, new Frame(part, answers));
    return this.roots.get(key) as Frame;
  }

  /** The top level of the next part of the file. */
  nextRoot(isAnswer: boolean): Frame {
    return this.root(this.current.part + 1, this.current.answers + Number(isAnswer));
  }

  isOpen(frame: Frame): boolean {
    return frame.depth <= this.current.depth && this.open[frame.depth] === frame;
  }

  /** The subproof that a step with this id closes. Any still open inside it were never closed. */
  closedBy(id: Name): Frame | undefined {
    let frame: Frame | undefined = this.current;
    if (frame.anchor?.id === id) return frame;
    if (frame.depth < 2 || this.awaited.get(id) === 0) return undefined;
    while (frame && frame.anchor?.id !== id) frame = frame.parent;
    return frame;
  }

  moveTo(target: Frame): void {
    if (target === this.current) return;
    const entered: Frame[] = [];
    let common: Frame | undefined = target;
    for (; common && !this.isOpen(common); common = common.parent) entered.push(common);
    while (this.open.length > (common ? common.depth + 1 : 0)) this.count(this.open.pop() as Frame, -1);
    for (const frame of entered.reverse()) {
      this.open.push(frame);
      this.count(frame, 1);
    }
    this.current = target;
  }

  private count({ anchor }: Frame, change: number): void {
    if (anchor) this.awaited.set(anchor.id, this.awaited.get(anchor.id) + change);
  }
}
