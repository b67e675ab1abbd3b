// Loaded into a measured process. It reports the peak at exit, and on SIGUSR2 what is live after a collection.
const { existsSync, readFileSync, writeSync } = require("node:fs");

// On Linux `maxRSS` starts from the parent's peak, so the process's own figure is read where there is one.
process.on("exit", () => {
  const own = existsSync("/proc/self/status") && /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1];
  writeSync(2, `peak ${(own || process.resourceUsage().maxRSS) * 1024}\n`);
});
process.on("SIGUSR2", () => {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  writeSync(2, `live ${heapUsed + arrayBuffers}\n`);
});
