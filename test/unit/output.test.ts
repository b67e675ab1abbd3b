import assert from "node:assert/strict";
import { report } from "../../server/src/features/explain/report";
import { summariseEntries } from "../../server/src/replay/summary";
import { CERTIFICATES, entry } from "../support/certificates";
import { check, faults, open, replayed } from "../support/check";
import { randomEdit } from "../support/edits";
import { Random, SEED } from "../support/random";

const PROBLEM = "(declare-const p Bool) (assert p) (assert (not p)) (assert false)";
const PROOF = "(assume a0 p)\n(assume a1 (not p))\n(step t (cl) :rule resolution :premises (a0 a1))\n";

describe("a solver's output", () => {
  it("may start with a banner or a verdict, which says nothing", () => {
    for (const line of ["veriT (2021.06-rmx) - the SMT-solver veriT (UFRN/LORIA).", "valid", "holey"]) {
      assert.deepEqual(check(`${line}\nunsat\n${PROOF}`, PROBLEM).findings, []);
    }
    assert.equal(check("valid\n(assume a0 p)", PROBLEM).verdict, "invalid");
    assert.equal(check(`valid or not\n${PROOF}`, PROBLEM).verdict, "invalid");
  });

  it("may hold the proof twice, and each copy is checked", () => {
    assert.deepEqual(check(`unsat\n${PROOF}${PROOF}`, PROBLEM).steps, { valid: 6, invalid: 0, unchecked: 0 });
    assert.deepEqual(faults(PROOF + PROOF.replace("(a0 a1)", "(a0 a0)"), PROBLEM), ["t leftover-literal"]);
    assert.equal(check(`${PROOF}(assume a0 p)`, PROBLEM).verdict, "invalid");
    assert.deepEqual(faults(`(assume a0 p)\n${PROOF}`, PROBLEM), ["a0 duplicate-id"]);
  });

  it("is not taken for another format because of a function's name", () => {
    const proof =
      "(assume a0 (holds 1)) (assume a1 false) (step t (let ((_let_1 a1)) (cl)) :rule resolution :premises (a1))";
    const problem = "(declare-fun holds (Int) Bool) (declare-const a1 Int) (assert (holds 1)) (assert false)";
    assert.equal(check(proof, problem).verdict, "valid");
  });

  it("says that the solver crashed, and advises no flags", () => {
    const crash = "cvc5 suffered a segfault.\nOffending address is 0x18\n";
    const messages = (text: string) => check(text, PROBLEM).findings.map(({ message }) => message);
    assert.deepEqual(messages(`unsat\n${crash}`), [
      'The solver crashed after answering `unsat`, so there is no proof. It printed: "cvc5 suffered a segfault."',
    ]);
    assert.ok(messages(`unsat\n(assume a0 p)\n${crash}`).some((message) => message.includes("the proof is cut short")));
  });

  it("offers the steps that a proof lacks if it stops at false", () => {
    const { findings, reason } = check("(assume end false)\n", PROBLEM);
    const [headline, ...steps] = findings[0].message.split("\n");
    assert.match(headline, /reaches `false` at `end`/);
    assert.equal(reason, "it never derives (cl)");
    assert.equal(check(`(assume end false)\n${steps.join("\n")}`, PROBLEM).verdict, "valid");
  });
});

describe("a file of certificates", () => {
  it("is none if its first line only starts like a heading", () => {
    const { findings } = check(CERTIFICATES.replace("\n", `${" ".repeat(100)}\n`), null);
    assert.deepEqual([findings[0].kind, findings[0].line], ["invalid", 1]);
  });

  const verdicts = (text: string) =>
    summariseEntries(replayed(text, null)).map(
      ({ entry: { name }, verdict, steps }) => `${name[0]} ${verdict} ${steps.invalid}`,
    );

  it("gives each entry its own symbols, names and verdict", () => {
    assert.deepEqual(verdicts(CERTIFICATES), ["a holey 0", "b holey 0", "c invalid 1"]);
    assert.deepEqual(verdicts(CERTIFICATES.replaceAll("\n", "\r\n")), verdicts(CERTIFICATES));
  });

  it("skips a solver's error and a proof by Z3, with a note", () => {
    const notes = check(CERTIFICATES, null).findings.filter(({ code }) => code === "skipped-entry");
    assert.deepEqual(
      notes.map(({ kind, line }) => [kind, line]),
      [
        ["warning", 16],
        ["warning", 19],
      ],
    );
    assert.match(notes.map(({ message }) => message).join(), /status is not unsat.*Z3/);
    assert.equal(check(entry("d", ["unknown"]), null).verdict, "invalid");
  });

  it("keeps a broken command, and a line that looks like a heading, inside their entry", () => {
    const cut = entry("f", ["unsat", '(step t (cl "p) :rule hole'], [`${"0".repeat(40)} 0 0`]);
    assert.deepEqual(verdicts(cut + CERTIFICATES).slice(0, 2), ["f invalid 1", "a holey 0"]);
  });

  it("warns of a heading that miscounts, and goes on at the next", () => {
    const edited = CERTIFICATES.replace(
      "(assume a1 (not @p_1))\n(step t (cl) :rule resolution :premises (a0 a1))\nc",
      "\n$&",
    );
    assert.deepEqual(verdicts(edited), verdicts(CERTIFICATES));
    assert.ok(faults(edited, null).includes("file miscounted-entry"));
  });

  it("gives after any edits the results of a fresh open", () => {
    const random = new Random(SEED);
    for (let session = 0; session < 40; session++) {
      const replay = open(CERTIFICATES, null);
      let text = CERTIFICATES;
      for (let round = 0; round < 5; round++) {
        const edit = randomEdit(random, text);
        text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
        replay.edit(edit.start, edit.end, edit.text);
        assert.deepEqual(report(replay), check(text, null), text);
      }
    }
  });
});
