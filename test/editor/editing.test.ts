import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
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

  it("replays a proof and marks its failed step", async () => {
    await editor.open("faulty.alethe");
    await editor.status(/invalid, 1 failed/, 90_000);
    await editor.count(".editor-instance .squiggly-error", 1);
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

  it("goes to a failed step from its diagnostic, by command and by key", async () => {
    await editor.command("Problems: Focus on Problems View");
    await editor.page.locator(".markers-panel .monaco-list-row", { hasText: "Resolution leaves" }).click();
    await editor.cursorAt(/Ln 17,/);
    await editor.screenshot("problems");
    await editor.command("View: Toggle Panel Visibility");
    await editor.goTo(2);
    await editor.command("Alethe: Go to Next Failed Step");
    await editor.cursorAt(/Ln 17, Col 44/);
    await editor.goTo(3);
    await editor.page.keyboard.press("Alt+n");
    await editor.cursorAt(/Ln 17, Col 44/);
  });

  it("jumps between premises", async () => {
    await editor.goTo(17, 45);
    await editor.page.keyboard.press("F12");
    await editor.cursorAt(/Ln 16, Col 7/);
  });

  it("folds a subproof, and still shows its conclusion", async () => {
    await editor.goTo(5);
    await editor.page.keyboard.press("Control+Shift+BracketLeft");
    await editor.count(".editor-instance .view-line:has-text('t4.t2')", 0);
    await editor.text(/\(step t4 \(cl \(= @p_1/);
    await editor.page.keyboard.press("Control+Shift+BracketRight");
    await editor.count(".editor-instance .view-line:has-text('t4.t2')", 2);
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
    await editor.quickFixes("Add the premise h3");
    await editor.screenshot("quick-fix");
    await editor.page.keyboard.press("Enter");
    await editor.status(/Alethe: valid/);
    await editor.count(".editor-instance .squiggly-error", 0);
  });

  it("rechecks as one types, and when the problem changes on disk or in the editor", async () => {
    await editor.goTo(11, 14);
    await editor.page.keyboard.type("false ");
    await editor.status(/invalid/);
    for (let at = 0; at < 6; at++) await editor.page.keyboard.press("Backspace");
    await editor.status(/Alethe: valid/);
    await editor.goTo(3, 9);
    await editor.page.keyboard.press("F12");
    await editor.isOn("faulty.smt2");
    await editor.goTo(8);
    await editor.page.keyboard.type(";");
    await editor.tab("faulty.alethe").click();
    await editor.status(/invalid, 1 failed/);
    await editor.command("File: Save All Files");
  });

  it("writes a slice that has no warning, and asks before it overwrites one", async () => {
    await editor.goTo(7, 10);
    await editor.command("Alethe: Slice This Step into Its Own Proof");
    await editor.isOn("faulty-t4_t2.alethe");
    await editor.status(/holey, a slice/);
    await editor.count(".editor-instance .squiggly-warning", 0);
    await editor.problems(1, 0);
    const path = join(editor.folder, "faulty-t4_t2.smt2");
    writeFileSync(path, "mine");
    await editor.tab("faulty.alethe").click();
    await editor.command("Alethe: Slice This Step into Its Own Proof");
    await editor.page.locator(".monaco-dialog-box .monaco-button", { hasText: "Keep Both" }).click();
    await editor.isOn("faulty-t4_t2-2.alethe");
    assert.equal(readFileSync(path, "utf8"), "mine");
  });

  it("offers to choose a missing problem, and remembers the choice", async () => {
    writeFileSync(join(editor.folder, "faulty.smt2"), example("faulty").problem);
    await editor.open("lonely.alethe");
    await editor.status(/holey, 3 unchecked/);
    await editor.goTo(2, 10);
    await editor.runQuickFix("Choose the problem file", (timeout) => editor.row("marks.smt2").click({ timeout }));
    await editor.status(/Alethe: valid/);
    await editor.reloadOnceStored(/problemFiles[^}]*marks\.smt2/);
    await editor.open("lonely.alethe");
    await editor.status(/Alethe: valid/);
  });

  it("marks the gutter, fades unused steps and shows short shared terms", async () => {
    await editor.open("marks.alethe");
    await editor.status(/holey, 1 unchecked/);
    await eventually(async () => assert.match(await editor.icons(), /unchecked\.svg/));
    const spare = editor.page.locator(".view-line span span", { hasText: "spare" });
    await eventually(async () => assert.equal(await spare.evaluate((word) => getComputedStyle(word).opacity), "0.5"));
    await shows(editor.page.locator(".view-line", { hasText: "magic" }), /@p_3\s*\(mortal socrates\)/);
    await editor.command("Alethe: Go to Next Unchecked Step");
    await editor.cursorAt(/Ln 16,/);
  });

  it("shows no verdict for a text that the server has not seen", async () => {
    const server = editor.languageServerPid();
    await editor.goTo(1, 2);
    process.kill(server, "SIGSTOP");
    try {
      await editor.page.keyboard.type(";");
      await editor.status(/^\s*Alethe\s*$/);
    } finally {
      process.kill(server, "SIGCONT");
    }
    await editor.status(/holey, 1 unchecked/);
  });

  it("restarts a server that dies", async () => {
    process.kill(editor.languageServerPid(), "SIGKILL");
    await editor.goTo(11, 14);
    await editor.page.keyboard.type("false ");
    await editor.status(/invalid/);
  });

  it("claims a .proof file only if it looks like Alethe", async () => {
    await editor.open("saved.proof");
    await editor.status(/Alethe: valid/);
    await editor.open("notes.proof");
    await shows(editor.page.locator('[id="status.editor.mode"]'), /Plain Text/);
  });

  it("has a terminal, Ctrl+P and search", async () => {
    const { page } = editor;
    await editor.command("Go to File...");
    await page.locator(".quick-input-widget input").fill("ancver");
    await editor.pick("ancestors.verit.alethe");
    await editor.isOn("ancestors.verit.alethe");
    await editor.command("Search: Find in Files");
    await page.locator(".search-view .search-container textarea").first().fill("Obvious");
    await page.keyboard.press("Enter");
    await shows(page.locator(".search-view"), /1 result in 1 file/);
    await editor.command("Terminal: Create New Terminal");
    await shows(page.locator(".xterm-rows"), /\S/);
    await page.locator(".xterm-screen").click();
    await page.keyboard.type("echo $((6 * 7)) > answer\n");
    await eventually(() => assert.equal(readFileSync(join(editor.folder, "answer"), "utf8"), "42\n"));
  });
});

describe("in an untrusted workspace", () => {
  const editor = editorWith(
    () => ({ ...exampleFiles(), "socrates.alethe.gz": gzipSync(example("socrates.cvc5").proof) }),
    {
      isTrusted: false,
      settings: { "security.workspace.trust.startupPrompt": "never" },
    },
  );

  it("checks proofs all the same, even a gzipped one that VS Code was started on", async () => {
    await editor.open("socrates.alethe.gz");
    await shows(editor.page.locator(".statusbar"), /Restricted Mode/);
    await editor.status(/Alethe: valid/, 90_000);
    await editor.count(".tab", 1);
  });

  it("runs no other program", async () => {
    await editor.command("Alethe: Certify with Rocq");
    await editor.notice("Rocq runs only in a trusted workspace.").waitFor();
  });
});
