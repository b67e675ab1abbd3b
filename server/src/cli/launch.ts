// The `alethe` command's entry. A check is over in a moment, so V8's start-up and warm-up are much of its time.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { tuneV8, V8_MAJOR } from "../v8-tuning";

const [command, ...args] = process.argv.slice(2);
const isCheck = (command === "check" || command === "carcara") && !args.includes("--help") && !args.includes("-h");
const stem = join(__dirname, isCheck ? "check" : "command");
const cache = `${stem}-${V8_MAJOR}.cache`;

if (command !== "lsp") {
  for (const builtIn of ["node:module", "node:os", "node:util", "node:worker_threads"]) module.require(builtIn);
  void [process.stdout, process.stderr];
  tuneV8();
}

// V8 passes over a cache that another version made.
const script = new Script(`(function (require, __filename) {${readFileSync(`${stem}.js`, "utf8")}\n})`, {
  filename: `${stem}.js`,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.ALETHE_WRITE_CODE_CACHE) process.once("exit", () => writeFileSync(cache, script.createCachedData()));
(script.runInThisContext() as (load: NodeJS.Require, entry: string) => void)(require, __filename);
