import { editorWith, exampleFiles } from "../support/editor";

describe("deriving from a proof in VS Code", () => {
  const editor = editorWith(() => ({
    ...exampleFiles(),
    "hole.smt2": "(declare-const i Int)\n(assert (< 0 (* 2 i) 2))\n",
    "hole.alethe": "(assume h (< 0 (* 2 i) 2))\n(step t (cl) :rule hole :premises (h))\n",
  }));

  it("fills in a step as one edit, which one undo takes back", async () => {
    await editor.open("hole.alethe");
    await editor.status(/valid/, 120_000);
    await editor.goTo(2, 3);
    await editor.runQuickFix("Fill In This Step", (patience) => editor.text(/la_generic/, patience));
    await editor.status(/: valid/);
    await editor.screenshot("fill-in");
    await editor.page.keyboard.press("Control+z");
    await editor.text(/^\(assume h .*\n\(step t \(cl\) :rule hole :premises \(h\)\)\s*$/);
  });

  it("elaborates into a new file", async () => {
    await editor.open("schedule.cvc5.alethe");
    await editor.command("Alethe: Elaborate Proof");
    await editor.isOn("schedule.cvc5.elaborated.alethe");
    await editor.notice("It needs no search.").waitFor();
    await editor.status(/: valid/);
    await editor.screenshot("elaborated");
  });

  it("certifies, opens the Rocq file, and says so until the problem or the proof changes", async () => {
    const certify = async () => {
      await editor.command("Alethe: Certify with Rocq");
      await editor.status(/certified/);
    };
    await editor.open("socrates.verit.alethe");
    await certify();
    editor.write("socrates.smt2", `${exampleFiles()["socrates.smt2"]}\n; changed`);
    await editor.status(/: valid/);
    await certify();
    await editor.notice("is certified by Rocq").last().getByText("Open the Rocq File").click();
    await editor.isOn("socrates_verit.v");
    await editor.text(/Definition statement/);
    await editor.screenshot("certified");
    await editor.command("View: Close Editor");
    await editor.goTo(1);
    await editor.page.keyboard.type(" ");
    await editor.status(/: valid/);
  });

  it("says that an invalid proof must be mended first", async () => {
    await editor.open("faulty.alethe");
    await editor.command("Alethe: Elaborate Proof");
    await editor.notice("Mend it first: t11").waitFor();
  });
});
