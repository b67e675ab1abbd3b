import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { manySteps } from "../../bench/generate";
import { editorWith, eventually, shows } from "../support/editor";

/** True, but its search spends the whole budget. Steps in view go first, so only slow ones stay pending long enough to see. */
function slowStep(number: number) {
  const dividend = `(bvadd v (_ bv${number} 32))`;
  return `(step t${number} (cl (= (bvadd (bvmul w (bvudiv ${dividend} w)) (bvurem ${dividend} w)) ${dividend})) :rule hole)`;
}

describe("very large proofs", () => {
  const editor = editorWith(() => {
    const [huge, long] = [manySteps(215_000), manySteps(80_000)];
    assert.ok(huge.proof.length > 60e6);
    return {
      "huge.alethe": huge.proof.replace("(e200000 c200000 r200000)", "(e200000 c200000)"),
      "huge.smt2": huge.problem,
      "long.alethe": long.proof,
      "long.smt2": long.problem,
      "slow.alethe": Array.from({ length: 80 }, (_, at) => slowStep(at)).join("\n"),
      "slow.smt2": "(declare-const v (_ BitVec 32)) (declare-const w (_ BitVec 32))",
    };
  });

  it("offers to check a 60 MB proof from disk, and can be cancelled", async () => {
    await editor.open("huge.alethe");
    await editor
      .notice("too large for VS Code")
      .locator(".monaco-button", { hasText: "Check Proof File" })
      .click({ timeout: 120_000 });
    await editor.notice("Checking huge.alethe").locator(".monaco-button", { hasText: "Cancel" }).click();
    await editor.notice("Checking huge.alethe").waitFor({ state: "hidden" });
    // A check that went on would keep the server busy until it had its result.
    const workDone = () => readFileSync(`/proc/${editor.languageServerPid()}/stat`, "utf8").split(" ")[13];
    const seen: string[] = [];
    await eventually(() => assert.equal(seen[seen.push(workDone()) - 1], seen.at(-10)), 240_000);
    await editor.problems(0, 0);
    assert.equal(await editor.notice("is invalid").count(), 0);
  });

  it("fills the Problems panel from the Explorer's menu, and opens the failed step's slice", async () => {
    await editor.page.locator(".explorer-item", { hasText: "huge.alethe" }).click({ button: "right" });
    await eventually(async () => {
      await editor.page.getByRole("menuitem", { name: "Check Proof File" }).click({ timeout: 3000 });
      await editor.notice("Checking huge.alethe").waitFor({ timeout: 3000 });
    });
    await shows(editor.notice("Checking huge.alethe"), /\d+%/, 60_000);
    await shows(editor.page.locator(".markers-panel"), /Resolution leaves[^]*Ln 800005/, 120_000);
    await editor.screenshot("large");
    await editor.notice("huge.alethe is invalid").locator(".monaco-button", { hasText: "Slice" }).click();
    await editor.isOn("huge-r200001.alethe");
    await editor.status(/invalid, 1 failed/);
  });

  it("takes a checked file's entries out of the Problems panel when its tab is closed", async () => {
    await editor.problems(2, 0);
    await editor.tab("huge.alethe").click({ button: "middle" });
    await editor.problems(1, 0);
  });

  it("says when colours and folding are off", async () => {
    await editor.open("long.alethe");
    await editor.page.locator(".monaco-button", { hasText: "Open Anyway" }).click();
    await editor.notice("turned off colours and folding").waitFor({ timeout: 90_000 });
    await editor.status(/Alethe: valid/, 90_000);
  });

  it("shows pending steps in the gutter until they are replayed", async () => {
    await editor.open("slow.alethe");
    await eventually(async () => assert.match(await editor.icons(), /pending\.svg/), 60_000);
    await editor.status(/invalid/, 100_000);
    await eventually(async () => assert.match(await editor.icons(), /^(?!.*pending\.svg).*unchecked\.svg/));
  });
});
