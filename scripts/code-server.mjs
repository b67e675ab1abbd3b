// A real VS Code from the npm registry, for machines that have none: `npm start` and the editor tests use it.
import { spawn } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pinnedNode } from "./pinned-node.mjs";
import { installIn, installOnce, ROOT, run } from "./run.mjs";

const VERSION = "4.139.1";
/** That version of code-server runs on this Node alone. */
const NODE_MAJOR = 24;
export const CODE_SERVER_HOME = process.env.ALETHE_CODE_SERVER ?? join(ROOT, ".cache", `code-server-${VERSION}`);
const PACKAGE = join(CODE_SERVER_HOME, "node_modules/code-server");

/** The terminal, search, file watching and passwords all come with binaries that are built already. */
export function installCodeServer() {
  installOnce(CODE_SERVER_HOME, `code-server@${VERSION}`, "1 GB", () => {
    const editor = join(PACKAGE, "lib/vscode");
    installIn(editor, "--omit=dev");
    symlinkSync("node_modules", join(editor, "node_modules.asar"));
  });
}

/** Starts the editor on loopback, with the extension installed. Without a password it is for tests only. */
export async function startCodeServer({ state, vsix, password, flags = [] }) {
  const node = pinnedNode(NODE_MAJOR);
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
  if (vsix) run(node, [...base, "--install-extension", vsix, "--force"], { env, stdio: "pipe" });
  const serving = [
    "--bind-addr",
    "127.0.0.1:0",
    "--auth",
    password ? "password" : "none",
    "--disable-getting-started-override",
    "--disable-proxy",
  ];
  const child = spawn(node, [...base, ...serving, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const stop = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGKILL");
  process.once("exit", stop);
  child.once("exit", () => process.off("exit", stop));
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
