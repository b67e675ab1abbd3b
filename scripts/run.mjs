// The scripts that run before anything is installed are plain JavaScript, with no imports from node_modules.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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

/** Installs in `folder` without running any package's scripts, so that no compiler is needed. Prints only errors. */
export function installIn(folder, ...args) {
  npmInstall(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error", ...args], {
    cwd: folder,
    env: { ...process.env, npm_config_local_prefix: folder },
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** Puts one package in a folder of its own, unless an earlier run got to the end of `finish`. */
export function installOnce(home, pinned, size, finish = () => {}) {
  const receipt = join(home, "installed");
  if (existsSync(receipt) && readFileSync(receipt, "utf8") === pinned) return;
  console.error(`Installing ${pinned} in ${home}, once (about ${size})…`);
  rmSync(join(home, "node_modules"), { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), '{"private":true}');
  installIn(home, "-E", pinned);
  finish();
  writeFileSync(receipt, pinned);
}
