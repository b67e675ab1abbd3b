// Every request about an open proof goes through here, so that it is answered for the text that it was asked about.
import type { CancellationToken, Disposable, TextDocumentPositionParams } from "vscode-languageserver";
import type { Replay } from "../replay/replay";
import { cancelled, modified } from "./errors";
import type { OpenProof } from "./open-proof";
import type { Workspace } from "./workspace";

type OffsetOf = (open: OpenProof) => number;

/** Each way of answering gives null if the proof is not open, and fails as soon as an edit or a cancellation comes. */
export class Question {
  private readonly open: OpenProof | undefined;

  /** @param uri Undefined if no edit bears on the answer. */
  constructor(
    private readonly workspace: Workspace,
    uri: string | undefined,
    private readonly token: CancellationToken,
  ) {
    this.open = uri === undefined ? undefined : workspace.proofAt(uri);
  }

  /** Answers about one place, as soon as the reader has passed it. */
  at<T>(offsetOf: OffsetOf, answer: (replay: Replay, offset: number, open: OpenProof) => T): Promise<T | null> {
    return this.whenRead((replay, open) => answer(replay, offsetOf(open), open), offsetOf);
  }

  /** Answers once the text has been read through an offset. Other requests are served meanwhile. */
  whenRead<T>(answer: (replay: Replay, open: OpenProof) => T, offsetOf?: OffsetOf): Promise<T | null> {
    // eslint-disable-next-line require-yield
    return this.inSlices(function* (replay, open) {
      return answer(replay, open);
    }, offsetOf);
  }

  /** The same, for an answer that itself takes long. */
  async inSlices<T>(
    answer: (replay: Replay, open: OpenProof) => Generator<undefined, T>,
    offsetOf: OffsetOf = () => Infinity,
  ): Promise<T | null> {
    const { open } = this;
    await this.loaded();
    const task = (function* (): Generator<undefined, T | null> {
      while (open?.replay?.readToward(offsetOf(open))) yield;
      return (open?.replay && (yield* answer(open.replay, open))) ?? null;
    })();
    const first = task.next();
    return first.done ? first.value : this.run(task);
  }

  /** Runs a task in the background for as long as the question stands. */
  run<T>(task: Generator<undefined, T>): Promise<T> {
    const { scheduler } = this.workspace;
    return this.unlessOvertaken(scheduler.run(task)).finally(() => scheduler.cancel(task));
  }

  /** Places in the problem, too, must be those of its latest text. */
  private async loaded(): Promise<void> {
    if (this.token.isCancellationRequested) throw cancelled();
    if (this.open?.loading) await this.unlessOvertaken(this.open.loading);
  }

  private unlessOvertaken<T>(work: Promise<T>): Promise<T> {
    const listeners: (Disposable | undefined)[] = [];
    return new Promise<T>((resolve, reject) => {
      if (this.token.isCancellationRequested) reject(cancelled());
      listeners.push(
        this.token.onCancellationRequested(() => reject(cancelled())),
        this.open?.onOutdated(() => reject(modified())),
      );
      work.then(resolve, reject);
    }).finally(() => listeners.forEach((listener) => listener?.dispose()));
  }
}

export function atCursor<T>(
  workspace: Workspace,
  { textDocument, position }: TextDocumentPositionParams,
  token: CancellationToken,
  answer: (replay: Replay, offset: number, open: OpenProof) => T,
): Promise<T | null> {
  return new Question(workspace, textDocument.uri, token).at(({ source }) => source.offsetAt(position), answer);
}
