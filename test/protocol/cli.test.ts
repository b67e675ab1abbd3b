import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { manySteps } from "../../bench/generate";
import { alethe } from "../support/cli";
import { example, scratch } from "../support/scratch";

const { proof, problem } = example("socrates.verit");
const faulty = example("faulty");

describe("alethe check", () => {
  const folder = scratch({
    "good.alethe": proof,
    "good.smt2": problem,
    "bare.alethe": proof,
    "bad.alethe": faulty.proof,
    "bad.smt2": faulty.problem,
    "empty/notes.txt": "",
  });
  const run = (...args: string[]) => alethe(folder, ["check", ...args]);

  it("exits with the verdict", () => {
    const runs = [
      ["good.alethe"],
      ["bad.alethe"],
      ["bare.alethe"],
      ["--allow-holes", "bare.alethe"],
      ["--problem", "good.smt2", "bare.alethe"],
      ["bare.alethe", "bad.alethe"],
      ["."],
    ];
    assert.deepEqual(
      runs.map((args) => run(...args).status),
      [0, 1, 3, 0, 0, 1, 1],
    );
  });

  it("says why it cannot run, and exits with 2", () => {
    const cases = {
      "nowhere.alethe": /cannot read nowhere.alethe: no such file/,
      "--fast": /Unknown option '--fast'/,
      empty: /no .alethe or .proof file/,
      "--problem=nowhere good.alethe": /cannot read nowhere/,
      "--json": /name a proof/,
    };
    for (const [args, reason] of Object.entries(cases)) {
      const { status, stderr, stdout } = run(...args.split(" "));
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, reason);
    }
  });

  it("reads like a compiler, with no colour in a pipe", () => {
    const { stdout, stderr } = run("bad.alethe");
    const lines = stdout.split("\n");
    assert.match(lines[0], /^bad\.alethe:17:44: error: t11 \(resolution\): Resolution leaves .* \[leftover-literal\]$/);
    assert.deepEqual(lines.slice(1, 3), [
      "   17 | (step t11 (cl) :rule resolution :premises (t10 h2))",
      `      | ${" ".repeat(43)}^^^`,
    ]);
    assert.equal(lines.at(-2), "bad.alethe: invalid, 15 steps: 14 valid, 1 invalid");
    assert.ok(!stdout.includes("\x1b") && stderr === "");
  });

  it("prints one line of JSON for each proof", () => {
    const [bad, bare] = run("--json", "bad.alethe", "bare.alethe")
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const { kind, step, rule, code, line, column } = bad.findings[0];
    assert.deepEqual(
      [bad.file, bad.problem, bad.verdict, bad.steps],
      ["bad.alethe", "bad.smt2", "invalid", { valid: 14, invalid: 1, unchecked: 0 }],
    );
    assert.deepEqual(
      [kind, step, rule, code, line, column],
      ["invalid", "t11", "resolution", "leftover-literal", 17, 44],
    );
    assert.deepEqual([bare.problem, bare.findings.map((finding) => finding.rule)], [null, ["assume", "assume"]]);
  });

  it("prints statistics", () => {
    const { stdout } = alethe(
      scratch({ "x.alethe": example("schedule.cvc5").proof, "x.smt2": example("schedule.cvc5").problem }),
      ["check", "--stats", "x.alethe"],
    );
    assert.match(
      stdout,
      /9 holes and rewrites decided[^]*la_generic +2 +2 +0 +0[^]*rare_rewrite arith-elim-leq[^]*assumptions used: 3 of 3: a0 a1 a2/,
    );
  });

  it("keeps the order of many files on many threads", () => {
    const names = [3000, 1, 3000, 2, 1000, 3].map((size, at) => ({ name: `p${at}`, ...manySteps(size) }));
    const many = scratch(
      Object.fromEntries(
        names.flatMap((entry) => [
          // Threads are started only for much text.
          [`${entry.name}.alethe`, entry.proof + " ".repeat(6e6)],
          [`${entry.name}.smt2`, entry.problem],
        ]),
      ),
    );
    const results = alethe(many, ["check", "--json", "."])
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      results.map(({ file, verdict }) => `${file} ${verdict}`),
      names.map(({ name }) => `${name}.alethe valid`),
    );
  });
});

describe("a file as people save it", () => {
  const accented = (text: string) => `; résumé\n${text.replaceAll("human", "|humain é|")}`;
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const forms: Record<string, (text: string) => string | Buffer> = {
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "a byte-order mark": (text) => `\ufeff${text}`,
    "UTF-16 from PowerShell": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
    "UTF-16 without a mark": utf16,
    "Latin-1": (text) => Buffer.from(text, "latin1"),
    tabs: (text) => text.replace(/ (?=[(:@])/g, "\t"),
    "one line": (text) => text.replace(/;.*/g, "").replaceAll("\n", " "),
    gzip: (text) => gzipSync(text),
  };
  for (const [name, saved] of Object.entries(forms)) {
    it(`with ${name} has the same verdict, as proof or as problem`, () => {
      const folder = scratch({
        "mes preuves/à.alethe": saved(accented(proof)),
        "mes preuves/à.smt2": accented(problem),
        "mes preuves/b.alethe": accented(proof),
        "mes preuves/b.smt2": saved(accented(problem)),
        "mes preuves/c.alethe": saved(accented(faulty.proof)),
        "mes preuves/c.smt2": saved(accented(faulty.problem)),
      });
      const results = alethe(folder, ["check", "--json", "mes preuves"])
        .stdout.trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      assert.deepEqual(
        results.map(({ verdict, findings }) => [verdict, ...findings.map(({ step }) => step)].join()),
        ["valid", "invalid,t11", "valid"],
      );
      assert.equal(alethe(folder, ["check", "--problem", "mes preuves/à.smt2", "-"], saved(accented(proof))).status, 0);
    });
  }

  it("that is a damaged gzip is refused", () => {
    assert.match(
      alethe(scratch({ "x.alethe.gz": gzipSync(proof).subarray(0, 200) }), ["check", "."]).stderr,
      /gzip file is cut off/,
    );
  });
});

describe("alethe slice", () => {
  const folder = scratch({ "bad.alethe": faulty.proof, "bad.smt2": faulty.problem, "kept.smt2": "mine" });

  it("writes a proof and problem that fail at the same step", () => {
    assert.equal(alethe(folder, ["slice", "bad.alethe", "t11"]).stdout, "bad-t11.alethe\nbad-t11.smt2\n");
    assert.match(alethe(folder, ["check", "bad-t11.alethe"]).stdout, /error: t11 \(resolution\): Resolution leaves/);
  });

  it("overwrites nothing unasked, and never its input", () => {
    assert.equal(alethe(folder, ["slice", "bad.alethe", "t11", "--output", "kept"]).status, 2);
    assert.equal(readFileSync(join(folder, "kept.smt2"), "utf8"), "mine");
    assert.match(alethe(folder, ["slice", "bad.alethe", "t11", "--output", "bad", "--force"]).stderr, /is an input/);
    assert.equal(alethe(folder, ["slice", "bad.alethe", "t11", "--output", "kept", "--force"]).status, 0);
  });

  it("writes a query, and names a step that is not there", () => {
    assert.match(
      alethe(folder, ["slice", "--smt2", "-o", "-", "bad.alethe", "t11"]).stdout,
      /\(assert \(human socrates\)\)\n\(assert \(not false\)\)\n\(check-sat\)/,
    );
    assert.match(alethe(folder, ["slice", "bad.alethe", "t99"]).stderr, /no step or assumption called t99/);
  });
});
