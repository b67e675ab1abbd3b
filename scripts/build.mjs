import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./run.mjs";

const NODE = { platform: "node", format: "cjs" };
const BUNDLES = {
  "cli.js": { ...NODE, entryPoints: ["server/src/cli/launch.ts"], banner: { js: "#!/usr/bin/env node" } },
  "check.js": { ...NODE, entryPoints: ["server/src/cli/check-main.ts"], minifyWhitespace: true, minifySyntax: true },
  "command.js": { ...NODE, entryPoints: ["server/src/cli/main.ts"], minifyWhitespace: true, minifySyntax: true },
  "library.js": { ...NODE, entryPoints: ["server/src/library.ts"] },
  "server.js": { ...NODE, entryPoints: ["server/src/lsp/node.ts"] },
  "extension.js": { ...NODE, entryPoints: ["client/src/node.ts"], minify: true },
  "view.js": { format: "iife", entryPoints: ["client/src/webview/main.ts"], minify: true },
  "web/server.js": { format: "iife", entryPoints: ["server/src/lsp/browser.ts"], minify: true },
  "web/extension.js": { format: "cjs", entryPoints: ["client/src/browser.ts"], minify: true },
};

const common = {
  absWorkingDir: ROOT,
  bundle: true,
  target: "es2022",
  external: ["vscode"],
  metafile: true,
  logLevel: "warning",
};
const results = await Promise.all(
  Object.entries(BUNDLES).map(([name, options]) => build({ ...common, ...options, outfile: `dist/${name}` })),
);

chmodSync(join(ROOT, "dist/cli.js"), 0o755);

// Running each bundle once leaves V8's bytecode for its usual paths beside it.
for (const name of readdirSync(join(ROOT, "dist"))) if (name.endsWith(".cache")) rmSync(join(ROOT, "dist", name));
for (const args of [
  ["check", "examples"],
  ["elaborate", "--output", "-", "examples/growing.cvc5.alethe"],
]) {
  spawnSync(process.execPath, ["dist/cli.js", ...args], {
    cwd: ROOT,
    env: { ...process.env, ALETHE_WRITE_CODE_CACHE: "1" },
  });
}

// The bundles hold other people's code, whose licences must travel with it.
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
const notices = [...packages].sort().map((folder) => {
  const licence = readdirSync(join(ROOT, folder)).find((name) => /^licen[sc]e/i.test(name));
  return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(ROOT, folder, licence), "utf8")}`;
});
writeFileSync(join(ROOT, "dist/THIRD-PARTY.txt"), notices.join("\n\n"));

if (process.argv.includes("--types")) {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "server/tsconfig.library.json"]);
}
