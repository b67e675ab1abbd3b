// The cases in test/cases are model-labelled, but for the traps, whose problems Z3 or cvc5 judged.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../support/check";

function load(name: string) {
  return readFileSync(join(__dirname, `../cases/${name}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function judged(item: ReturnType<typeof load>[number]) {
  const result = check(item.proof, item.problem ?? null, item.strict);
  const withKind = (wanted: string) => result.findings.filter(({ kind }) => kind === wanted);
  if (item.expect === "no-error") {
    assert.deepEqual(withKind("invalid"), []);
    assert.deepEqual(
      withKind("unchecked").filter(({ step }) => step !== "end"),
      [],
    );
  } else {
    assert.equal(result.verdict, item.expect);
  }
  if (item.invalid) {
    assert.deepEqual(
      withKind("invalid").flatMap(({ step }) => step ?? []),
      item.invalid,
    );
  }
  return result.findings
    .map(
      ({ step = "file", message, related }) =>
        `${step}: ${message} ${related.map((link) => `[${link.in} line ${link.line}: ${link.message}]`).join("")}`,
    )
    .join("\n");
}

describe("the features of the 2019 paper", () => {
  for (const item of load("paper")) it(item.id, () => void judged(item));
});

describe("a proof of a satisfiable or ill-formed problem is not valid", () => {
  for (const { id, proof, problem } of load("traps"))
    it(id, () => assert.notEqual(check(proof, problem).verdict, "valid"));
});

describe("a right proof that uses the less common parts of SMT-LIB", () => {
  for (const { id, proof, problem = null, expect } of load("smtlib")) {
    it(id, () => {
      const { verdict } = check(proof, problem);
      assert.ok(verdict === "valid" || (verdict === "holey" && expect === "no-error"), verdict);
    });
  }
});

describe("the kinds of output that people have", () => {
  for (const item of load("field")) {
    it(item.id, () => {
      if (item.expect !== "bare") return void judged(item.cascades ? { ...item, invalid: undefined } : item);
      assert.deepEqual([...new Set(check(item.proof, null).findings.map(({ code }) => code))], ["no-problem"]);
    });
  }
});

/** What each case's `about` asks the message to tell. A proof that is right must have nothing to say but for its last hole. */
const SILENT = /^(end: .*)?$/;
const MESSAGES = {
  "disjunction-used-as-clause": /t4: `h1` is a one-literal clause.*An `or` step is missing/,
  "resolution-without-premises": /t4: `resolution` needs at least two premises, but the step has none/,
  "literal-left-over": /t5: Resolution leaves `B` from `t4`.*no premise removes it[^]*\[proof line 4: premise t4/,
  "premise-used-twice": SILENT,
  "empty-clause-only-in-subproof": /file: The proof never derives the empty clause `\(cl\)` at the top level/,
  "assumption-not-asserted":
    /nearest assertion: \(and \(p a\) \(p b\)\)[^]*asserted: b\n assumed: c.*\[problem line \d+: the nearest assertion/,
  "assumption-with-let-inlined": SILENT,
  "definition-assumed-as-equality": SILENT,
  "integer-literal-in-real-term": SILENT,
  "undeclared-skolem": /t4: `k1` is not declared[^]*t5: `or` gives 2 literals here.*`B` is missing/,
  "wrong-arity": /t1: `r` takes 2 arguments, but is given 1/,
  "name-defined-in-hole-arguments": /^t2: The clause of this hole[^]*t3: The clause of this hole/,
  "negative-modulus-wrong": /expected: 2\n +found: \(- 1\)/,
  "negative-modulus-right": SILENT,
  "rewrite-without-rule-file": SILENT,
  "rewrite-that-is-false": /t1: The clause is false\.\ncounterexample: a = \S+, b = /,
  "unknown-rule": /t2: The rule `th_lemma` is not known/,
  "solver-chatter": SILENT,
  "declarations-inside-proof": SILENT,
  "solver-error-instead-of-proof":
    /^file: The solver reported an error: "Proof unsupported by Alethe: contains operator foo"\. $/,
  "truncated-output": /^t5: The file ends inside t5[^\n]*$/,
  "missing-parenthesis": /^t4: .*lacks 1 closing parenthesis[^\n]*$/,
  "repeated-step-id": /t4: The id `t4` is already in use.*\[proof line 4: first used here/,
  "assumption-never-discharged": /t1: The local assumption `t1.h1`, `A`, is not discharged/,
  "subproof-closed-by-ordinary-rule": /t1: Only a concluding rule.*may end a subproof.*leak/,
  "bind-captures-constant": /t1: `a` is free in .* captures it/,
  "sharing-doubles-sixty-times": /^t99: [^]{50,1500}$/,
  "term-nested-20000-deep": SILENT,
};

describe("the messages for known bug reports", () => {
  for (const item of load("reports")) it(item.id, () => assert.match(judged(item), MESSAGES[item.id]));
});
