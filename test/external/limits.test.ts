// Each runs under a cap on heap and time, which is there to catch a crash or a hang, not to measure speed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { CLI } from "../../bench/lsp-client";
import { Limits } from "../../server/src/syntax/limits";
import { SIGNATURE } from "../support/check";
import { scratch } from "../support/scratch";

function capped(folder: string, ...args: string[]) {
  const { stdout, stderr, signal } = spawnSync(process.execPath, ["--max-old-space-size=1024", CLI, ...args], {
    cwd: folder,
    encoding: "utf8",
    timeout: 120_000,
    maxBuffer: 2 ** 30,
  });
  assert.equal(signal, null, stderr.slice(0, 2000));
  assert.doesNotMatch(stderr, /internal error/);
  return { stdout, stderr };
}

function codesOf(proof: string) {
  const { stdout } = capped(
    scratch({ "x.alethe": `${proof}\n(step end (cl) :rule none)`, "x.smt2": SIGNATURE }),
    "check",
    "--json",
    "x.alethe",
  );
  return [...new Set(JSON.parse(stdout).findings.map(({ code }) => code))].filter((code) => code !== "unknown-rule");
}

const nested = (opening: string, core: string, depth: number) => opening.repeat(depth) + core + ")".repeat(depth);
const range = (length: number) => [...Array(length).keys()];

describe("input at and past a limit", () => {
  const limits: Record<string, [number, (size: number) => string]> = {
    "term depth": [
      Limits.termDepth,
      (size) => `(step t (cl (= (! ${nested("(f ", "a", size - 2)} :named n) n)) :rule refl)`,
    ],
    "sort depth": [Limits.sortDepth, (size) => `(declare-const deep ${nested("(Array Int ", "Int", size)})`],
    "subproof depth": [
      Limits.subproofDepth,
      (size) =>
        [
          ...range(size).map((at) => `(anchor :step t${at})`),
          "(step u (cl true) :rule true)",
          ...range(size)
            .reverse()
            .map((at) => `(step t${at} (cl true) :rule subproof)`),
        ].join("\n"),
    ],
    "numeral length": [
      Limits.numeralDigits,
      (size) => `(step t (cl (= (< 1 ${"9".repeat(size)}) true)) :rule evaluate)`,
    ],
    "bit-vector width": [
      Limits.bitVectorWidth,
      (size) => `(step t (cl (= (bvnot (bvnot (_ bv5 ${size}))) (_ bv5 ${size}))) :rule evaluate)`,
    ],
  };
  for (const [name, [limit, proofOf]] of Object.entries(limits)) {
    it(`${name}: is checked at the limit, and refused past it`, () => {
      assert.deepEqual(codesOf(proofOf(limit)), []);
      assert.equal(codesOf(proofOf(limit + 1))[0], "limit");
    });
  }

  it("file size: is refused unread, and so is a gzip that would unpack past it", () => {
    const folder = scratch({
      "large.alethe": "",
      "bomb.alethe.gz": gzipSync(Buffer.alloc(Limits.fileBytes + 1), { level: 1 }),
    });
    truncateSync(join(folder, "large.alethe"), Limits.fileBytes + 1);
    assert.equal(capped(folder, "check", ".").stderr.match(/larger than the limit of 500 MiB/g)?.length, 2);
  });
});

describe("input that asks for too much work", () => {
  const doubled = (op: string, leaf: string) =>
    range(64).reduce((inner, at) => `(! (${op} ${inner} ${at === 0 ? leaf : `n${at - 1}`}) :named n${at})`, leaf);
  const cases = {
    "a number squared 64 times": `(step t (cl (= ${doubled("*", "3")} 0)) :rule evaluate)`,
    "a polynomial squared 64 times": `(step t (cl (= ${doubled("*", "(+ x y)")} 0)) :rule poly_simp)`,
    "a sum doubled 64 times": `(step t (cl (= ${doubled("+", "x")} x)) :rule aci_simp)`,
    "a product of the widest bit-vectors": `(declare-const wide (_ BitVec 65536)) (step t (cl (= (bvudiv (bvmul wide wide) wide) wide)) :rule all_simplify)`,
    "forty Boolean variables": `(step e (cl (forall (${range(40)
      .map((at) => `(m${at} Bool)`)
      .join("")}) m0)) :rule none) (step t (cl p) :rule bfun_elim :premises (e))`,
    "a distinct of 100,000 numbers": `(step t (cl (= (distinct i ${range(100_000).join(" ")}) p)) :rule distinct_elim)`,
    "a wrong step 100,000 deep": `(step t (cl (= ${nested("(f ", "a", 100_000)} ${nested("(f ", "b", 100_000)})) :rule refl)`,
    "20,000 nested quantifiers": `(step t (cl (= ${nested("(forall ((m U)) ", "(P m)", 20_000)} ${nested("(forall ((n U)) ", "(R n n)", 20_000)})) :rule refl)`,
    "20,000 nested lets": `(step t (cl (= ${nested("(let ((a (g a a))) ", "a", 20_000)} b)) :rule all_simplify)`,
    "300,000 literals": `(step t (cl ${range(300_000)
      .map((at) => `(Q ${at})`)
      .join(" ")}) :rule resolution :premises ())`,
    "a million opening parentheses": "(".repeat(1e6),
    "a million closing parentheses": ")".repeat(1e6),
    "200,000 steps with one id": "(step t (cl p) :rule true)\n".repeat(200_000),
  };
  for (const [name, proof] of Object.entries(cases)) {
    it(`${name} ends with a finding`, () => assert.ok(codesOf(proof).length > 0));
  }
});
