// Installs the dependencies, unless those that package.json pins are there already.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npmInstall, ROOT } from "./run.mjs";

function manifestIn(...folder) {
  const path = join(ROOT, ...folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

const pinned = Object.entries(manifestIn().devDependencies);
if (pinned.some(([name, version]) => manifestIn("node_modules", name).version !== version)) {
  npmInstall(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
