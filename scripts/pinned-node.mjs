// A given major version of Node: this one if it fits, and otherwise one from the npm registry.
// `node scripts/pinned-node.mjs 24` prints the folder to put on PATH.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { installOnce, ROOT } from "./run.mjs";

const VERSIONS = { 20: "20.20.2", 24: "24.24.0" };

export function pinnedNode(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const { platform, arch } = process;
  const name = `node-${platform === "darwin" && arch === "arm64" ? "bin-" : ""}${platform}-${arch}`;
  const home = join(ROOT, ".cache", `node-${major}`);
  installOnce(home, `${name}@${VERSIONS[major]}`, "200 MB");
  return join(home, "node_modules", name, "bin/node");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(dirname(pinnedNode(process.argv[2])));
