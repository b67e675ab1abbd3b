/** Thrown when a budget is spent. It is not an `Error`: a stack trace would only cost time. */
export class OutOfBudget {
  readonly reason = "the work budget was spent";
}

/** Counts work, never time, so that every run gives the same result. */
export class Budget {
  constructor(private left: number) {}

  spend(work: number): void {
    this.left -= work;
    if (this.left < 0) throw new OutOfBudget();
  }
}

/** The result of `work`, or undefined if it spent its budget. */
export function withinBudget<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof OutOfBudget) return undefined;
    throw thrown;
  }
}
