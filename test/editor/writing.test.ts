import { editorWith, eventually, shows } from "../support/editor";
import { SKOLEMS } from "../support/proofs";

describe("writing a proof in VS Code", () => {
  const editor = editorWith(() => ({
    "mine.smt2": "(declare-const p Bool) (declare-const q Bool)\n(assert (and p q))\n(assert (not q))\n(check-sat)\n",
    "mine.alethe": "",
    "skolems.smt2": SKOLEMS.problem,
    "skolems.alethe": SKOLEMS.with(SKOLEMS.wrongArgument),
  }));
  const type = (text: string) => editor.page.keyboard.type(text);
  const press = (key: string) => editor.page.keyboard.press(key);
  const offers = (pattern: RegExp) =>
    shows(editor.page.locator(".suggest-widget.visible .monaco-list-row.focused"), pattern);
  /** VS Code closes a parenthesis only once it has coloured the lines above. */
  const startCommand = async () => {
    await press("End");
    await press("Enter");
    await eventually(async () => {
      await press("Shift+Home");
      await press("Delete");
      await type("(");
      await shows(editor.page.locator(".view-lines"), /^\(\)$/m, 2000);
    });
    await offers(/^step/);
  };

  it("offers an empty file the problem's assertions, by the light bulb and on `(`", async () => {
    await editor.open("mine.alethe");
    await editor.status(/invalid/, 120_000);
    await editor.goTo(1);
    await editor.quickFixes("Assume the problem's 2 assertions");
    await press("Escape");
    await editor.goTo(1);
    await type("(");
    await offers(/assume all 2 assertions/);
    await editor.screenshot("writing-assume");
    await press("Enter");
    await editor.text(/^\(assume h1 \(and p q\)\)\n\(assume h2 \(not q\)\)$/);
  });

  it("opens the rules after `:rule `, the valid one first, and the steps after `:premises (`", async () => {
    await startCommand();
    await press("Escape");
    await type("step t1 (cl q) :rule ");
    await offers(/^and\s*valid with :premises \(h1\)/);
    await editor.screenshot("writing-rule");
    await press("Enter");
    await type(" :premises (");
    await offers(/^h2/);
    await press("ArrowDown");
    await offers(/^h1/);
    await press("Enter");
    await editor.text(/\(step t1 \(cl q\) :rule and :premises \(h1\)\)/);
  });

  it("finishes the proof from a snippet", async () => {
    await startCommand();
    await press("ArrowDown");
    await offers(/^step with premises/);
    await press("Enter");
    await editor.text(/\(step t2 \(cl \) :rule +:premises \(\)\)/);
    await press("Tab");
    await press("Tab");
    await editor.page.keyboard.insertText("t1 h2");
    await editor.text(/:premises \(t1 h2\)/);
    await press("Tab");
    await press("Control+Space");
    await offers(/^resolution\s*makes the step valid/);
    await press("Enter");
    await editor.status(/Alethe: valid/);
  });

  it("names a wrong Skolem, and mends it", async () => {
    await editor.open("skolems.alethe");
    await editor.status(/invalid, 1 failed/);
    await shows(await editor.hover(3, 14), /the Skolem `sk1` in place of `sk0`/);
    await editor.screenshot("skolem");
    await editor.goTo(3, 14);
    await editor.quickFixes("Instantiate with sk1 in place of sk0");
    await press("Enter");
    await editor.status(/holey, 1 unchecked/);
  });
});
