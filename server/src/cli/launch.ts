// The `alethe` command's entry. A check is over in a moment, so V8's start-up and warm-up are much of its time.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { tuneV8 } from "../v8-tuning";

const bundle = join(__dirname, "command.js");
const cache = join(__dirname, "command.cache");

if (process.argv[2] === "check") {
  for (const builtIn of ["node:module", "node:os", "node:util", "node:worker_threads"]) module.require(builtIn);
  void [process.stdout, process.stderr];
  tuneV8();
}

// V8 passes over a cache that another version made.
const script = new Script(`(function (require, __filename) {${readFileSync(bundle, "utf8")}\n})`, {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.ALETHE_WRITE_CODE_CACHE) process.once("exit", () => writeFileSync(cache, script.createCachedData()));
(script.runInThisContext() as (load: NodeJS.Require, entry: string) => void)(require, __filename);
