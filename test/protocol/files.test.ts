import assert from "node:assert/strict";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { InlayHint } from "vscode-languageserver";
import type { FileResult, SliceResult } from "../../server/src/lsp/protocol";
import { FAULTY, MENDED, WEAKER } from "../support/proofs";
import { insertion, place, serverForEachTest } from "../support/server";

describe("the files that a verdict depends on", () => {
  const server = serverForEachTest();
  const choose = (problemFiles: object) =>
    server.client.notify("workspace/didChangeConfiguration", { settings: { alethe: { problemFiles } } });

  it("are watched with no help from the client, as they change, go and come", async () => {
    await server.start({ "x.smt2": FAULTY.problem });
    const uri = await server.open("x.verit.alethe", MENDED);
    await server.becomes(uri, "valid");
    server.write("x.smt2", WEAKER);
    await server.becomes(uri, "invalid");
    rmSync(join(server.folder, "x.smt2"));
    await server.becomes(uri, "holey");
    server.write("x.smt2.gz", gzipSync(FAULTY.problem));
    await server.becomes(uri, "valid");
    server.write("x.verit.smt2", WEAKER);
    assert.equal((await server.becomes(uri, "invalid")).problem, server.uriOf("x.verit.smt2"));
  });

  it("may have any name, lie behind a link, or be in a folder that is made later", async () => {
    await server.start({ "store/real": FAULTY.problem });
    const uri = await server.open("x.alethe", MENDED);
    await choose({ [uri]: server.uriOf("later/goal [1].txt") });
    await server.becomes(uri, "holey");
    mkdirSync(join(server.folder, "later"));
    symlinkSync("../store/real", join(server.folder, "later/goal [1].txt"));
    await server.becomes(uri, "valid");
    server.write("store/real", WEAKER);
    await server.becomes(uri, "invalid");
  });

  it("withdraw the old verdict of every proof before any is checked again", async () => {
    await server.start({ "x.smt2": FAULTY.problem });
    const uris = [await server.open("x.a.alethe", MENDED), await server.open("x.b.alethe", MENDED)];
    for (const uri of uris) await server.becomes(uri, "valid");
    server.client.statuses.length = 0;
    server.write("x.smt2", WEAKER);
    for (const uri of uris) {
      await server.becomes(uri, "invalid");
      const first = server.client.statuses.find((status) => status.uri === uri);
      assert.deepEqual([first?.done, first?.verdict, first?.progress], [false, "holey", 0]);
    }
  });

  it("refresh inlay hints and semantic tokens", async () => {
    const refreshing = { refreshSupport: true };
    await server.start({ "x.smt2": "" }, { workspace: { inlayHint: refreshing, semanticTokens: refreshing } });
    const { client } = server;
    const uri = await server.open("x.alethe", MENDED);
    const hints = () =>
      client.at<InlayHint[]>("inlayHint", uri, place(0, 0), { range: { start: place(0, 0), end: place(99, 0) } });
    assert.deepEqual([await hints(), client.asked], [[], []]);
    server.write("x.smt2", FAULTY.problem);
    await client.until(() => client.asked.length === 2);
    assert.deepEqual(
      client.asked.map(({ method }) => method),
      ["workspace/inlayHint/refresh", "workspace/semanticTokens/refresh"],
    );
    assert.ok((await hints()).some(({ label }) => label === "(human socrates)"));
  });

  it("are not looked for if the choice is none, and an unsaved proof's choice ends with it", async () => {
    await server.start({ "x.smt2": FAULTY.problem });
    const [uri, untitled] = [await server.open("x.alethe", MENDED), "untitled:Untitled-1"];
    await server.client.open(untitled, MENDED);
    await choose({ [uri]: null, [untitled]: server.uriOf("x.smt2") });
    await server.becomes(untitled, "valid");
    assert.equal((await server.becomes(uri, "holey")).problem, null);
    await server.client.close(untitled);
    await server.client.open(untitled, MENDED);
    assert.equal((await server.client.settled(untitled)).verdict, "holey");
  });

  it("are one file under each spelling of their URI", async () => {
    await server.start(
      {},
      {},
      { settings: { problemFiles: { "file:///c:/my%20proofs/x.alethe": "file:///C%3a/é.smt2" } } },
    );
    const { client } = server;
    await client.open("file:///c%3A/%C3%A9.smt2", FAULTY.problem, "smt-lib");
    const [uri, other] = ["file:///C:/my proofs/x.alethe", "file:///c%3A/my%20proofs/x.alethe"];
    await client.open(uri, MENDED);
    await server.becomes(uri, "valid");
    assert.ok(await client.at("hover", other, place(1, 9)));
    await client.change("file:/C:/é.smt2", insertion(7, 0, ";"));
    await server.becomes(uri, "invalid");
    await client.close(other);
    await client.until(() => client.published.get(uri)?.diagnostics.length === 0);
  });

  it("give no verdict from another problem when the right one cannot be read", async () => {
    await server.start({ "x.a.smt2.gz": gzipSync(FAULTY.problem).subarray(0, 40), "x.smt2": FAULTY.problem });
    const { verdict, diagnostics } = await server.client.settled(await server.open("x.a.alethe", MENDED));
    assert.deepEqual(
      [verdict, diagnostics[0].message],
      ["holey", "Cannot read x.a.smt2.gz: the gzip file is damaged or cut off."],
    );
  });
});

