import assert from "node:assert/strict";
import { editorWith, eventually, shows } from "../support/editor";
import { example } from "../support/scratch";

const { problem } = example("growing.verit");
const ARGUMENT =
  /Assume \w+\s+∀x\. f\(x\) > x[^]*\(1\)\s+f\(a\) > a\s*\w+ with x := a[^]*Contradiction[^]*by integer arithmetic/;

describe("from a problem to its argument, with cvc5", () => {
  const editor = editorWith(() => ({
    "growing.smt2": problem,
    "possible.smt2": "(set-logic ALL) (declare-const i Int) (assert (< 2 i 4)) (check-sat)",
    ".vscode/settings.json": JSON.stringify({ "alethe.cvc5Path": "/bin/false" }),
  }));
  const main = () => editor.view.locator("main");

  it("colours the problem, and proves it by the button in its title", async () => {
    await editor.open("growing.smt2");
    await shows(editor.page.locator(".statusbar"), /SMT-LIB \(Alethe\)/, 120_000);
    await eventually(async () =>
      assert.ok(
        new Set(
          await editor.page.locator(".view-line span span").evaluateAll((all) => all.map(({ className }) => className)),
        ).size > 3,
      ),
    );
    await editor.page.locator('.editor-actions [aria-label^="Prove This Problem"]').click();
    await editor.isOn("growing.alethe");
    await editor.status(/: valid/);
    await editor.text(/unsat/);
    await shows(main(), ARGUMENT);
    await editor.screenshot("view-argument");
  });

  it("opens a line to its weights and steps, and goes to one", async () => {
    await main().locator(".row").last().locator("summary").click();
    await shows(main(), /1 × \(f\(b\) < a \+ 2\)[^]*is impossible/);
    await editor.screenshot("view-reading");
    await main().locator("details[open] button.step").first().click();
    await shows(editor.page.locator(".editor-instance .active-line-number"), /^\d{2}$/);
  });

  it("copies the argument as Markdown", async () => {
    await editor.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await main().getByText("Copy as Markdown").click();
    await eventually(async () =>
      assert.match(await editor.page.evaluate("navigator.clipboard.readText()"), /^- \*\*Assume \w+\*\* `∀x/),
    );
  });

  it("draws the lines with their formulas, and zooms", async () => {
    await editor.view.getByRole("tab", { name: "Graph" }).click();
    await main().locator(".node", { hasText: "f(a) > a" }).waitFor();
    assert.equal(await main().locator(".node").count(), 6);
    await editor.screenshot("view-graph");
    const width = async () => Number(await main().locator("svg").getAttribute("width"));
    const before = await width();
    await main().getByLabel("Zoom in").click();
    assert.ok((await width()) > before);
    await main().getByText("Fit", { exact: true }).click();
    assert.ok((await width()) <= before);
  });

  it("takes the proof beside the view, when that has the focus", async () => {
    await editor.focusView();
    await editor.command("Alethe: Elaborate Proof");
    await editor.isOn("growing.elaborated.alethe");
    await editor.text(/\(assume /);
    await editor.screenshot("elaborated-beside-view");
  });

  it("shows the model of a satisfiable problem beside the view", async () => {
    await editor.open("possible.smt2");
    await editor.focusView();
    await editor.command("Alethe: Prove This Problem");
    await editor.notice("is satisfiable").waitFor();
    await editor.text(/define-fun i \(\) Int 3/);
  });
});

describe("from a problem to its argument, in a browser", () => {
  const editor = editorWith(() => ({ "growing.smt2": problem }), { inBrowser: true });

  it("proves it with the builtin solver", async () => {
    await editor.open("growing.smt2");
    await shows(editor.page.locator(".statusbar"), /SMT-LIB \(Alethe\)/, 120_000);
    await editor.command("Alethe: Prove This Problem");
    await editor.isOn("growing.alethe");
    await editor.text(/^\(assume h1/);
    await shows(editor.view.locator("main"), ARGUMENT);
    await editor.status(/: valid/);
    await editor.screenshot("view-builtin");
  });
});
