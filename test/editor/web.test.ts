import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { editorWith, exampleFiles, shows } from "../support/editor";
import { FAULTY, MENDED, WEAKER } from "../support/proofs";

describe("in VS Code for the web", () => {
  const editor = editorWith(
    () => ({ ...exampleFiles(), "../away/x.alethe.gz": gzipSync(MENDED), "../away/x.smt2": FAULTY.problem }),
    { inBrowser: true },
  );

  it("replays in a web worker, against the problem file", async () => {
    await editor.open("faulty.alethe");
    await editor.status(/invalid, 1 failed/, 90_000);
    assert.equal(editor.languageServerPid(), undefined);
    await shows(await editor.hover(3, 9), /the problem asserts it/);
  });

  it("rechecks an edit", async () => {
    await editor.goTo(17, 50);
    await editor.page.keyboard.type(" h3");
    await editor.status(/Alethe: valid/);
  });

  it("opens the proof view", async () => {
    await editor.command("Alethe: Open Proof View");
    await shows(editor.view.locator("main"), /t11[^]*mortal\(socrates\)/);
  });

  it("unpacks a proof outside the folder, and follows its problem", async () => {
    await editor.open("../away/x.alethe.gz");
    await editor.text(/assume h1/);
    await editor.status(/Alethe: valid/);
    editor.write("../away/x.smt2", WEAKER);
    await editor.status(/invalid, 1 failed/);
  });
});
