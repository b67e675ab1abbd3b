import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type {
  CodeAction,
  CompletionList,
  DocumentSymbol,
  FoldingRange,
  Hover,
  Location,
  SymbolInformation,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { manySteps } from "../../bench/generate";
import { LspClient } from "../../bench/lsp-client";
import { randomEdit } from "../support/edits";
import { Random, rounds, SEED } from "../support/random";
import { example, scratch, VALID_EXAMPLES } from "../support/scratch";
import { insertion, place } from "../support/server";

const RICH = {
  textDocument: {
    hover: { contentFormat: ["markdown" as const] },
    publishDiagnostics: {
      relatedInformation: true,
      codeDescriptionSupport: true,
      tagSupport: { valueSet: [1 as const] },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    foldingRange: { rangeLimit: 2 },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};
const faulty = example("faulty");

describe("the server", () => {
  let client: LspClient;
  let folder: string;
  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  const opened = async (text = faulty.proof, capabilities: object = RICH, problem = faulty.problem) => {
    folder = scratch({ "mes preuves/é.smt2": problem });
    client = new LspClient();
    await client.start(capabilities);
    await client.open(uriOf("mes preuves/é.alethe"), text);
    return uriOf("mes preuves/é.alethe");
  };
  afterEach(() => {
    client.stop();
    assert.deepEqual(client.errors, []);
  });

  it("publishes a version's diagnostics, on the part at fault, and then its status", async () => {
    const uri = await opened();
    const { verdict, steps, diagnostics } = await client.settled(uri);
    assert.deepEqual(
      [verdict, steps, client.published.get(uri)?.version],
      ["invalid", { valid: 14, invalid: 1, unchecked: 0, pending: 0 }, 1],
    );
    const [error, faded] = diagnostics;
    assert.deepEqual(
      [error.severity, error.code, error.range],
      [1, "leftover-literal", { start: place(16, 43), end: place(16, 46) }],
    );
    assert.match(error.codeDescription?.href ?? "", /docs\/diagnostics\.md#leftover-literal$/);
    assert.deepEqual(
      error.relatedInformation?.map(({ location }) => location.range.start.line),
      [15, 2],
    );
    assert.deepEqual([faded.tags, faded.range.start.line], [[1], 3]);
  });

  it("sends a plain client nothing that it has not asked for", async () => {
    const uri = await opened(faulty.proof, {});
    const { diagnostics } = await client.settled(uri);
    assert.deepEqual(
      diagnostics.map((diagnostic) => Object.keys(diagnostic).sort().join()),
      ["code,message,range,severity,source"],
    );
    assert.deepEqual((await client.at<Hover>("hover", uri, place(16, 47))).contents, {
      kind: "plaintext",
      value: "h2 by assume — valid: the problem asserts it\n\n(human socrates)",
    });
    assert.equal((await client.at<SymbolInformation[]>("documentSymbol", uri, place(0, 0)))[4].containerName, "t4");
  });

  it("applies a quick fix, and clears its diagnostics on close", async () => {
    const uri = await opened();
    const { diagnostics } = await client.settled(uri);
    const [fix] = await client.request<CodeAction[]>("textDocument/codeAction", {
      textDocument: { uri },
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    await client.change(
      uri,
      ...(fix.edit?.changes?.[uri] ?? []).map(({ range, newText }) => ({ range, text: newText })),
    );
    assert.equal((await client.settled(uri)).verdict, "valid");
    await client.change(uri, { text: faulty.proof });
    assert.equal((await client.settled(uri)).verdict, "invalid");
    await client.close(uri);
    await client.until(() => client.published.get(uri)?.diagnostics.length === 0);
  });

  it("navigates", async () => {
    const uri = await opened(example("socrates.verit").proof, RICH, example("socrates.verit").problem);
    assert.equal((await client.at<Location>("definition", uri, place(1, 9))).uri, uriOf("mes preuves/é.smt2"));
    assert.deepEqual(
      (await client.at<Location[]>("references", uri, place(1, 9), { context: { includeDeclaration: false } })).map(
        ({ range }) => range.start.line,
      ),
      [11],
    );
    assert.deepEqual(await client.at<FoldingRange[]>("foldingRange", uri, place(0, 0)), [
      { startLine: 3, endLine: 8 },
      { startLine: 12, endLine: 17 },
    ]);
    assert.equal((await client.at<DocumentSymbol[]>("documentSymbol", uri, place(0, 0)))[2].children?.length, 5);
    assert.equal((await client.at<CompletionList>("completion", uri, place(11, 51))).items[0].label, "t4");
    const [item] = await client.at<object[]>("prepareCallHierarchy", uri, place(11, 7));
    assert.deepEqual(
      (await client.request<{ to: { name: string } }[]>("callHierarchy/outgoingCalls", { item })).map(
        ({ to }) => to.name,
      ),
      ["h1", "t3", "t4"],
    );
    assert.deepEqual(
      (await client.request<{ from: { name: string } }[]>("callHierarchy/incomingCalls", { item })).map(
        ({ from }) => from.name,
      ),
      ["t8"],
    );
    await assert.rejects(client.at("rename", uri, place(1, 9), { newName: "t4" }), /already in use/);
  });

  it("rechecks when the problem is edited, closed, or changed on disk", async () => {
    const uri = await opened(faulty.proof.replace("(t10 h2)", "(t10 h2 h3)"));
    const problem = uriOf("mes preuves/é.smt2");
    const becomes = (verdict: string) =>
      client.until(() => client.statuses.at(-1)?.done && client.statuses.at(-1)?.verdict === verdict);
    await becomes("valid");
    await client.open(problem, faulty.problem, "smt-lib");
    await client.change(problem, insertion(7, 0, ";"));
    await becomes("invalid");
    await client.close(problem);
    await becomes("valid");
    writeFileSync(join(folder, "mes preuves/é.smt2"), faulty.problem.replace("(assert (human", "; (assert (human"));
    await client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: problem, type: 2 }] });
    await becomes("invalid");
    assert.equal(client.published.get(uri)?.diagnostics[0].code, "not-asserted");
    assert.ok(!client.published.has(problem));
  });

  it("checks an unsaved document, with a problem once one is chosen", async () => {
    await opened();
    await client.open("untitled:Untitled-1", faulty.proof.replace("(t10 h2)", "(t10 h2 h3)"));
    assert.deepEqual(
      (await client.settled("untitled:Untitled-1")).diagnostics.map(({ code }) => code),
      ["no-problem"],
    );
    await client.notify("workspace/didChangeConfiguration", {
      settings: { alethe: { problemFiles: { "untitled:Untitled-1": uriOf("mes preuves/é.smt2") } } },
    });
    await client.until(() =>
      client.statuses.some(({ uri, verdict }) => uri.startsWith("untitled") && verdict === "valid"),
    );
  });

  it("reports progress and early errors on a long proof, and drops the work that an edit makes stale", async () => {
    const { proof, problem } = manySteps(60_000);
    const uri = await opened(proof.replace("(e0 c0 r0)", "(e0 c0)"), RICH, problem);
    await client.until(() => client.published.get(uri)?.diagnostics.length && client.statuses.length > 0);
    await client.change(uri, insertion(4, proof.split("\n")[4].length - 5, " r0"));
    assert.equal((await client.settled(uri)).verdict, "valid");
    const [first] = client.statuses;
    assert.deepEqual([first.done, client.statuses.some(({ version, done }) => version === 1 && done)], [false, false]);
    assert.ok(client.statuses.every(({ done, verdict }) => done || verdict !== "valid"));
  });

  it("answers the first hover on a long excerpt by the query that it belongs to", async () => {
    const problem = "(check-sat) (declare-const p Bool) (assert p) (check-sat) (get-proof)";
    const steps = Array.from({ length: 60_000 }, (_, at) => `(step t${at} (cl true) :rule true)\n`);
    const uri = await opened(`unsat\n(assume h p)\n${steps.join("")}`, {}, problem);
    assert.deepEqual((await client.at<Hover>("hover", uri, place(1, 8))).contents, {
      kind: "plaintext",
      value: "h by assume — valid: the problem asserts it\n\np",
    });
  });

  it("outlives a request that fails", async () => {
    const uri = await opened();
    await assert.rejects(client.request("textDocument/hover", { textDocument: { uri } }));
    await assert.rejects(
      client.request("alethe/checkFile", { uri: uriOf("nowhere.alethe") }),
      /no file nowhere.alethe/,
    );
    assert.ok(await client.at("hover", uri, place(1, 9)));
  });

  it("answers random requests amid random edits, and ends as a fresh open does", async function () {
    this.timeout(0);
    const random = new Random(SEED);
    await opened();
    const methods = [
      "hover",
      "definition",
      "references",
      "documentHighlight",
      "prepareCallHierarchy",
      "prepareRename",
      "completion",
      "inlayHint",
      "semanticTokens/range",
      "codeAction",
      "documentSymbol",
      "foldingRange",
    ];
    for (let session = 0; session < rounds("PROTOCOL_SESSIONS", 25); session++) {
      const { proof, problem } = example(random.pick(VALID_EXAMPLES));
      writeFileSync(join(folder, "fuzz.smt2"), problem);
      const [uri, fresh] = [uriOf("fuzz.a.alethe"), uriOf("fuzz.b.alethe")];
      const document = TextDocument.create(uri, "alethe", 1, proof);
      await client.open(uri, proof);
      for (let round = 0; round < 8; round++) {
        const changes = random.several(1, 3, () => {
          const { start, end, text } = randomEdit(random, document.getText());
          const change = { range: { start: document.positionAt(start), end: document.positionAt(end) }, text };
          const next =
            document.getText().slice(0, document.offsetAt(change.range.start)) +
            text +
            document.getText().slice(document.offsetAt(change.range.end));
          TextDocument.update(document, [{ text: next }], 1);
          return change;
        });
        await client.change(uri, ...changes);
        const anywhere = () =>
          random.below(10) === 0
            ? place(random.below(500), random.below(5000))
            : document.positionAt(random.below(document.getText().length + 1));
        for (const method of random.several(0, 8, () => random.pick(methods))) {
          await client.at(method, uri, anywhere(), {
            range: { start: anywhere(), end: anywhere() },
            context: { diagnostics: [], includeDeclaration: true },
          });
        }
        await client.request("alethe/view", {
          uri,
          tab: random.pick(["step", "graph", "reading", "summary"]),
          notation: "math",
          offset: document.offsetAt(anywhere()),
        });
        await client.request("alethe/marks", { uri, range: { start: anywhere(), end: anywhere() } });
      }
      await client.open(fresh, document.getText());
      const results = await Promise.all(
        [uri, fresh].map(async (each) =>
          client
            .settled(each)
            .then(({ verdict, steps, diagnostics }) =>
              JSON.parse(JSON.stringify({ verdict, steps, diagnostics }).replaceAll(each, "")),
            ),
        ),
      );
      assert.deepEqual(results[0], results[1], `session ${session}`);
      await Promise.all([client.close(uri), client.close(fresh)]);
      client.statuses.length = 0;
    }
  });
});
