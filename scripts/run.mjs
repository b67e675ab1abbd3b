// The scripts that run before anything is installed are plain JavaScript, with no imports from node_modules.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program to its end, and throws if it fails. */
export function run(program, args, options = {}) {
  // On Windows, npm and code are batch files, which need a shell.
  const shell = process.platform === "win32" && !program.endsWith(".exe");
  const quoted = (text) => (shell ? `"${text}"` : text);
  const { status, error, stderr } = spawnSync(quoted(program), args.map(quoted), {
    cwd: ROOT,
    stdio: "inherit",
    shell,
    ...options,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed. ${error?.message ?? stderr ?? ""}`);
}

export function findOnPath(...names) {
  const extensions = process.platform === "win32" ? [".cmd", ".exe"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => extensions.map((extension) => join(folder, name + extension))))
    .find(existsSync);
}

export function npm(args, options) {
  run(findOnPath("npm") ?? "npm", args, options);
}

/** npm gives up when a connection to the registry drops in mid-download, so an install gets three tries. */
export function npmInstall(args, options, triesLeft = 2) {
  try {
    npm([...args, "--prefer-offline"], options);
  } catch (error) {
    if (triesLeft === 0) throw error;
    npmInstall(args, options, triesLeft - 1);
  }
}
