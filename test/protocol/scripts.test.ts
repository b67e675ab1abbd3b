// The command line as other people's scripts and folders meet it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { CLI } from "../../bench/lsp-client";
import { CERTIFICATES } from "../support/certificates";
import { example, scratch } from "../support/scratch";

const { proof, problem } = example("socrates.verit");
const CLASH = "(declare-const p Bool) (assert p) (assert (not p))";
const ending = (rule: string) => `(assume a p) (assume b (not p)) (step t (cl) :rule ${rule} :premises (a b))\n`;

const folder = scratch({
  "good.alethe": proof,
  "other.smt2": problem,
  "clash.smt2": CLASH,
  "odd.alethe": ending("th_lemma"),
  "wrong.alethe": ending("and"),
  "short.alethe": "(assume a p)",
  "twice.smt2": `${CLASH} (check-sat)\n(check-sat)`,
  "twice.alethe": `unsat\n${ending("resolution")}`,
  "isabelle.certs": CERTIFICATES,
  "mixed/a.smt_inproofnew": proof,
  "mixed/a.smt_in": problem,
  ...Object.fromEntries(["b.pf", "c.vtlog", "d.cvc5pf", "e.veritpf"].map((name) => [`mixed/${name}`, proof])),
  "mixed/f.out.gz": gzipSync(proof),
  "mixed/g.certs": CERTIFICATES,
  "mixed/lfsc.pf": "(check (% a (term Bool) (: (holds false) x)))",
  "mixed/problem.smt2.gz": gzipSync(problem),
  "mixed/damaged.gz": new Uint8Array([0x1f, 0x8b, 1, 2, 3]),
  "mixed/notes.txt": proof,
});

function alethe(line: string) {
  return spawnSync(process.execPath, [CLI, ...line.split(" ")], { cwd: folder, encoding: "utf8" });
}

function jsonOf(line: string) {
  return alethe(`check --json ${line}`)
    .stdout.trim()
    .split("\n")
    .map((text) => JSON.parse(text));
}

describe("alethe check, in a script", () => {
  it("takes a second file as the problem", () => {
    assert.deepEqual(
      ["good.alethe other.smt2", "good.alethe", "--problem clash.smt2 good.alethe other.smt2"].map(
        (line) => alethe(`check ${line}`).status,
      ),
      [0, 3, 2],
    );
  });

  it("exits with 0 if only allowed rules are unchecked, and the verdict stays holey", () => {
    const runs = ["hole,th_lemma", "hole"].map((rules) =>
      alethe(`check --allowed-rules ${rules} odd.alethe clash.smt2`),
    );
    assert.deepEqual(
      runs.map(({ status }) => status),
      [0, 3],
    );
    assert.match(runs[0].stdout, /odd.alethe: holey/);
    assert.equal(alethe("check --allowed-rules th_lemma odd.alethe").status, 3);
    assert.equal(alethe("check --allowed-rules and wrong.alethe clash.smt2").status, 1);
  });

  it("gives the reason beside steps that are all valid", () => {
    assert.match(
      alethe("check short.alethe clash.smt2").stdout,
      /invalid, 1 step: 1 valid, but it never derives \(cl\)\n$/,
    );
  });

  it("says which check-sat a proof refutes", () => {
    assert.match(
      alethe("check twice.alethe").stdout,
      /twice.alethe:2:1: note: this proof refutes check-sat 1 of 2, at line 1/,
    );
  });

  it("takes from a folder the files that hold Alethe, and finds Isabelle's problem", () => {
    const results = jsonOf("mixed");
    assert.deepEqual(
      [...new Set(results.map(({ file }) => file.slice(6)))],
      ["a.smt_inproofnew", "b.pf", "c.vtlog", "d.cvc5pf", "e.veritpf", "f.out.gz", "g.certs"],
    );
    assert.equal(results[0].verdict, "valid");
  });

  it("prints a line for each entry of a file of certificates, and a note for each that it skips", () => {
    assert.deepEqual(
      jsonOf("isabelle.certs").map(({ entry, verdict }) => `${entry[39]} ${verdict}`),
      ["a holey", "b holey", "c invalid"],
    );
    assert.equal(alethe("check --json isabelle.certs").stderr.match(/is skipped/g)?.length, 2);
    assert.match(alethe("check isabelle.certs").stdout, /is skipped[^]*3 proofs: 2 holey, 1 invalid\n$/);
  });
});

describe("alethe carcara check", () => {
  const outcome = (line: string) => {
    const { stdout, status } = alethe(`carcara ${line}`);
    return `${stdout}${status}`;
  };

  it("prints only the verdict, and exits as Carcara does", () => {
    const cases = {
      "check good.alethe other.smt2": "valid\n0",
      "check wrong.alethe clash.smt2": "invalid\n1",
      "check odd.alethe clash.smt2": "invalid\n1",
      "check -i odd.alethe clash.smt2": "holey\n0",
      "check --ignore-unknown-rules wrong.alethe clash.smt2": "invalid\n1",
      "check --allowed-rules hole th_lemma -- odd.alethe clash.smt2": "holey\n0",
      "check --allowed-rules hole th_lemma odd.alethe clash.smt2": "holey\n0",
      "check odd.alethe clash.smt2 --allowed-rules=th_lemma": "holey\n0",
      "--log off --no-color check --allow-int-real-subtyping --expand-let-bindings --apply-function-defs --rare-file r.eo -u 4 --num-threads=2 good.alethe other.smt2":
        "valid\n0",
      "check nowhere.alethe": "2",
      "check --fast good.alethe": "2",
      "elaborate good.alethe": "2",
    };
    assert.deepEqual(Object.fromEntries(Object.keys(cases).map((line) => [line, outcome(line)])), cases);
  });
});
