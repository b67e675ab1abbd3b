import { Emitter, type TextDocumentContentChangeEvent } from "vscode-languageserver";
import type { ArgumentLine } from "../features/argument/telling";
import type { Command } from "../proof/command";
import { neededCommands } from "../replay/needed";
import { Replay, type ReplayOptions } from "../replay/replay";
import { Source, type Span } from "../syntax/source";
import { type Located, spanOf } from "./convert";
import type { ProblemFile, Search } from "./files";

/** A proof that the client has open. */
export class OpenProof implements Located {
  source: Source;
  problem: ProblemFile | undefined = undefined;
  /** Why the problem's file could not be read. */
  failure: string | undefined = undefined;
  /** Undefined until the problem has been looked for. */
  replay: Replay | undefined = undefined;
  /** Settles when the latest search for the problem has ended. Undefined if none is under way. */
  loading: Promise<void> | undefined = undefined;
  focus: Span | undefined = undefined;
  /** It grows whenever the text or the problem changes. */
  revision = 0;
  argument: { revision: number; conclusion: Command; lines: ArgumentLine[] } | undefined = undefined;
  private needed: Uint8Array | undefined = undefined;
  private readonly outdating = new Emitter<undefined>();
  /** Fires when the text changes or is closed. */
  readonly onOutdated = this.outdating.event;

  constructor(
    readonly uri: string,
    public version: number,
    text: string,
  ) {
    this.source = new Source(text);
  }

  /** Searches run one after another, so that the latest has the last word. */
  load(search: () => Promise<void>, onError: (error: unknown) => void): void {
    const loading = (this.loading ?? Promise.resolve())
      .then(search)
      .catch(onError)
      .then(() => {
        if (this.loading === loading) this.loading = undefined;
      });
    this.loading = loading;
  }

  /** Whether the replay is of this very problem, with these options. */
  restsOn({ problem, failure }: Search, { strict }: ReplayOptions): boolean {
    return (
      this.replay !== undefined &&
      this.replay.options.strict === strict &&
      failure === this.failure &&
      problem?.uri === this.problem?.uri &&
      (!problem || problem.source.equals(this.problem?.source))
    );
  }

  restart({ problem, failure }: Search, options: ReplayOptions): void {
    this.revision++;
    this.problem = problem;
    this.failure = failure;
    this.needed = undefined;
    this.replay = new Replay(this.source, problem?.source, options);
    this.replay.focus = this.focus;
  }

  change(version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.outdating.fire(undefined);
    this.version = version;
    this.revision++;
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

  close(): void {
    this.outdating.fire(undefined);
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
