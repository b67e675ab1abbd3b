import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { CERTIFICATES } from "../support/certificates";
import { editorWith, eventually, shows } from "../support/editor";
import { FAULTY, MENDED, WEAKER } from "../support/proofs";

describe("what VS Code shows of a file", () => {
  const [accented, accentedProblem] = [MENDED, FAULTY.problem].map((text) => text.replaceAll("socrates", "|Sókrates|"));
  const editor = editorWith(() => ({
    "../away/x.far.alethe": MENDED,
    "../away/x.smt2": FAULTY.problem,
    "../away/goal.txt": FAULTY.problem,
    "x.smt2": FAULTY.problem,
    "x.alethe": MENDED,
    "x.good.alethe.gz": gzipSync(MENDED),
    "x.bad.alethe.gz": gzipSync(FAULTY.proof),
    "repository/x.tracked.alethe": FAULTY.proof,
    "repository/x.smt2": FAULTY.problem,
    "broken.alethe": MENDED,
    "broken.smt2": FAULTY.problem.replace("(Being) Bool)", "(Being) Bool"),
    "accents.latin.alethe": Buffer.from(accented, "latin1"),
    "accents.wide.alethe": Buffer.from(accented.replaceAll("\n", "\r"), "utf16le"),
    "accents.smt2": Buffer.from(accentedProblem, "latin1"),
    "x.pf.gz": gzipSync(MENDED.slice(MENDED.indexOf("(assume"))),
    "kept.alethe": MENDED,
    "theory.certs": CERTIFICATES,
    "short.alethe": "(assume a false)\n",
    "short.smt2": "(assert false)",
  }));
  const choose = async (entry: string) => {
    await editor.command("Alethe: Choose the Problem File");
    await editor.pick(entry);
  };
  const newProof = async () => {
    await editor.command("File: New Untitled Text File");
    await editor.isOn("Untitled-1");
    await editor.command("Change Language Mode");
    await editor.page.locator(".quick-input-widget input").fill("Alethe");
    await editor.pick("Alethe");
    await editor.status(/invalid/);
    await editor.page.keyboard.insertText(MENDED.slice(MENDED.indexOf("(assume")).replaceAll("\n", " "));
  };
  const checkFromExplorer = async (name: string) => {
    await editor.command("Notifications: Clear All Notifications");
    // VS Code shows three notices at most in 800 ms, and each check has two.
    await editor.page.waitForTimeout(1000);
    await editor.page.locator(".explorer-item", { hasText: name }).click({ button: "right" });
    await eventually(async () => {
      await editor.page.getByRole("menuitem", { name: "Check Proof File" }).click({ timeout: 5000 });
      await editor.page.locator(".monaco-menu").waitFor({ state: "hidden", timeout: 3000 });
    });
  };

  it("follows the problem of a proof outside the folder, with its hints and colours", async () => {
    await editor.open("../away/x.far.alethe");
    await editor.status(/Alethe: valid/, 120_000);
    const line = editor.page.locator(".view-line", { hasText: "t10 (cl" });
    const colour = () =>
      line.locator("span span", { hasText: "@p_2" }).evaluate((word) => getComputedStyle(word).color);
    await shows(line, /@p_2\s*\(human socrates\)/);
    editor.write("../away/x.smt2", WEAKER);
    await editor.status(/invalid, 1 failed/);
    const sharedName = "rgb(0, 0, 255)";
    await eventually(async () => assert.equal(await colour(), sharedName));
    editor.write("../away/x.smt2", "");
    await shows(line, /@p_2\)/);
    await eventually(async () => assert.notEqual(await colour(), sharedName));
    editor.write("../away/x.smt2", FAULTY.problem);
    await editor.status(/Alethe: valid/);
    await shows(line, /@p_2\s*\(human socrates\)/);
  });

  it("follows a chosen problem of any name, on disk behind a hidden tab and as it is typed", async () => {
    editor.write("../away/x.smt2", WEAKER);
    await editor.status(/invalid, 1 failed/);
    await choose("Browse…");
    await shows(editor.page.locator(".quick-input-list"), /goal\.txt/);
    await editor.page.locator(".quick-input-widget input").fill(join(editor.folder, "../away/goal.txt"));
    await editor.page.locator(".quick-input-widget .monaco-button", { hasText: "OK" }).click();
    await editor.status(/Alethe: valid/);
    await editor.goTo(3, 9);
    await editor.page.keyboard.press("F12");
    await editor.isOn("goal.txt");
    await editor.tab("goal.txt").dblclick();
    await editor.tab("x.far.alethe").click();
    // By this answer the server has seen that the tab has no unsaved change, so the disk counts.
    await shows(await editor.hover(3, 9), /the problem asserts it/);
    editor.write("../away/goal.txt", WEAKER);
    await editor.status(/invalid, 1 failed/);
    await editor.tab("goal.txt").click();
    await editor.text(/; \(assert \(human/);
    await editor.goTo(8);
    await editor.page.keyboard.press("Delete");
    await editor.tab("x.far.alethe").click();
    await editor.status(/Alethe: valid/);
  });

  it("can have no problem, and find it automatically again", async () => {
    await choose("None");
    await editor.status(/holey, 3 unchecked/);
    await choose("Find it automatically");
    await editor.status(/invalid, 1 failed/);
  });

  it("forgets the problem of Untitled-1 with its tab", async () => {
    await editor.closeAll();
    await newProof();
    await editor.status(/holey, 3 unchecked/);
    await choose("x.smt2");
    await editor.status(/Alethe: valid/);
    await editor.closeAll();
    await newProof();
    await editor.status(/holey, 3 unchecked/);
  });

  it("checks a gzipped proof from disk, and drops its entries when it changes or on command", async () => {
    await editor.closeAll();
    await checkFromExplorer("x.good.alethe.gz");
    await editor.notice("x.good.alethe.gz is valid: 15 steps valid").waitFor();
    const ends = [
      () => editor.command("Alethe: Clear the Results of Checked Files"),
      () => editor.write("x.smt2", `${FAULTY.problem}\n`),
      () => editor.write("x.bad.alethe.gz", gzipSync(`${FAULTY.proof}\n`)),
    ];
    for (const end of ends) {
      await checkFromExplorer("x.bad.alethe.gz");
      await editor.notice("x.bad.alethe.gz is invalid").waitFor();
      await editor.problems(1, 0);
      await end();
      await editor.problems(0, 0);
    }
  });

  it("goes from such an entry to its place in the unpacked text, and drops it with the tab", async () => {
    await checkFromExplorer("x.bad.alethe.gz");
    await editor.page.locator(".markers-panel .monaco-list-row", { hasText: "Resolution leaves" }).dblclick();
    await editor.isOn("x.bad.alethe.gz");
    await editor.cursorAt(/Ln 17,/);
    await editor.status(/invalid, 1 failed/);
    await editor.problems(1, 0);
    await editor.closeAll();
    await editor.problems(0, 0);
  });

  it("opens a gzipped proof read-only, and follows the file", async () => {
    await editor.page.locator(".explorer-item", { hasText: "x.good.alethe.gz" }).click();
    await editor.status(/Alethe: valid/);
    await editor.count(".tab", 1);
    await editor.goTo(2);
    await editor.page.keyboard.type("x");
    await shows(editor.page.locator(".monaco-editor-overlaymessage"), /read-only/);
    await editor.screenshot("gzip");
    editor.write("x.good.alethe.gz", gzipSync(FAULTY.proof));
    await editor.status(/invalid, 1 failed/);
    rmSync(join(editor.folder, "x.good.alethe.gz"));
    await editor.text(/There is no file x\.good\.alethe\.gz/);
    editor.write("x.good.alethe.gz", gzipSync(MENDED));
    await editor.status(/Alethe: valid/);
  });

  it("knows a gzipped proof with another tool's name by its first line", async () => {
    await editor.closeAll();
    await editor.open("x.pf.gz");
    await editor.status(/Alethe: valid/);
  });

  it("reads Latin-1 and UTF-16 as the command line does", async () => {
    for (const name of ["accents.latin.alethe", "accents.wide.alethe"]) {
      await editor.closeAll();
      await editor.open(name);
      await editor.text(/Sókrates/);
      await editor.status(/Alethe: valid/);
    }
    await editor.tab("accents.wide.alethe").dblclick();
    await editor.open("accents.smt2");
    await editor.text(/Sókrates/);
    await editor.tab("accents.wide.alethe").click();
    await editor.status(/Alethe: valid/);
  });

  it("puts a problem's missing parenthesis on the problem, and counts as the status bar does", async () => {
    await editor.closeAll();
    await editor.open("broken.alethe");
    await editor.status(/holey, 13 unchecked, 1 error in the problem/);
    await editor.problems(1, 2);
    await editor.command("Problems: Focus on Problems View");
    const panel = editor.page.locator(".markers-panel");
    await shows(panel, /broken\s*\.smt2[^]*This `declare-fun` command lacks 1 closing parenthesis[^]*Ln 5,/);
    await shows(panel, /12 steps are unchecked/);
    await editor.screenshot("problem-error");
    await editor.command("View: Toggle Panel Visibility");
  });

  it("lists no error of the old version in Git's Open Changes", async () => {
    const git = (...args: string[]) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
        cwd: join(editor.folder, "repository"),
      });
    git("init", "--quiet");
    git("add", ".");
    git("commit", "--quiet", "--message=faulty");
    editor.write("repository/x.tracked.alethe", MENDED);
    await editor.closeAll();
    await editor.open("repository/x.tracked.alethe");
    await editor.page.locator(".editor-actions [aria-label^='Open Changes']").click();
    const old = editor.page.locator(".monaco-diff-editor .editor.original");
    // The hints show that the server has read the old version, and so has told of its errors.
    await editor.page.locator(".monaco-diff-editor .editor.modified .view-line", { hasText: "h2 h3" }).waitFor();
    await shows(old.locator(".view-line", { hasText: "t10 (cl" }), /@p_2\s*\(human socrates\)/);
    await old.locator(".view-line", { hasText: "t9 (cl" }).click({ position: { x: 20, y: 8 } });
    await editor.status(/Alethe: valid/);
    await editor.problems(0, 0);
    await editor.screenshot("git");
  });

  it("opens the last release's choices whole, but for those of unsaved proofs", async () => {
    const uriOf = (name: string) => pathToFileURL(join(editor.folder, name)).href;
    const problemFiles = {
      [uriOf("kept.alethe")]: uriOf("x.smt2"),
      "file:///c%3A/elsewhere.alethe": "file:///c%3A/elsewhere.smt2",
      "untitled:Untitled-1": uriOf("x.smt2"),
    };
    await editor.closeAll();
    await editor.open("x.good.alethe.gz");
    await editor.status(/Alethe: valid/);
    await editor.stored({ "alethe.alethe": JSON.stringify({ problemFiles }) });
    await editor.reloadOnceStored(/memento.workbench.parts.editor":"(\\.|[^"\\])*alethe-gz/);
    await editor.status(/Alethe: valid/, 120_000);
    await newProof();
    await editor.status(/holey, 3 unchecked/);
    await editor.open("kept.alethe");
    await editor.status(/Alethe: valid/);
    await editor.open("x.alethe");
    await choose("None");
    await eventually(async () =>
      assert.deepEqual(JSON.parse((await editor.stored())["global alethe.alethe"]), {
        problemFiles: { ...problemFiles, [uriOf("x.alethe")]: null },
      }),
    );
  });

  it("shows a verdict beside each entry of Isabelle's certificates, which fold", async () => {
    await editor.open("theory.certs");
    await editor.status(/invalid, 1 failed/, 120_000);
    await editor.text(/a{40} 4 1\s*holey: 1 step valid[^]*c{40} 3 0\s*invalid: 1 step failed[^]*d{40} 2 0\s*skipped/);
    await editor.screenshot("certificates");
    await editor.command("Fold All");
    await editor.count(".editor-group-container.active .inline-folded", 5);
  });

  it("says why a proof that stops at false is invalid, and finishes it", async () => {
    await editor.open("short.alethe");
    await editor.status(/invalid, it never derives \(cl\)/, 120_000);
    await editor.goTo(1, 9);
    await editor.quickFixes("Add the steps from false");
    await editor.page.keyboard.press("Enter");
    await editor.status(/Alethe: valid/);
  });
});
