import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CancellationTokenSource, type CodeAction } from "vscode-languageserver";
import { manySteps } from "../../bench/generate";
import type { Elaboration } from "../../server/src/library";
import { check, SIGNATURE } from "../support/check";
import { alethe } from "../support/cli";
import { hole } from "../support/elaboration";
import { example, scratch } from "../support/scratch";
import { edited, place, serverForEachTest } from "../support/server";

const { proof, problem } = example("schedule.cvc5");
const faulty = example("faulty");

describe("alethe elaborate", () => {
  const files = {
    "x.alethe": proof,
    "x.smt2": problem,
    "bad.alethe": faulty.proof,
    "bad.smt2": faulty.problem,
    "mod.alethe": hole("(< (mod i 2) 2)"),
    "mod.smt2": SIGNATURE,
  };

  it("writes beside the proof, where check finds the problem", () => {
    const folder = scratch(files);
    assert.equal(alethe(folder, ["check", "--elaborated", "x.alethe"]).status, 1);
    assert.equal(alethe(folder, ["elaborate", "x.alethe"]).status, 0);
    assert.equal(alethe(folder, ["check", "--elaborated", "x.elaborated.alethe"]).status, 0);
    const piped = alethe(folder, ["elaborate", "--problem", "x.smt2", "-"], proof);
    assert.equal(piped.stdout, readFileSync(join(folder, "x.elaborated.alethe"), "utf8"));
  });

  it("overwrites nothing without --force, and never an input", () => {
    const folder = scratch({ ...files, "out.alethe": "mine" });
    symlinkSync("x.alethe", join(folder, "link.alethe"));
    const run = (...args: string[]) => alethe(folder, ["elaborate", "x.alethe", "--output", ...args]).status;
    assert.deepEqual([run("out.alethe"), run("x.smt2", "--force"), run("link.alethe", "--force")], [2, 2, 2]);
    assert.equal(readFileSync(join(folder, "out.alethe"), "utf8"), "mine");
    assert.equal(run("out.alethe", "--force"), 0);
  });

  it("lists what is left open, and writes nothing for an invalid proof", () => {
    const folder = scratch(files);
    const [open, bad] = ["mod", "bad"].map((name) => alethe(folder, ["elaborate", `${name}.alethe`]));
    assert.deepEqual([open.status, bad.status], [3, 1]);
    assert.match(
      open.stderr,
      /mod.alethe:1:7: unchecked: t \(hole\): The step is valid, but stays[^]*left open: t \(hole\), end/,
    );
    assert.match(bad.stderr, /error: t11/);
    assert.deepEqual(
      ["mod", "bad"].map((name) => existsSync(join(folder, `${name}.elaborated.alethe`))),
      [true, false],
    );
  });
});

describe("elaborating over the protocol", () => {
  const server = serverForEachTest();
  const literals = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } };
  const actionsAt = (uri: string, line: number) =>
    server.client.request<CodeAction[]>("textDocument/codeAction", {
      textDocument: { uri },
      range: { start: place(line, 2), end: place(line, 2) },
      context: { diagnostics: [] },
    });
  async function filled(text: string, line: number, script = SIGNATURE) {
    await server.start({ "x.smt2": script }, { textDocument: { codeAction: literals } });
    const uri = await server.open("x.alethe", text);
    const [{ title, edit }] = await actionsAt(uri, line);
    assert.equal(title, "Fill In This Step");
    return edited(text, edit?.changes?.[uri] ?? []);
  }

  it("fills in a step, and keeps the names that it gives", async () => {
    const text = await filled(
      `(step t (cl (= (! (=> p (P a)) :named @one) (or (not p) (P a)))) :rule hole :args ((! (f (f a)) :named @two)))\r\n(step u (cl (= (F @one) (F @one)) ) :rule refl)\r\n(step w (cl (= @two @two)) :rule refl)`,
      0,
    );
    assert.deepEqual(
      check(text).findings.map(({ code }) => code),
      ["no-empty-clause"],
    );
    assert.doesNotMatch(text, /hole/);
    assert.match(text, /\(step t \(cl .*\r\n\(step u /);
  });

  it("fills in a step of a subproof, and assumes a definition outside it", async () => {
    const script = `${SIGNATURE} (define-fun two () Int 2)`;
    const text = await filled(
      "(anchor :step s)\n(assume h (< i two))\n(step t (cl (< i 3)) :rule hole :premises (h))\n(step s (cl (not (< i two)) (< i 3)) :rule subproof :discharge (h))",
      2,
      script,
    );
    assert.match(text, /^\(assume t.e1 \(= two 2\)\)\n\(anchor/);
    assert.deepEqual([check(text, script).findings.length, check(text, script).decided], [1, 0]);
  });

  it("searches only once the action is chosen, if the client can wait, and offers nothing on an ordinary step", async () => {
    await server.start(
      { "x.smt2": SIGNATURE },
      { textDocument: { codeAction: { ...literals, dataSupport: true, resolveSupport: { properties: ["edit"] } } } },
    );
    const text = "(step t (cl (< i j) (<= j i)) :rule la_generic)\n(step u (cl true) :rule true)";
    const uri = await server.open("x.alethe", text);
    const [action] = await actionsAt(uri, 0);
    assert.deepEqual([action.edit, await actionsAt(uri, 1)], [undefined, []]);
    const { edit } = await server.client.request<CodeAction>("codeAction/resolve", action);
    assert.match(edited(text, edit?.changes?.[uri] ?? []), /la_generic :args \(1.0 1.0\)/);
    await server.client.change(uri, { text: `\n${text}` });
    await assert.rejects(server.client.request("codeAction/resolve", action), /has changed/);
  });

  it("elaborates the open text or the saved file, and can be cancelled", async () => {
    const large = manySteps(20_000);
    await server.start({
      "x.smt2": problem,
      "x.alethe": faulty.proof,
      "y.smt2": problem,
      "y.alethe": proof,
      "z.smt2": large.problem,
    });
    for (const uri of [await server.open("x.alethe", proof), server.uriOf("y.alethe")]) {
      const result = await server.client.request<Elaboration & { name: string }>("alethe/elaborate", { uri });
      assert.deepEqual([result.verdict, result.name.slice(1)], ["valid", ".elaborated.alethe"]);
    }
    const source = new CancellationTokenSource();
    const request = server.client.connection.sendRequest(
      "alethe/elaborate",
      { uri: await server.open("z.alethe", large.proof) },
      source.token,
    );
    source.cancel();
    await assert.rejects(request, /cancelled/);
  });
});
