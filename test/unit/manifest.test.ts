import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { contributes } from "../../package.json";
import { example, ROOT, VALID_EXAMPLES } from "../support/scratch";

function node(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

describe("the extension's manifest", () => {
  it("has a grammar that gives each word its scope", () => {
    assert.match(
      node("node_modules/vscode-tmgrammar-test/dist/unit.js", "test/grammar/scopes.alethe"),
      /run successfuly|run successfully/,
    );
  });

  it("claims a file by a first line that looks like Alethe, and never a problem's", () => {
    const firstLine = new RegExp(contributes.languages[0].firstLine);
    for (const name of VALID_EXAMPLES) assert.match(example(name).proof.split("\n")[0], firstLine);
    for (const line of ["holey", "veriT 2021.06 - the SMT-solver veriT", `${"a1".repeat(20)} 9 0`]) {
      assert.match(line, firstLine);
    }
    for (const line of ["(set-logic UF)", "(define-fun f () Int 1)", "Proof. Obvious."]) {
      assert.doesNotMatch(line, firstLine);
    }
  });

  it("has each picture that its walkthrough names", () => {
    for (const { media } of contributes.walkthroughs[0].steps) {
      assert.ok(existsSync(join(ROOT, media.image)), media.image);
    }
  });
});

describe("the manual", () => {
  const pages = [
    "README.md",
    "CONTRIBUTING.md",
    ...readdirSync(join(ROOT, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];

  it("has generated pages that match the code", () => {
    assert.equal(node("--require", "tsx/cjs", "scripts/write-docs.ts", "--check"), "");
  });

  it("links only to files that exist", () => {
    for (const page of pages) {
      for (const [, target] of readFileSync(join(ROOT, page), "utf8").matchAll(/\]\(([\w./-]+)(#[\w-]+)?\)/g)) {
        assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`);
      }
    }
  });

  it("counts the lines that a verdict rests on to within a hundred", () => {
    const source = join(ROOT, "server/src");
    const files = readdirSync(source, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => name.replaceAll("\\", "/"));
    const counted = new Set<string>();
    const rows = [
      ...readFileSync(join(ROOT, "docs/trust.md"), "utf8").matchAll(/^\| (.*`.*) \| ([\d,]+) \| (yes|no) \|/gm),
    ];
    assert.ok(rows.length >= 4);
    for (const [, subject, lines] of rows) {
      const names = [...subject.matchAll(/`(\S+)`/g)].map(([, name]) => name);
      const [folders, single] = ["/", ".ts"].map((ending) => names.filter((name) => name.endsWith(ending)));
      const own = files.filter(
        (file) =>
          !counted.has(file) &&
          folders.some((folder) => file.startsWith(folder)) &&
          (single.length === 0 || single.some((name) => file.endsWith(`/${name}`))),
      );
      own.forEach((file) => counted.add(file));
      const actual = own.reduce(
        (sum, file) => sum + readFileSync(join(source, file), "utf8").split("\n").length - 1,
        0,
      );
      assert.ok(Math.abs(actual - Number(lines.replace(",", ""))) <= 100, `${subject}: ${actual}`);
    }
  });

  it("describes every setting and command", () => {
    const text = readFileSync(join(ROOT, "docs/editor.md"), "utf8");
    for (const name of [
      ...Object.keys(contributes.configuration.properties),
      ...contributes.commands.map(({ title }) => title),
    ]) {
      assert.ok(text.includes(name), name);
    }
  });
});