describe("a file that is checked from disk", () => {
  const server = serverForEachTest();
  const checked = (name: string) => server.client.request<FileResult>("alethe/checkFile", { uri: server.uriOf(name) });
  const [proof, problem] = [MENDED, FAULTY.problem].map((text) => text.replaceAll("socrates", "|Sókrates|"));
  const forms: Record<string, (text: string) => Uint8Array> = {
    gzip: (text) => gzipSync(text),
    "gzip of several members": (text) => Buffer.concat([gzipSync(text.slice(0, 200)), gzipSync(text.slice(200))]),
    "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "gzip of big-endian UTF-16 with no mark": (text) => gzipSync(Buffer.from(text, "utf16le").swap16()),
    "Latin-1 with CR": (text) => Buffer.from(text.replaceAll("\n", "\r"), "latin1"),
  };
  for (const [name, save] of Object.entries(forms)) {
    it(`may be ${name}, as may its problem, whatever their names`, async () => {
      await server.start({
        "x.alethe.gz": save(proof),
        "x.smt2": problem,
        "y.proof": save(proof),
        "y.smt2.gz": save(problem),
      });
      for (const file of ["x.alethe.gz", "y.proof"]) {
        const { verdict, steps } = await checked(file);
        assert.deepEqual([verdict, steps.valid], ["valid", 15]);
      }
    });
  }

  it("is refused by name if it is damaged", async () => {
    await server.start({ "x.alethe.gz": gzipSync(proof).subarray(0, 100) });
    await assert.rejects(checked("x.alethe.gz"), /Cannot read x\.alethe\.gz: the gzip file is damaged or cut off/);
  });

  it("is reported as outdated when it, its problem or the strictness changes", async () => {
    await server.start({ "x.alethe": MENDED, "x.smt2": FAULTY.problem }, {}, { isAletheClient: true });
    const { client } = server;
    const changes = [
      () => server.write("x.smt2", WEAKER),
      () => server.write("x.alethe", FAULTY.proof),
      () => client.notify("workspace/didChangeConfiguration", { settings: { alethe: { strict: true } } }),
    ];
    for (const [at, change] of changes.entries()) {
      await checked("x.alethe");
      assert.equal(client.outdated.length, at);
      await change();
      assert.deepEqual(await client.until(() => client.outdated[at]), {
        uri: server.uriOf("x.alethe"),
        answer: "alethe/checkFile",
      });
    }
  });
});

