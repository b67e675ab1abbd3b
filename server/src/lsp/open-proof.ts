import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { neededCommands } from "../replay/needed";
import { Replay, type ReplayOptions } from "../replay/replay";
import { Source, type Span } from "../syntax/source";
import { type Located, spanOf } from "./convert";
import type { ProblemFile } from "./files";

/** A proof that the client has open. */
export class OpenProof implements Located {
  source: Source;
  problem: ProblemFile | undefined = undefined;
  /** Undefined until the problem has been looked for. */
  replay: Replay | undefined = undefined;
  /** Settles when the latest search for the problem has ended. */
  loading: Promise<void> = Promise.resolve();
  focus: Span | undefined = undefined;
  private needed: Uint8Array | undefined = undefined;

  constructor(
    readonly uri: string,
    public version: number,
    text: string,
  ) {
    this.source = new Source(text);
  }

  restart(problem: ProblemFile | undefined, options: ReplayOptions): void {
    this.problem = problem;
    this.needed = undefined;
    this.replay = new Replay(this.source, problem?.source, options);
    this.replay.focus = this.focus;
  }

  change(version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.version = version;
    this.needed = undefined;
    for (const change of changes) {
      const { start, end, text } =
        "range" in change
          ? { ...spanOf(this.source, change.range), text: change.text }
          : this.source.differenceFrom(change.text);
      if (this.replay) this.replay.edit(start, end, text);
      else this.source.replace(start, end, text);
      this.lookAt({ start, end: start + text.length });
    }
  }

  lookAt(span: Span): void {
    this.focus = span;
    if (this.replay) this.replay.focus = span;
  }

  /** Whether the refutation rests on the command at `index`. Until the replay is done, every command counts. */
  isNeeded(index: number): boolean {
    if (!this.replay?.isDone) return true;
    this.needed ??= neededCommands(this.replay.proof);
    return this.needed[index] === 1;
  }
}
