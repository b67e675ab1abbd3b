import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { flagsFor } from "../../server/src/programs/solvers";
import { alethe } from "../support/cli";
import { example, scratch } from "../support/scratch";
import { serverForEachTest } from "../support/server";

const { proof, problem } = example("growing.verit");

describe("alethe prove and alethe explain", () => {
  const withoutSolvers = (folder: string, ...args: string[]) => alethe(folder, args, undefined, { PATH: folder });

  for (const name of ["growing", "ancestors", "schedule", "socrates"]) {
    it(`go from ${name}.smt2 to its argument with no solver installed`, () => {
      const folder = scratch({ "x.smt2": example(`${name}.verit`).problem });
      const proved = withoutSolvers(folder, "prove", "x.smt2");
      assert.deepEqual([proved.status, /builtin[^]*x.alethe: valid/.test(proved.stderr)], [0, true]);
      assert.equal(withoutSolvers(folder, "check", "--elaborated", "x.alethe").status, 0);
      assert.match(withoutSolvers(folder, "explain", "x.alethe").stdout, /^Assume {2}h1[^]*\nContradiction .*\n$/);
      assert.equal(withoutSolvers(folder, "prove", "x.smt2").status, 2);
    });
  }

  const others = {
    "shows a model": ["(declare-const i Int) (assert (< 2 i 4))", 1, /sat[^]*i = 3/],
    "says when it gives up": [
      "(declare-fun f (Int) Int) (assert (forall ((x Int)) (> (f x) (f (+ x 1)) 0)))",
      3,
      /builtin solver gives up/,
    ],
    "places an error of the problem": ["(assert\n  (not 1 2))", 2, /line 2, column \d/],
  } as const;
  for (const [name, [text, status, words]] of Object.entries(others)) {
    it(name, () => {
      const folder = scratch({ "x.smt2": text });
      const run = withoutSolvers(folder, "prove", "x.smt2");
      assert.deepEqual([run.status, existsSync(join(folder, "x.alethe"))], [status, false]);
      assert.match(run.stderr + run.stdout, words);
    });
  }

  it("answers each check-sat", () => {
    const folder = scratch({ "x.smt2": "(declare-const p Bool) (assert p) (check-sat) (assert (not p)) (check-sat)" });
    assert.match(withoutSolvers(folder, "prove", "x.smt2").stderr, /check-sat.* 2 of 2/);
  });

  it("explains no invalid proof", () => {
    const run = alethe(scratch({ "x.alethe": example("faulty").proof }), ["explain", "x.alethe"]);
    assert.deepEqual([run.status, run.stdout], [1, ""]);
  });

  it("chooses cvc5's flags by its version", () => {
    const isOld = (version: string) =>
      flagsFor("cvc5", `This is cvc5 version ${version}`, "", 1).includes("--dag-thresh=0");
    assert.deepEqual(["1.0.3", "1.3.4", "2.0.0"].map(isOld), [true, false, false]);
  });

  (process.platform === "win32" ? describe.skip : describe)("with a solver", () => {
    /** A program that stands for the solver, and runs this code. */
    function run(name: string, code: string, ...flags: string[]) {
      const folder = scratch({
        "$(x); y.smt2": problem,
        [name]: `#!${process.execPath}\nif (!process.argv.includes("--version")) { ${code} }`,
      });
      chmodSync(join(folder, name), 0o755);
      return { folder, ...withoutSolvers(folder, "prove", ...flags, "$(x); y.smt2") };
    }

    it("saves and checks veriT's proof", () => {
      const { status, folder } = run(
        "veriT",
        `if (process.argv.includes("--proof=-")) console.log(${JSON.stringify(`unsat\n${proof}`)});`,
      );
      assert.deepEqual(
        [status, readFileSync(join(folder, "$(x); y.alethe"), "utf8").trim()],
        [0, `unsat\n${proof}`.trim()],
      );
    });

    const failures = {
      "a crash": [
        'console.error("Fatal failure within foo"); process.kill(process.pid, "SIGKILL");',
        2,
        /crashed[^]*Fatal failure within foo/,
      ],
      "a parse error": ['console.log(`(error "Parse Error: no")`); process.exit(1);', 2, /Parse Error: no/],
      "what Alethe lacks": [
        'console.log(`unsat\n(error "Proof unsupported by Alethe: contains Skolem")`);',
        3,
        /unsupported by Alethe: contains Skolem/,
      ],
      "a time-out": ['console.log("thinking"); setInterval(() => {}, 1000);', 3, /ran out of time/],
    } as const;
    for (const [name, [code, status, words]] of Object.entries(failures)) {
      it(`tells of ${name} in the solver's own words`, () => {
        const result = name === "a time-out" ? run("veriT", code, "--timeout=0.2") : run("cvc5", code);
        assert.deepEqual([result.status, existsSync(join(result.folder, "$(x); y.alethe"))], [status, false]);
        assert.match(result.stderr, words);
      });
    }
  });
});

describe("proving over the protocol", () => {
  const server = serverForEachTest();

  it("gives the builtin solver's proof, and its argument", async () => {
    await server.start({ "x.smt2": problem });
    const { text } = await server.client.request<{ text: string }>("alethe/prove", { uri: server.uriOf("x.smt2") });
    const uri = await server.open("x.alethe", text);
    assert.match(
      await server.client.request("alethe/argument", { uri, offset: 0 }),
      /\*\*Contradiction\*\* — h2, h3, \(1\), \(2\)/,
    );
  });
});
