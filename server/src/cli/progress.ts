const DELAY = 300;
const INTERVAL = 100;
const CELLS = 24;

/** A bar on standard error, drawn only on a terminal and only once the work has taken a moment. */
export class ProgressBar {
  private nextDrawing = Date.now() + DELAY;
  private isShown = false;

  update(fraction: number): void {
    if (!process.stderr.isTTY || Date.now() < this.nextDrawing) return;
    this.nextDrawing = Date.now() + INTERVAL;
    this.isShown = true;
    process.stderr.write(
      `\r[${"#".repeat(Math.floor(fraction * CELLS)).padEnd(CELLS)}] ${Math.floor(fraction * 100)}%`,
    );
  }

  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
    this.isShown = false;
  }
}
