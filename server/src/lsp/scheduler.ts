import type { Host } from "./host";

/** A request takes several turns of the event loop to arrive and be answered, and waits for a slice on each. */
const SLICE_MILLISECONDS = 1;

/** Background work that yields often. The task that was started last goes first. */
export class Scheduler {
  private readonly tasks = new Map<object, Iterator<unknown>>();
  private isScheduled = false;

  constructor(
    private readonly host: Host,
    private readonly onError: (error: unknown, owner: object) => void,
  ) {}

  /** Replaces the owner's task, which is how an edit cancels stale work. */
  start(owner: object, task: Iterator<unknown>): void {
    this.tasks.delete(owner);
    this.tasks.set(owner, task);
    this.schedule();
  }

  cancel(owner: object): void {
    this.tasks.delete(owner);
  }

  /** Runs a task to its end, and gives its result. */
  run<T>(task: Generator<unknown, T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const settle = function* (): Generator {
        try {
          resolve(yield* task);
        } catch (error) {
          reject(error as Error);
        }
      };
      this.start(task, settle());
    });
  }

  private schedule(): void {
    if (this.isScheduled || this.tasks.size === 0) return;
    this.isScheduled = true;
    this.host.defer(() => {
      this.isScheduled = false;
      this.runSlice();
      this.schedule();
    });
  }

  private runSlice(): void {
    const entry = [...this.tasks].at(-1);
    if (!entry) return;
    const [owner, task] = entry;
    const deadline = performance.now() + SLICE_MILLISECONDS;
    try {
      while (!task.next().done) if (performance.now() > deadline || this.tasks.get(owner) !== task) return;
      if (this.tasks.get(owner) === task) this.tasks.delete(owner);
    } catch (error) {
      this.tasks.delete(owner);
      this.onError(error, owner);
    }
  }
}
