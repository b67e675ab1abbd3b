import assert from "node:assert/strict";
import type { CodeAction, CompletionList, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { View } from "../../server/src/features/view/model";
import { faults, SIGNATURE } from "../support/check";
import { FAULTY, SKOLEMS } from "../support/proofs";
import { edited, place, serverForEachTest } from "../support/server";

const CAPABILITIES = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

describe("writing by hand", () => {
  const server = serverForEachTest();
  /** What is offered at the `^`, with the text that each item leaves. */
  const offered = async (marked: string, triggerCharacter?: string) => {
    const text = marked.replace("^", "");
    const uri = await server.open("x.alethe", text);
    const position = TextDocument.create(uri, "", 0, text).positionAt(marked.indexOf("^"));
    const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
    const { items } = await server.client.at<CompletionList>("completion", uri, position, { context });
    return items.map((item) => ({ ...item, result: edited(text, [item.textEdit as TextEdit]) }));
  };
  const fixes = async (text: string, line: number) => {
    const uri = await server.open("x.alethe", text);
    const range = { start: place(line, 7), end: place(line, 7) };
    const actions = await server.client.at<CodeAction[]>("codeAction", uri, range.start, {
      range,
      context: { diagnostics: [] },
    });
    return actions.map(({ title, edit }) => [title, edited(text, edit?.changes?.[uri] ?? [])]);
  };
  const ASSUMED = `(assume h1 (forall ((x Being)) (=> (human x) (mortal x))))
(assume h2 (human socrates))
(assume h3 (not (mortal socrates)))`;

  it("starts from the problem's assertions, by completion or by a quick fix", async () => {
    await server.start({ "x.smt2": FAULTY.problem }, CAPABILITIES);
    for (const marked of ["^", "(^)", "(^", "ass^", "(ass^)"]) assert.equal((await offered(marked))[0].result, ASSUMED);
    assert.deepEqual(await fixes("", 0), [["Assume the problem's 3 assertions", `${ASSUMED}\n`]]);
    assert.equal((await fixes("; mine", 0))[0][1], `; mine\n${ASSUMED}\n`);
    const rest = await offered("(assume h1 (human socrates))\n^");
    assert.deepEqual(
      rest.slice(0, 3).map(({ label }) => label),
      [
        "assume all 2 assertions",
        "assume (forall ((x Being)) (=> (human x) (mortal x)))",
        "assume (not (mortal socrates))",
      ],
    );
    assert.match(rest[2].result, /\n\(assume h2 \(not \(mortal socrates\)\)\)$/);
  });

  it("keeps a problem's text as text, and offers only what its check-sat sees", async () => {
    const problem =
      "(declare-const |${1:a}| Bool) (push) (assert false) (pop) (define-fun d () Bool true) (assert (! |${1:a}| :named n)) (check-sat)";
    await server.start({ "x.smt2": problem }, CAPABILITIES);
    const assumptions = (await offered("^")).filter(({ insertTextFormat }) => insertTextFormat !== 2);
    assert.deepEqual(
      assumptions.map(({ result }) => result),
      ["(assume h1 (! |${1:a}| :named n))"],
    );
    assert.deepEqual(faults(assumptions[0].result, problem), []);
  });

  it("has a snippet for each command, with a fresh id, that reads as that command", async () => {
    await server.start({ "x.smt2": SIGNATURE }, CAPABILITIES);
    const before = "(step t1 (cl true) :rule true)\n";
    const values: Record<string, string[]> = {
      step: ["", "true", "true"],
      "step with premises": ["", "true", "t1", "contraction"],
      "anchor subproof": ["", "p", "true", "true"],
      "anchor bind": ["", "", "", "", "(Q x)", "(Q y)"],
      "define-fun": ["", "", "1"],
    };
    const snippets = await offered(`${before}(^)`, "(");
    assert.deepEqual(snippets.map(({ label }) => label).sort(), [...Object.keys(values), "assume"].sort());
    for (const { label, result } of snippets.filter(({ label }) => label in values)) {
      const filled = [...values[label]];
      const text = result
        .replace(/\$\{(\d):(\w+)\}/g, (_, at, preset) => (filled[at - 1] = preset))
        .replace(/\$(\d)/g, (_, at) => filled[at - 1]);
      assert.deepEqual(faults(text), [], text);
    }
  });

  it("sends no snippet to a client that has none", async () => {
    await server.start({ "x.smt2": SIGNATURE });
    assert.deepEqual(await offered("^"), []);
  });

  it("opens by itself after `:rule ` and `:premises (`, and not within a term or a comment", async () => {
    const { capabilities } = await server.start({ "x.smt2": SIGNATURE }, CAPABILITIES);
    assert.deepEqual(capabilities.completionProvider?.triggerCharacters, ["@", ":", " ", "("]);
    const before = "(step e (cl p) :rule hole)\n";
    assert.ok((await offered("(step t (cl) :rule ^)", " ")).length > 100);
    assert.equal((await offered(`${before}(step t (cl) :rule or :premises (^))`, "("))[0].label, "e");
    assert.equal((await offered(`${before}(step t (cl) :rule or :premises (^\n${before}`, "("))[0].label, "e");
    for (const marked of [
      "(step t (cl p ^))",
      "(step t (cl (^)))",
      "(step t (^))",
      `${before} ^`,
      "; see (^",
      "(step t ; :rule ^",
    ]) {
      assert.deepEqual(await offered(marked, marked[marked.indexOf("^") - 1]), [], marked);
    }
  });

  it("puts first the rules that make the step valid, and then those that a premise nearby would", async () => {
    await server.start({ "x.smt2": SIGNATURE }, CAPABILITIES);
    const before = "(step u (cl p q) :rule hole) (step o (cl (not p)) :rule hole)\n";
    for (const [marked, rule] of [
      ["(step t (cl (not (and p q)) q) :rule ^)", "and_pos"],
      ["(step t (cl (not (and p q)) q) :rule ^\n(step l (cl) :rule hole)", "and_pos"],
      ["(step t (cl (=> p q) p) :rule or^_neg)", "implies_neg1"],
      ["(step t (cl (or (not (forall ((m U)) (P m))) (P a))) :rule ^ :args (a))", "forall_inst"],
      [`${before}(step t (cl q) :rule ^ :premises (u o))`, "resolution"],
      [
        "(anchor :step t) (assume l p) (step m (cl true) :rule true) (step t (cl (not p) true) :rule ^ :discharge (l))",
        "subproof",
      ],
    ]) {
      const items = await offered(marked);
      assert.deepEqual([items[0].label, items[0].detail], [rule, "makes the step valid"], marked);
      assert.deepEqual(
        items.map(({ sortText }) => sortText),
        items.map(({ sortText }) => sortText).sort(),
      );
    }
    const [first] = await offered(`${before}(step t (cl q) :rule ^)`);
    assert.deepEqual([first.label, first.detail], ["resolution", "valid with :premises (u o)"]);
    assert.deepEqual(
      (await offered("(step t (cl p) :rule ^)")).filter(({ detail }) => detail),
      [],
    );
  });

  it("is told of a wrong Skolem by name, in the diagnostic and in the view", async () => {
    await server.start({ "x.smt2": SKOLEMS.problem }, CAPABILITIES);
    const text = SKOLEMS.with(SKOLEMS.wrongArgument);
    const uri = await server.open("x.alethe", text);
    const message = (await server.client.settled(uri)).diagnostics[0].message as string;
    assert.match(message, /the Skolem `sk1` in place of `sk0`\.\nexpected: sk0\n +found: sk1\n/);
    const { step } = await server.client.request<View>("alethe/view", {
      uri,
      tab: "step",
      notation: "smt",
      offset: text.indexOf("(step t"),
    });
    assert.match(JSON.stringify(step?.failure?.found), /"label":"sk1"[^[]*"mark":"difference"/);
    assert.doesNotMatch(message + JSON.stringify(step?.failure), /choice|exists/);
  });

  it("mends a wrong Skolem in the arguments or in the clause, and keeps the names around it", async () => {
    await server.start({ "x.smt2": SKOLEMS.problem }, CAPABILITIES);
    const step = (instance: string, args: string) =>
      SKOLEMS.with(
        `(step t (cl (or (not (forall ((x U) (y U)) (= (f x) y))) ${instance})) :rule forall_inst :args (${args}))`,
      );
    const named = (skolem: string) => `(= (! (f ${skolem}) :named n) sk1)`;
    assert.deepEqual((await fixes(step(named("sk1"), "sk0 sk1"), 2)).slice(0, 2), [
      ["Instantiate with sk1 in place of sk0", step(named("sk1"), "sk1 sk1")],
      ["Write sk0 in place of sk1 in the clause", step(named("sk0"), "sk0 sk1")],
    ]);
    for (const [wrong, right] of [
      ["(:= y sk0) (:= x sk1)", "(:= y sk1) (:= x sk0)"],
      ["(x (f sk1)) (y sk1)", "(x sk0) (y sk1)"],
      ["(:= y sk1)", "sk0 sk1"],
      ["(:= y sk1) (:= x sk7)", "sk0 sk1"],
    ]) {
      assert.equal((await fixes(step(named("sk0"), wrong), 2))[0][1], step(named("sk0"), right));
    }
  });
});
