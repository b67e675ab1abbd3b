// The bundle for `alethe check` and `alethe carcara`, which loads nothing else.
import { isMainThread } from "node:worker_threads";
import { carcara } from "./carcara";
import { check } from "./check";
import { start } from "./entry";
import { Refusal } from "./files";
import { serveJobs } from "./pool";

if (isMainThread) {
  start(
    ([command, ...args]) => (command === "check" ? check : carcara)(args),
    (error) => error instanceof Refusal,
  );
} else {
  serveJobs();
}