describe("a problem that lacks a parenthesis", () => {
  const server = serverForEachTest();
  const lines = FAULTY.problem.trimEnd().split("\n");
  const without = (line: number) => lines.with(line, lines[line].slice(0, -1)).join("\n");
  const withDefinition = MENDED.replace("(assume h1", "(define-fun d () Bool (mortal socrates)) (assume h1");

  it("has one error, on that command, and the proof's warnings count what its status does", async () => {
    await server.start({}, { textDocument: { publishDiagnostics: { relatedInformation: true } } });
    for (let line = 1; line < lines.length; line++) {
      server.write(`x${line}.smt2`, without(line));
      const uri = await server.open(`x${line}.alethe`, withDefinition);
      const { verdict, steps, diagnostics, problemErrors } = await server.client.settled(uri);
      const errors = server.client.published.get(server.uriOf(`x${line}.smt2`))?.diagnostics;
      assert.deepEqual(
        errors?.map(({ range, severity }) => [range.start.line, range.end.line, severity]),
        [[line, line, 1]],
      );
      assert.match(errors[0].message as string, /^This `[\w-]+` command lacks 1 closing parenthesis\.$/);
      const counts = diagnostics.map(({ message }) => Number(/^(\d+) steps? /.exec(message as string)?.[1] ?? 1));
      assert.deepEqual([verdict, problemErrors, counts.reduce((a, b) => a + b, 0)], ["holey", 1, steps.unchecked]);
      assert.doesNotMatch(JSON.stringify(diagnostics), /\|none\||no id/);
    }
  });

  it("keeps its error while some proof uses it, and loses it when mended", async () => {
    await server.start({ "x.smt2": without(7) });
    const { client } = server;
    const errorCount = () => client.published.get(server.uriOf("x.smt2"))?.diagnostics.length;
    const [first, second] = [await server.open("x.a.alethe", MENDED), await server.open("x.b.alethe", MENDED)];
    await Promise.all([client.settled(first), client.settled(second)]);
    await client.close(first);
    await client.at("hover", second, place(1, 9));
    assert.equal(errorCount(), 1);
    server.write("x.smt2", FAULTY.problem);
    await server.becomes(second, "valid");
    assert.equal(errorCount(), 0);
    server.write("x.smt2", without(3));
    await client.until(() => errorCount() === 1);
    await client.close(second);
    await client.until(() => errorCount() === 0);
  });
});

describe("a slice", () => {
  const server = serverForEachTest();

  it("is holey, and warns of none of its own holes", async () => {
    await server.start({ "x.smt2": FAULTY.problem });
    const uri = await server.open("x.alethe", MENDED);
    for (const step of ["t6", "t4.t2", "t4", "h1"]) {
      const { name, proof, problem } = await server.client.request<SliceResult>("alethe/slice", { uri, step });
      server.write(`${name}.smt2`, problem as string);
      const { verdict, steps, fillers, diagnostics } = await server.client.settled(
        await server.open(`${name}.alethe`, proof as string),
      );
      assert.deepEqual([verdict, diagnostics, fillers], ["holey", [], steps.unchecked], proof);
    }
  });

  it("of the last release does the same, and still warns of the hole that it is about", async () => {
    await server.start({ "x.smt2": "(declare-const p Bool)" });
    const body = "(step t (cl p) :rule hole)\n(step slice1 (cl) :rule hole)\n";
    const header = "; t alone. Its premises are taken as given, and holes stand for the rest of the proof.\n";
    const slice = await server.client.settled(await server.open("x.a.alethe", header + body));
    assert.deepEqual([slice.verdict, slice.fillers, slice.diagnostics.length], ["holey", 1, 1]);
    assert.match(slice.diagnostics[0].message as string, /^The clause of this hole is false/);
    const plain = await server.client.settled(await server.open("x.b.alethe", body));
    assert.match(plain.diagnostics[0].message as string, /^2 steps are unchecked/);
  });
});
