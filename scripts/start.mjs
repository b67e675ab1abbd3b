// `npm start [FILE]`: build, prove a problem or check proofs, and open them in VS Code with the extension loaded.
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { installCodeServer, startCodeServer } from "./code-server.mjs";
import { findOnPath, npm, ROOT, run } from "./run.mjs";

const here = process.env.INIT_CWD ?? process.cwd();
const given = process.argv[2];
const target = given ? resolve(here, given) : join(ROOT, "examples");
if (!existsSync(target)) {
  console.error(`There is no file ${target}`);
  process.exit(2);
}
const isFolder = statSync(target).isDirectory();
const folder = isFolder ? target : dirname(target);
const isProblem = !isFolder && /\.(smt2|smt_in)$/.test(target);
let file = !given ? join(target, "growing.smt2") : isFolder ? undefined : target;

function alethe(...args) {
  const paths = args.slice(1).map((path) => relative(here, path) || ".");
  return spawnSync(process.execPath, [join(ROOT, "dist/cli.js"), args[0], "--", ...paths], {
    cwd: here,
    stdio: "inherit",
  });
}

/** A proof that is there already is read, not overwritten. */
function proveAndExplain() {
  const proof = target.replace(/\.\w+$/, ".alethe");
  if (!existsSync(proof)) alethe("prove", target);
  if (!existsSync(proof)) return;
  console.log();
  alethe("explain", proof);
  file = proof;
}

/** The chat would take a quarter of the window, and has no account here. Later the settings are the user's. */
function writeFirstSettings(state) {
  const path = join(state, "user/User/settings.json");
  if (existsSync(path)) return;
  const settings = { "chat.disableAIFeatures": true, "workbench.secondarySideBar.defaultVisibility": "hidden" };
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(settings, undefined, 2));
}

async function openInBrowser() {
  npm(["run", "--silent", "package"], { stdio: ["ignore", "ignore", "inherit"] });
  installCodeServer();
  const password = randomBytes(12).toString("hex");
  const state = join(ROOT, ".cache/editor");
  writeFirstSettings(state);
  const { urlFor } = await startCodeServer({ state, vsix: join(ROOT, "alethe.vsix"), password });
  console.log(
    `\nVS Code is running. Stop it with Ctrl+C.\n  Address:  ${urlFor(folder, file)}\n  Password: ${password}`,
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(0));
}

try {
  npm(["run", "--silent", "build"]);
  if (isProblem) proveAndExplain();
  else alethe("check", target);
  if (!given) {
    console.log(
      "\nexamples/faulty.alethe is wrong on purpose: mend it in the editor.\n\nThe argument of growing.verit.alethe:\n",
    );
    alethe("explain", join(target, "growing.verit.alethe"));
    console.log("\nPress the play button above growing.smt2 to prove it yourself.");
  }
  const code = findOnPath("code");
  if (code) run(code, ["--new-window", `--extensionDevelopmentPath=${ROOT}`, folder, ...(file ? [file] : [])]);
  else await openInBrowser();
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
