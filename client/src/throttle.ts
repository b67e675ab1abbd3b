const PAUSE_MILLISECONDS = 40;

/** Runs `work` at once, and once more afterwards if it was asked for meanwhile. A failure waits for the next call. */
export function throttled(work: () => Promise<unknown>): () => void {
  let isRunning = false;
  let isWanted = false;
  const run = async (): Promise<void> => {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      // A request fails only while the server restarts, and its next status asks again.
      await work().catch(() => undefined);
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}
