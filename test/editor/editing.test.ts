import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { editorWith, eventually, exampleFiles, shows } from "../support/editor";
import { example } from "../support/scratch";

describe("in VS Code", () => {
  const mended = example("faulty").proof.replace("(t10 h2)", "(t10 h2 h3)");
  const editor = editorWith(() => ({
    ...exampleFiles(),
    "lonely.alethe": mended,
    "saved.proof": `unsat\n${example("schedule.verit").proof}`,
    "saved.smt2": example("schedule.verit").problem,
    "notes.proof": "Proof. Obvious.\n",
    "marks.alethe": mended
      .replace("(step t11", "(step spare (cl (= socrates socrates)) :rule refl)\n(step t11")
      .replace(":rule implies ", ":rule magic "),
    "marks.smt2": example("faulty").problem,
  }));
  const count = (selector: string, wanted: number) =>
    eventually(async () => assert.equal(await editor.page.locator(selector).count(), wanted));

  it("replays a proof and marks its failed step", async () => {
    await editor.open("faulty.alethe");
    await editor.status(/invalid, 1 failed/, 90_000);
    await count(".editor-instance .squiggly-error", 1);
    await shows(await editor.hover(17, 44), /Resolution leaves .*\(mortal socrates\).* from .t10/);
    await editor.screenshot("editor");
  });

  it("unfolds a step's clause on hover", async () => {
    await shows(
      await editor.hover(12, 8),
      /resolution[^]*valid[^]*\(cl \(forall \(\(y Being\)\) \(=> \(human y\) \(mortal y\)\)\)\)/,
    );
    await editor.screenshot("hover");
  });

  it("goes to a failed step from its diagnostic, and by command", async () => {
    await editor.command("Problems: Focus on Problems View");
    await editor.page.locator(".markers-panel .monaco-list-row", { hasText: "Resolution leaves" }).click();
    await editor.cursorAt(/Ln 17,/);
    await editor.screenshot("problems");
    await editor.command("View: Toggle Panel Visibility");
    await editor.goTo(2);
    await editor.command("Alethe: Go to Next Failed Step");
    await editor.cursorAt(/Ln 17, Col 44/);
  });

  it("jumps between premises", async () => {
    await editor.goTo(17, 45);
    await editor.page.keyboard.press("F12");
    await editor.cursorAt(/Ln 16, Col 7/);
  });

  it("folds a subproof", async () => {
    await editor.goTo(5);
    await editor.page.keyboard.press("Control+Shift+BracketLeft");
    await count(".editor-instance .view-line:has-text('t4.t2')", 0);
    await editor.page.keyboard.press("Control+Shift+BracketRight");
    await count(".editor-instance .view-line:has-text('t4.t2')", 2);
  });

  it("walks the call hierarchy", async () => {
    await editor.goTo(13, 8);
    await editor.command("Calls: Show Call Hierarchy");
    const rows = editor.page.locator(".sidebar .monaco-list-row");
    await shows(rows, /t7[^]*t8/);
    await rows.filter({ hasText: /^t8/ }).locator(".monaco-tl-twistie").click();
    await shows(rows, /t8[^]*t9/);
  });

  it("mends the step with a quick fix, and the error goes", async () => {
    await editor.goTo(17, 45);
    await eventually(async () => {
      await editor.page.keyboard.press("Control+Period");
      await editor.page.locator(".action-widget", { hasText: "Add the premise h3" }).waitFor({ timeout: 3000 });
    });
    await editor.screenshot("quick-fix");
    await editor.page.keyboard.press("Enter");
    await editor.status(/Alethe: valid/);
    await count(".editor-instance .squiggly-error", 0);
  });

  it("rechecks as one types, and when the problem changes on disk or in the editor", async () => {
    await editor.goTo(11, 14);
    await editor.page.keyboard.type("false ");
    await editor.status(/invalid/);
    for (let at = 0; at < 6; at++) await editor.page.keyboard.press("Backspace");
    await editor.status(/Alethe: valid/);
    await editor.goTo(3, 9);
    await editor.page.keyboard.press("F12");
    await shows(editor.page.locator(".tab.active"), /faulty\.smt2/);
    await editor.goTo(8);
    await editor.page.keyboard.type(";");
    await editor.page.locator(".tab", { hasText: "faulty.alethe" }).click();
    await editor.status(/invalid, 1 failed/);
    await editor.command("File: Save All Files");
  });

  it("writes a slice, and asks before it overwrites one", async () => {
    await editor.goTo(7, 10);
    await editor.command("Alethe: Slice This Step into Its Own Proof");
    await shows(editor.page.locator(".tab.active"), /faulty-t4_t2\.alethe/);
    await editor.status(/holey/);
    const path = join(editor.folder, "faulty-t4_t2.smt2");
    writeFileSync(path, "mine");
    await editor.page.locator(".tab", { hasText: "faulty.alethe" }).click();
    await editor.command("Alethe: Slice This Step into Its Own Proof");
    await editor.page.locator(".monaco-dialog-box .monaco-button", { hasText: "Keep Both" }).click();
    await shows(editor.page.locator(".tab.active"), /faulty-t4_t2-2\.alethe/);
    assert.equal(readFileSync(path, "utf8"), "mine");
  });

  it("offers to choose a missing problem, and remembers the choice", async () => {
    writeFileSync(join(editor.folder, "faulty.smt2"), example("faulty").problem);
    await editor.open("lonely.alethe");
    await editor.status(/holey, 3 unchecked/);
    await editor.goTo(2, 10);
    await eventually(async () => {
      await editor.page.keyboard.press("Control+Period");
      await editor.page.locator(".action-widget", { hasText: "Choose the problem file" }).waitFor({ timeout: 3000 });
    });
    await editor.page.keyboard.press("Enter");
    await editor.pick("marks.smt2");
    await editor.status(/Alethe: valid/);
    await editor.page.waitForTimeout(6000);
    await editor.open("lonely.alethe");
    await editor.status(/Alethe: valid/);
  });

  it("marks the gutter, fades unused steps and shows short shared terms", async () => {
    await editor.open("marks.alethe");
    await editor.status(/holey, 1 unchecked/);
    const icons = () =>
      editor.page
        .locator(".glyph-margin-widgets > div")
        .evaluateAll((all) => all.map((icon) => getComputedStyle(icon).backgroundImage).join());
    await eventually(async () => assert.match(await icons(), /unchecked\.svg/));
    const spare = editor.page.locator(".view-line span span", { hasText: "spare" });
    await eventually(async () => assert.equal(await spare.evaluate((word) => getComputedStyle(word).opacity), "0.5"));
    await shows(editor.page.locator(".view-line", { hasText: "magic" }), /@p_3\s+\(mortal socrates\)/);
    await editor.command("Alethe: Go to Next Unchecked Step");
    await editor.cursorAt(/Ln 16,/);
  });

  it("restarts a server that dies", async () => {
    process.kill(editor.languageServerPid(), "SIGKILL");
    await editor.goTo(11, 14);
    await editor.page.keyboard.type("false ");
    await editor.status(/invalid/);
  });

  it("checks a document that was never saved", async () => {
    await editor.command("File: New Untitled Text File");
    await editor.command("Change Language Mode");
    await editor.page.locator(".quick-input-widget input").fill("Alethe");
    await editor.pick("Alethe");
    await editor.page.keyboard.insertText(
      "(assume a false) (step b (cl (not false)) :rule false) (step c (cl) :rule resolution :premises (a b))",
    );
    await editor.status(/holey, 1 unchecked/);
  });

  it("claims a .proof file only if it looks like Alethe", async () => {
    await editor.open("saved.proof");
    await editor.status(/Alethe: valid/);
    await editor.open("notes.proof");
    await shows(editor.page.locator('[id="status.editor.mode"]'), /Plain Text/);
  });
});

describe("in an untrusted workspace", () => {
  const editor = editorWith(exampleFiles, {
    isTrusted: false,
    settings: { "security.workspace.trust.startupPrompt": "never" },
  });

  it("checks proofs all the same", async () => {
    await editor.open("socrates.cvc5.alethe");
    await shows(editor.page.locator(".statusbar"), /Restricted Mode/);
    await editor.status(/Alethe: valid/, 90_000);
  });
});
