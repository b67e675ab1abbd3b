// A real VS Code from the npm registry, for machines that have none: `npm start` and the editor tests use it.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { npm, npmInstall, ROOT, run } from "./run.mjs";

const VERSION = "4.100.3";
const HOME = process.env.ALETHE_CODE_SERVER ?? join(ROOT, ".cache", `code-server-${VERSION}`);
const PACKAGE = join(HOME, "node_modules/code-server");
const QUIET = ["--no-audit", "--no-fund", "--loglevel=error"];

/** That version of code-server runs on Node 20 alone. Under another, the npm package `node` supplies one. */
const NEEDS_OWN_NODE = !process.versions.node.startsWith("20.");
const NODE = NEEDS_OWN_NODE ? join(HOME, "node_modules/node/bin/node") : process.execPath;

export function installCodeServer() {
  if (existsSync(join(HOME, "installed"))) return;
  console.log(`Installing code-server ${VERSION} in ${HOME}, once (about 300 MB)…`);
  rmSync(join(HOME, "node_modules"), { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), '{"private":true}');
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
  const inHome = { cwd: HOME, env: { ...process.env, ...headers, npm_config_local_prefix: HOME } };
  if (NEEDS_OWN_NODE) npmInstall(["install", "-E", "node@20.19.0", ...QUIET], inHome);
  npmInstall(["install", "-E", "--ignore-scripts", `code-server@${VERSION}`, ...QUIET], inHome);
  npm(["rebuild", "argon2", ...QUIET], { ...inHome, env: { ...inHome.env, npm_config_build_from_source: "true" } });
  const editor = join(PACKAGE, "lib/vscode");
  npmInstall(["install", "--omit=dev", "--ignore-scripts", ...QUIET], { cwd: editor });
  symlinkSync("node_modules", join(editor, "node_modules.asar"));
  writeFileSync(join(HOME, "installed"), "");
}

/** Starts the editor on loopback, with the extension installed. Without a password it is for tests only. */
export async function startCodeServer({ state, vsix, password, flags = [] }) {
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: state,
    XDG_CONFIG_HOME: state,
    PASSWORD: password,
  };
  for (const inherited of ["VSCODE_IPC_HOOK_CLI", "HASHED_PASSWORD", "PORT"]) Reflect.deleteProperty(env, inherited);
  const base = [
    join(PACKAGE, "out/node/entry.js"),
    "--user-data-dir",
    join(state, "user"),
    "--extensions-dir",
    join(state, "extensions"),
    "--disable-telemetry",
    "--disable-update-check",
  ];
  if (vsix) run(NODE, [...base, "--install-extension", vsix, "--force"], { env, stdio: "pipe" });
  const serving = [
    "--bind-addr",
    "127.0.0.1:0",
    "--auth",
    password ? "password" : "none",
    "--disable-getting-started-override",
    "--disable-proxy",
  ];
  const child = spawn(NODE, [...base, ...serving, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const stop = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGKILL");
  process.once("exit", stop);
  const host = await new Promise((resolve, reject) => {
    let output = "";
    const listen = (chunk) => {
      const found = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec((output = output.slice(-4000) + chunk));
      if (found) resolve(found[1]);
    };
    child.stdout.on("data", listen);
    child.stderr.on("data", listen);
    child.once("exit", () => reject(new Error(`code-server stopped:\n${output}`)));
  });
  const urlFor = (folder, file) => {
    const payload = file
      ? { payload: JSON.stringify([["openFile", `vscode-remote://${host}${pathToFileURL(file).pathname}`]]) }
      : {};
    return `http://${host}/?${new URLSearchParams({ folder, ...payload })}`;
  };
  return { urlFor, stop, pid: child.pid };
}
