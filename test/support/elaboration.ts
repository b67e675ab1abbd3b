import assert from "node:assert/strict";
import { checkProof, elaborateProof } from "../../server/src/library";
import { SIGNATURE } from "./check";

/** A snippet whose step `t` a last hole needs, so that it is not dropped. */
export function needing(snippet: string) {
  return `${snippet}\n(step end (cl) :rule unknown_end :premises (t))`;
}

/** Elaborates, and holds the output to what is promised of it. Gives its text and the steps that are left open. */
export function elaborate(proof: string, problem = SIGNATURE) {
  const { proof: text, findings, verdict } = elaborateProof(proof, { problem });
  assert.ok(text !== undefined, `${findings[0]?.message} ← ${proof}`);
  const left = findings.map(({ step }) => step);
  const check = checkProof(text, { problem, elaborated: true });
  assert.deepEqual(
    check.findings.filter(({ step }) => !left.includes(step)),
    [],
    text,
  );
  assert.equal(verdict === "valid", left.length === 0);
  assert.equal(elaborateProof(text, { problem }).proof, text);
  return {
    text,
    left: left.filter((step) => step !== "end"),
    rules: [...text.matchAll(/:rule (\w+)/g)].map(([, rule]) => rule).filter((rule) => rule !== "unknown_end"),
  };
}

export function hole(clause: string) {
  return needing(`(step t (cl ${clause}) :rule hole)`);
}
