import assert from "node:assert/strict";
import { editorWith, eventually, exampleFiles, shows } from "../support/editor";
import { example } from "../support/scratch";

const HOSTILE = {
  "hostile.smt2":
    "(declare-const |<img src=x>| Bool) (declare-const |[a](command:b)| Bool) (assert (and |<img src=x>| |[a](command:b)|))",
  "hostile.alethe":
    "(assume |[a](command:b)| (and |<img src=x>| |[a](command:b)|))\n(step |<img src=x>| (cl |[a](command:b)|) :rule and :premises (|[a](command:b)|) :args (0))\n",
};

const LOCALS = Array.from({ length: 11 }, (_, at) => `an_unrelated_assumption_${at}`);
const CROWDED = {
  "crowded.smt2": `(declare-const p Bool) (declare-const q Bool) ${LOCALS.map((name) => `(declare-const ${name} Bool)`).join(" ")}`,
  "crowded.alethe": `(anchor :step t)
${LOCALS.map((name, at) => `(assume t.h${at} ${name})`).join("\n")}
(step t.wrong (cl (=> p (and q ${LOCALS[0]})) (not (or q ${LOCALS[0]}))) :rule implies_neg2)
(step t (cl) :rule hole)
`,
};

describe("the proof view", () => {
  const socrates = example("socrates.verit");
  const editor = editorWith(() => ({
    ...exampleFiles(),
    ...HOSTILE,
    ...CROWDED,
    "socrates.wrong.alethe": socrates.proof.replace(
      "(! (or (! (not @p_37) :named @p_50) @p_39) :named @p_46)",
      "(! (or (! (not @p_37) :named @p_50) (not @p_39)) :named @p_46)",
    ),
  }));
  const lineOf = (id: string) => socrates.proof.split("\n").findIndex((line) => line.startsWith(`(step ${id} `)) + 1;
  const isOnLine = (line: number) =>
    shows(editor.page.locator(".editor-instance .active-line-number"), new RegExp(`^${line}$`));
  const main = () => editor.view.locator("main");
  const press = (name: string) => editor.view.locator("header button", { hasText: name }).click();
  const openView = async (name: string, line: number) => {
    if (editor.page) await editor.closeAll();
    await editor.open(name);
    await editor.status(/valid|holey/, 90_000);
    await editor.goTo(line);
    await editor.page.locator(".editor-actions [aria-label^='Open Proof View']").click();
  };
  const theme = async (name: string) => {
    await editor.goTo(1);
    await editor.command("Preferences: Color Theme");
    await editor.page.locator(".quick-input-widget input").fill(name);
    await editor.pick(name);
  };

  it("shows a resolution chain with its pivots", async () => {
    await openView("schedule.verit.alethe", 30);
    await editor.command("View: Toggle Primary Side Bar Visibility");
    await shows(main(), /t30[^]*valid[^]*t29[^]*¬\(0 ≤ b\)[^]*resolution[^]*⊥/);
    assert.equal(await main().locator(".pivot").count(), 6);
    await editor.screenshot("view-light");
  });

  it("follows the cursor to a table of coefficients, and switches notation", async () => {
    await editor.goTo(26);
    await shows(main(), /la_generic[^]*1 ×[^]*sum\s+0 ≥ 1\s*a contradiction/);
    await editor.screenshot("view-farkas");
    await press("SMT-LIB");
    await shows(main(), /\(cl \(not \(<= 0\.0 a\)\)/);
    await press("SMT-LIB");
  });

  it("stays on a pinned step without redrawing", async () => {
    await shows(main(), /0 ≤ a/);
    await press("Pin");
    await main()
      .locator("h1")
      .evaluate((heading) => heading.setAttribute("data-seen", "yes"));
    await editor.goTo(9);
    await shows(main().locator("h1[data-seen]"), /t26/);
    // This answer is asked for after the cursor has moved.
    await press("SMT-LIB");
    await shows(main(), /^t26[^]*\(cl \(not/);
    await press("SMT-LIB");
    await press("Pin");
    await shows(main().locator("h1"), /t9/);
  });

  it("jumps to a premise, from the keyboard too", async () => {
    await main().locator("button.step", { hasText: "t7" }).click();
    await isOnLine(7);
    await main().locator("button.step", { hasText: "t6" }).focus();
    await editor.page.keyboard.press("Enter");
    await isOnLine(6);
    await editor.view.locator("[role=tab]", { hasText: "Step" }).focus();
    await editor.page.keyboard.press("ArrowRight");
    await main().locator("svg").waitFor();
  });

  it("reads the argument without its bookkeeping, and sums the proof up", async () => {
    await editor.goTo(27);
    await press("Reading");
    await shows(main(), /Assume h1[^]*\(1\)\s+a ≥ 0 ∧ b \+ 4 ≤ 6 → a \+ 3 > b\s*by arithmetic[^]*Contradiction/);
    assert.doesNotMatch(await main().innerText(), /t8/);
    await press("Summary");
    await shows(main(), /valid[^]*Assumptions used: 3 of 3[^]*la_generic\s+2/i);
    await editor.screenshot("view-summary");
  });

  it("leaves the next file to the editor's group, though it has the focus", async () => {
    await press("Step");
    await editor.count(".editor-group-container.locked", 1);
    await editor.view.locator("main h1").click();
    await editor.open("faulty.alethe");
    await shows(editor.page.locator(".editor-group-container.locked .tab"), /^Proof\s*$/);
    await shows(main(), /^h1[^]*human/);
  });

  it("comes back after a reload, on its pinned step and in its notation", async () => {
    await editor.goTo(12);
    await shows(main(), /^t6/);
    await press("Pin");
    await press("SMT-LIB");
    await editor.goTo(15);
    await editor.reloadOnceStored(/smt\\*",[^{}]*"isPinned\\*":true/);
    await shows(main(), /^t6[^]*\(cl \(forall/, 120_000);
    await press("Pin");
    await editor.goTo(17);
    await shows(main(), /^t11/);
  });

  it("leaves no locked group behind when it is closed last", async () => {
    await press("Step");
    await editor.count(".editor-group-container.locked", 1);
    const proofTabs = editor.page.locator(".editor-group-container:not(.locked) .tab");
    for (let left = await proofTabs.count(); left > 0; left--) {
      await proofTabs.first().click({ button: "middle" });
      await editor.count(".tab", left);
    }
    await editor.closeAll();
    await editor.open("crowded.alethe");
    await editor.count(".editor-group-container", 1);
  });

  it("opens by its key, and puts the error before eleven local assumptions", async () => {
    await editor.closeAll();
    await editor.open("crowded.alethe");
    await editor.status(/invalid/);
    await editor.goTo(13);
    await editor.page.keyboard.press("Control+k");
    await editor.page.keyboard.press("v");
    await shows(main(), /^t\.wrong\s+✗ invalid[^]*Expected[^]*implies_neg2[^]*Local assumptions[^]*t\.h10/i);
    assert.equal(await main().locator("h1 + *").getAttribute("class"), "failure invalid");
  });

  it("wraps every page of text to a narrow width", async () => {
    const overflow = () =>
      editor.view.locator("html").evaluate((page) => {
        const boxes = [page, ...page.querySelectorAll("header, main")];
        return Math.max(...boxes.map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth));
      });
    const size = editor.page.viewportSize() as { width: number; height: number };
    await editor.page.setViewportSize({ ...size, width: 540 });
    await eventually(async () => assert.ok((await main().evaluate(({ clientWidth }) => clientWidth)) < 260));
    for (const [page, text] of [
      ["Summary", /Steps by rule/i],
      ["Reading", /Contradiction/],
      ["Step", /Expected/i],
    ] as const) {
      await press(page);
      await shows(main(), text);
      await editor.screenshot(`view-narrow-${page}`);
      assert.equal(await overflow(), 0, page);
    }
    const [expected, found] = await Promise.all(
      [0, 1].map((at) => main().locator(".sides > div").nth(at).boundingBox()),
    );
    assert.ok(expected && found && found.y >= expected.y + expected.height);
    await editor.page.setViewportSize(size);
  });

  it("unfolds and folds a Skolem in its context", async () => {
    await openView("socrates.wrong.alethe", lineOf("t15.t2"));
    await shows(main(), /Context[^]*veriT_vr3 ↦ veriT_sk0/i);
    const skolem = main().locator(".conclusion .skolem").first();
    await skolem.click();
    await shows(main().locator(".conclusion"), /εveriT_vr3:Being\. human\(veriT_vr3\) ∧ ¬mortal\(veriT_vr3\)/);
    await editor.screenshot("view-skolem");
    await skolem.press("Enter");
    await eventually(async () => assert.doesNotMatch(await main().locator(".conclusion").innerText(), /ε/));
  });

  it("shows expected and found side by side, in a dark theme", async () => {
    await theme("Dark Modern");
    await editor.command("View: Toggle Word Wrap");
    await editor.command("Alethe: Go to Next Failed Step");
    await shows(main().locator(".sides .difference"), /^mortal\(veriT_sk0\)\n¬mortal\(veriT_sk0\)$/);
    await shows(main(), /Counterexample/i);
    await eventually(async () =>
      assert.match((await editor.view.locator("body").getAttribute("class")) ?? "", /vscode-dark/),
    );
    await editor.screenshot("view-dark");
  });

  it("draws a graph with subproofs collapsed, and adds neighbours on demand", async () => {
    await editor.goTo(lineOf("t17"));
    await press("Graph");
    await main().getByText("Steps", { exact: true }).click();
    await main().locator(".node", { hasText: "sko_ex · 7 inside" }).waitFor();
    const before = await main().locator(".node").count();
    await main().locator(".more[aria-label$=' t18']").click();
    await eventually(async () => assert.ok((await main().locator(".node").count()) > before));
    await editor.screenshot("view-steps");
    await main().locator(".node[aria-label^='t15 ']").click();
    await isOnLine(lineOf("t15"));
    await theme("Dark High Contrast");
    await eventually(async () =>
      assert.match((await editor.view.locator("body").getAttribute("class")) ?? "", /vscode-high-contrast/),
    );
    await editor.screenshot("view-contrast");
  });

  it("keeps text from the proof as text, and loads nothing remote", async () => {
    await openView("hostile.alethe", 2);
    await shows(main(), /\|<img src=x>\| ∧ \|\[a\]\(command:b\)\|/);
    assert.equal(await editor.view.locator("img, a").count(), 0);
    assert.match(
      (await editor.view.locator("meta[http-equiv]").getAttribute("content")) ?? "",
      /^default-src 'none'; style-src 'nonce-[^ ]+; script-src 'nonce-[^ ]+;/,
    );
    const hover = await editor.hover(2, 10);
    await shows(hover, /\|<img src=x>\| by and from \|\[a\]\(command:b\)\|/);
    assert.equal(await hover.locator(".markdown-hover img, .markdown-hover a").count(), 0);
  });
});
