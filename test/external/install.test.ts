import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { CODE_SERVER_HOME } from "../../scripts/code-server.mjs";
import { npmInstall } from "../../scripts/run.mjs";
import { example, ROOT, scratch } from "../support/scratch";

/** Without what `npm run` adds that names this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD)/.test(name)),
);

function run(cwd: string, program: string, ...args: string[]) {
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** A repository of the files as they are now, with nothing installed or built. */
function freshClone() {
  const clone = scratch();
  for (const name of run(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n")) {
    if (existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(clone, name));
  }
  run(clone, "git", "init", "--quiet");
  run(clone, "git", "add", ".");
  run(
    clone,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "--message=all",
  );
  return clone;
}

function worksWhenInstalledFrom(source: string) {
  const { proof, problem } = example("faulty");
  const user = scratch({
    "package.json": "{}",
    "x.alethe": example("socrates.cvc5").proof,
    "x.smt2": example("socrates.cvc5").problem,
    "use.mts": `import { checkProof, type Verdict } from "alethe";\nexport const verdict: Verdict = checkProof("", { strict: true }).verdict;`,
    "use.mjs": `import { checkProof } from "alethe";\nconsole.log(checkProof(${JSON.stringify(proof)}, { problem: ${JSON.stringify(problem)} }).findings[0].step);`,
  });
  npmInstall(["install", "--no-audit", "--no-fund", source], { cwd: user, env, stdio: "pipe" });
  assert.match(run(user, join(user, "node_modules/.bin/alethe"), "check", "x.alethe"), /x\.alethe: valid/);
  assert.equal(run(user, process.execPath, "use.mjs"), "t11\n");
  assert.equal(
    run(user, join(ROOT, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "use.mts"),
    "",
  );
  const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
  const server = spawn(join(user, "node_modules/.bin/alethe"), ["lsp", "--stdio"]);
  server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  return new Promise((resolve, reject) => server.once("exit", reject).stdout.once("data", resolve)).finally(() =>
    server.kill(),
  );
}

describe("outside the checkout", () => {
  let clone: string;
  before(() => (clone = freshClone()));

  it("a git URL gives a working command, server and library", () =>
    worksWhenInstalledFrom(`git+${pathToFileURL(clone).href}`));

  it("npm start on a fresh clone prints the verdicts and opens the user's own VS Code", () => {
    const bin = scratch({ log: "" });
    writeFileSync(join(bin, "code"), `#!/bin/sh\necho "$@" > "${bin}/log"\n`, { mode: 0o755 });
    const output = execFileSync("npm", ["start"], {
      cwd: clone,
      env: { ...env, PATH: `${bin}:${env.PATH}` },
      encoding: "utf8",
    });
    assert.match(output, /9 proofs: 8 valid, 1 invalid[^]*Contradiction +h2, h3/);
    assert.equal(
      readFileSync(join(bin, "log"), "utf8"),
      `--new-window --extensionDevelopmentPath=${clone}/ ${clone}/examples ${clone}/examples/growing.smt2\n`,
    );
  });

  it("npm start without VS Code serves one on loopback, behind a password", async () => {
    const withoutCode = (env.PATH ?? "").split(delimiter).filter((folder) => !existsSync(join(folder, "code")));
    const child = spawn(process.execPath, ["scripts/start.mjs", "examples/socrates.verit.alethe"], {
      cwd: clone,
      env: { ...env, PATH: withoutCode.join(delimiter), ALETHE_CODE_SERVER: CODE_SERVER_HOME },
    });
    try {
      let output = "";
      const [, address, password] = await new Promise<string[]>((resolve, reject) => {
        child.once("exit", () => reject(new Error(output))).stderr.on("data", (chunk) => (output += chunk));
        child.stdout.on("data", (chunk) => {
          const found = /Address: +(http:\/\/127\.0\.0\.1:\S+)\n +Password: (\S+)\n/.exec((output += chunk));
          if (found) resolve(found);
        });
      });
      assert.match(output, /socrates\.verit\.alethe: valid/);
      assert.match((await fetch(address, { redirect: "manual" })).headers.get("location") ?? "", /login/);
      const login = await fetch(new URL("/login", address), {
        method: "POST",
        body: new URLSearchParams({ password }),
        redirect: "manual",
      });
      assert.match(login.headers.get("set-cookie") ?? "", /code-server-session/);
    } finally {
      child.kill("SIGTERM");
    }
  });

  it("the .vsix holds only bundles and assets", () => {
    const files = run(clone, "npx", "vsce", "ls", "--no-dependencies").trim().split("\n");
    assert.deepEqual(
      files.filter(
        (name) =>
          !/^(dist\/(web\/)?(extension|server|view)\.js|dist\/THIRD-PARTY\.txt|media\/.*|syntaxes\/.*|docs\/diagnostics\.md|README\.md|LICENSE|package\.json)$/.test(
            name,
          ),
      ),
      [],
    );
  });

  it("the tarball from npm pack gives a working command, server and library", () => {
    const folder = scratch();
    const [{ filename }] = JSON.parse(run(clone, "npm", "pack", "--silent", "--json", "--pack-destination", folder));
    return worksWhenInstalledFrom(join(folder, filename));
  });
});
