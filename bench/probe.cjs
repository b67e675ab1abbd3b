// Loaded into a measured process. It reports the peak at exit, and on SIGUSR2 what is live after a collection.
const { writeSync } = require("node:fs");

process.on("exit", () => writeSync(2, `peak ${process.resourceUsage().maxRSS * 1024}\n`));
process.on("SIGUSR2", () => {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  writeSync(2, `live ${heapUsed + arrayBuffers}\n`);
});
