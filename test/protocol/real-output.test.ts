import assert from "node:assert/strict";
import type { CodeAction, DocumentSymbol, FoldingRange, InlayHint } from "vscode-languageserver";
import { CERTIFICATES } from "../support/certificates";
import { edited, insertion, place, serverForEachTest } from "../support/server";

describe("the server, on what solvers and Isabelle leave", () => {
  const server = serverForEachTest();
  const capabilities = {
    textDocument: {
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    },
  };
  const about = <Result>(method: string, uri: string, more: object = {}) =>
    server.client.request<Result>(`textDocument/${method}`, { textDocument: { uri }, ...more });
  const fixesAt = (uri: string, line: number) =>
    about<CodeAction[]>("codeAction", uri, {
      range: { start: place(line, 7), end: place(line, 7) },
      context: { diagnostics: [] },
    });

  it("gives each entry of certificates a verdict, a fold and a place in the outline", async () => {
    await server.start({}, capabilities);
    const uri = await server.open("x.certs", CERTIFICATES);
    const symbols = await about<DocumentSymbol[]>("documentSymbol", uri);
    assert.deepEqual(
      symbols.map(({ name, detail, children = [] }) => [name, detail, children.map((step) => step.name).join(" ")]),
      [
        ["aaaaaaaa", "holey: 1 step valid, 2 assumptions unchecked", "a0 a1 t"],
        ["bbbbbbbb", "holey: 1 step valid, 2 assumptions unchecked", "a0 a1 t"],
        ["cccccccc", "invalid: 1 step failed", "a0 t"],
        ["dddddddd", "skipped", ""],
        ["eeeeeeee", "skipped", ""],
      ],
    );
    const folds = await about<FoldingRange[]>("foldingRange", uri);
    assert.deepEqual(
      folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`),
      ["0-5", "6-10", "11-14", "15-17", "18-23"],
    );
    const hints = await about<InlayHint[]>("inlayHint", uri, { range: { start: place(11, 0), end: place(16, 0) } });
    assert.deepEqual(
      hints.map(({ position, label }) => [position.line, label]),
      [
        [11, "invalid: 1 step failed"],
        [15, "skipped"],
      ],
    );
  });

  it("keeps an edit's damage inside its entry", async () => {
    await server.start({}, capabilities);
    const uri = await server.open("x.certs", CERTIFICATES);
    await server.client.settled(uri);
    await server.client.change(uri, insertion(2, 11, "(("));
    const symbols = await about<DocumentSymbol[]>("documentSymbol", uri);
    assert.deepEqual(
      symbols.map(({ detail }) => detail?.split(":")[0]),
      ["invalid", "holey", "invalid", "skipped", "skipped"],
    );
  });

  it("says why a proof that stops at false is invalid, and finishes it", async () => {
    await server.start({ "x.smt2": "(declare-const p Bool) (assert false) (assert p)" }, capabilities);
    const text = "(assume end false)\r\n(assume b p) ; the last\r\n";
    const uri = await server.open("x.alethe", text);
    const { verdict, reason } = await server.client.settled(uri);
    assert.deepEqual([verdict, reason], ["invalid", "it never derives (cl)"]);
    assert.deepEqual(await fixesAt(uri, 0), []);
    const [{ edit }] = await fixesAt(uri, 1);
    const finished = edited(text, edit?.changes?.[uri] ?? []);
    assert.doesNotMatch(finished, /[^\r]\n/);
    await server.client.change(uri, { text: finished });
    assert.equal((await server.becomes(uri, "valid")).reason, undefined);
  });

  it("offers no fix on the step after a false rewrite", async () => {
    await server.start({ "x.smt2": "(declare-const x Int)" }, capabilities);
    const text = [
      '(step h (cl (= (+ x 1) x)) :rule hole :args ("untranslated rewrite"))',
      "(step t (cl (= x (+ x 0))) :rule symm :premises (h))",
    ];
    const uri = await server.open("x.alethe", text.join("\n"));
    const { diagnostics } = await server.client.settled(uri);
    assert.deepEqual([diagnostics[0].code, diagnostics[0].range.start.line], ["counterexample", 0]);
    assert.deepEqual(await fixesAt(uri, 1), []);
  });
});
