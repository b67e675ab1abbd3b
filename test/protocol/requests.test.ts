import assert from "node:assert/strict";
import { once } from "node:events";
import {
  CancellationTokenSource,
  type CodeAction,
  type Command,
  ErrorCodes,
  LSPErrorCodes,
  type SemanticTokens,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { manySteps } from "../../bench/generate";
import { FAULTY, MENDED } from "../support/proofs";
import { edited, insertion, place, serverForEachTest } from "../support/server";

describe("a request", () => {
  const server = serverForEachTest();
  const long = manySteps(30_000);
  const lastLine = long.proof.split("\n").length - 2;
  const fault = { start: place(16, 44), end: place(16, 44) };

  /** Each of these must wait for the whole proof to be read. */
  const slowRequests = (uri: string): [string, object][] => {
    const [textDocument, position] = [{ uri }, place(lastLine, 7)];
    const range = { start: position, end: position };
    const item = { uri, name: "end", kind: 12, range, selectionRange: range };
    return [
      ["textDocument/rename", { textDocument, position, newName: "last" }],
      ["textDocument/references", { textDocument, position, context: { includeDeclaration: true } }],
      ["textDocument/completion", { textDocument, position }],
      ["textDocument/documentSymbol", { textDocument }],
      ["textDocument/foldingRange", { textDocument }],
      ["textDocument/inlayHint", { textDocument, range }],
      ["textDocument/semanticTokens/full", { textDocument }],
      ["textDocument/semanticTokens/range", { textDocument, range }],
      ["callHierarchy/outgoingCalls", { item }],
      ["alethe/next", { uri, position, status: "invalid" }],
      ["alethe/slice", { uri, position }],
      ["alethe/view", { uri, tab: "summary", notation: "math", offset: 0 }],
    ];
  };
  const codesOf = (answers: Promise<unknown>[]) =>
    Promise.all(
      answers.map((answer) =>
        answer.then(
          () => "answered",
          ({ code }) => code,
        ),
      ),
    );

  for (const overtaker of ["an edit", "closing"]) {
    it(`that ${overtaker} overtakes is ContentModified`, async () => {
      await server.start({ "x.smt2": long.problem });
      const { client } = server;
      const uri = await server.open("x.alethe", long.proof);
      const codes = codesOf(slowRequests(uri).map(([method, params]) => client.request(method, params)));
      await (overtaker === "closing" ? client.close(uri) : client.change(uri, insertion(0, 0, "\n")));
      assert.deepEqual(
        await codes,
        slowRequests(uri).map(() => LSPErrorCodes.ContentModified),
      );
    });
  }

  it("that an edit overtakes while the proof is read again is ContentModified too", async () => {
    await server.start({ "x.smt2": long.problem });
    const { client } = server;
    const uri = await server.open("x.alethe", long.proof);
    await client.at("hover", uri, place(0, 9));
    const renamed = client.at("rename", uri, place(2, 7), { newName: "mine" });
    await client.change(uri, insertion(0, 0, "\n"));
    await assert.rejects(renamed, { code: LSPErrorCodes.ContentModified });
    const { changes } = await client.at<WorkspaceEdit>("rename", uri, place(3, 7), { newName: "mine" });
    assert.match(edited(`\n${long.proof}`, changes?.[uri] ?? []).slice(0, 500), /\(step mine [^]*\(e0 mine r0\)/);
  });

  it("can be cancelled", async () => {
    await server.start({ "x.smt2": long.problem, "x.saved.alethe": long.proof });
    const { client } = server;
    const uri = await server.open("x.alethe", long.proof);
    const saved = server.uriOf("x.saved.alethe");
    const requests: [string, object][] = [
      ...slowRequests(uri),
      ["alethe/checkFile", { uri: saved }],
      ["alethe/slice", { uri: saved, step: "end" }],
    ];
    const cancellation = new CancellationTokenSource();
    const codes = codesOf(
      requests.map(([method, params]) => client.connection.sendRequest(method, params, cancellation.token)),
    );
    // Once this is answered, the others are under way.
    await client.request("alethe/marks", { uri, range: fault });
    cancellation.cancel();
    assert.deepEqual(
      await codes,
      requests.map(() => LSPErrorCodes.RequestCancelled),
    );
    assert.equal((await client.settled(uri)).verdict, "valid");
  });

  it("for edits gets the version that they are for", async () => {
    const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } };
    await server.start(
      { "x.smt2": FAULTY.problem },
      { workspace: { workspaceEdit: { documentChanges: true } }, textDocument: { codeAction } },
    );
    const { client } = server;
    const uri = await server.open("x.alethe", FAULTY.proof);
    await client.change(uri, insertion(0, 1, ";"));
    const [fix] = await client.at<CodeAction[]>("codeAction", uri, fault.start, {
      range: fault,
      context: { diagnostics: [] },
    });
    for (const edit of [fix.edit, await client.at<WorkspaceEdit>("rename", uri, place(1, 9), { newName: "all" })]) {
      assert.deepEqual(Object.keys(edit ?? {}), ["documentChanges"]);
      assert.deepEqual((edit?.documentChanges?.[0] as TextDocumentEdit).textDocument, { uri, version: 2 });
    }
  });

  it("about a step of the call hierarchy follows that step across an edit", async () => {
    await server.start({ "x.smt2": FAULTY.problem });
    const { client } = server;
    const uri = await server.open("x.alethe", MENDED);
    const [item] = await client.at<object[]>("prepareCallHierarchy", uri, place(13, 7));
    await client.change(uri, insertion(0, 0, "\n\n"));
    const calls = await client.request<{ to: { name: string } }[]>("callHierarchy/outgoingCalls", { item });
    assert.deepEqual(
      calls.map(({ to }) => to.name),
      ["t7"],
    );
  });

  it("for quick fixes gets commands if the client knows no code actions, and a late one is refused", async () => {
    const { capabilities } = await server.start({ "x.smt2": FAULTY.problem }, { workspace: { applyEdit: true } });
    const { client } = server;
    const uri = await server.open("x.alethe", FAULTY.proof);
    const [fix] = await client.at<Command[]>("codeAction", uri, fault.start, {
      range: fault,
      context: { diagnostics: [] },
    });
    assert.deepEqual(Object.keys(fix), ["title", "command", "arguments"]);
    assert.deepEqual(capabilities.executeCommandProvider?.commands, [fix.command]);
    await client.request("workspace/executeCommand", fix);
    const { edit } = client.asked[0].params as { edit: WorkspaceEdit };
    assert.equal(edited(FAULTY.proof, edit.changes?.[uri] ?? []), MENDED);
    await client.change(uri, insertion(0, 0, "\n"));
    await assert.rejects(client.request("workspace/executeCommand", fix), { code: LSPErrorCodes.ContentModified });
  });

  it("is refused before initialize and after shutdown, when notifications are dropped", async () => {
    const { client } = server;
    const uri = "untitled:Untitled-1";
    await client.open(uri, MENDED);
    for (const method of ["textDocument/hover", "alethe/checkFile", "shutdown", "unheard-of"]) {
      await assert.rejects(client.request(method, {}), { code: ErrorCodes.ServerNotInitialized });
    }
    await server.start({});
    assert.equal(await client.at("hover", uri, place(1, 9)), null);
    await assert.rejects(client.start(), { code: ErrorCodes.InvalidRequest });
    await client.connection.sendRequest("shutdown");
    await client.open(uri, MENDED);
    for (const method of ["textDocument/hover", "initialize", "shutdown"]) {
      await assert.rejects(client.request(method, {}), { code: ErrorCodes.InvalidRequest });
    }
    const exit = once(client.child, "exit");
    await client.connection.sendNotification("exit");
    assert.deepEqual([(await exit)[0], client.statuses], [0, []]);
  });

  it("reaches a name deep inside a command of megabytes", async () => {
    const text = `(assume a (! p :named @n))\n(step t (cl (not (not (not (and ${"true ".repeat(220_000)}@n))))) :rule hole)`;
    await server.start({ "x.smt2": "(declare-const p Bool) (assert p)" });
    const { client } = server;
    const uri = await server.open("x.alethe", text);
    const deep = place(1, text.split("\n")[1].indexOf("@n"));
    const { changes } = await client.at<WorkspaceEdit>("rename", uri, deep, { newName: "@m" });
    assert.ok(edited(text, changes?.[uri] ?? []) === text.replaceAll("@n", "@m"));
    assert.equal((await client.at<SemanticTokens>("semanticTokens/full", uri, deep)).data.length, 10);
    const { proof } = await client.request<{ proof: string }>("alethe/slice", { uri, step: "t" });
    assert.match(proof.slice(-100), /true p\)/);
  });

  it("for all semantic tokens gets them to the end of a long proof and of a long command", async () => {
    const { proof, problem } = manySteps(3000);
    const text = `${proof}(step wide (cl ${"@p_0 ".repeat(10_000)}(! true :named |two\nlines|)) :rule hole)`;
    await server.start({ "x.smt2": problem });
    const uri = await server.open("x.alethe", text);
    const { data } = await server.client.request<SemanticTokens>("textDocument/semanticTokens/full", {
      textDocument: { uri },
    });
    const lastTokenLine = data.reduce((line, value, at) => (at % 5 === 0 ? line + value : line), 0);
    assert.deepEqual([data.length / 5, lastTokenLine], [text.split("@").length - 1 + 2, text.split("\n").length - 1]);
  });
});
