// What a person feels in the editor, measured over the protocol.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Position, Range } from "vscode-languageserver";
import { LspClient } from "./lsp-client";
import { percentile, PROBE } from "./measure";

const TIMED_EDITS = 600;
const EDITS_FOR_MEMORY = 5000;

class Session {
  readonly client = new LspClient(["--expose-gc", "-r", PROBE]);
  readonly uri: string;
  readonly lines: string[];
  private seed = 1;

  constructor(file: string) {
    this.uri = pathToFileURL(file).href;
    this.lines = readFileSync(file, "utf8").split("\n");
  }

  /** The start of `part` in a step chosen at random, from a fixed seed. */
  somewhere(part: string): Position {
    for (let tries = 0; tries < 100_000; tries++) {
      this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
      const line = Math.floor((this.seed / 2 ** 32) * this.lines.length);
      const character = this.lines[line].startsWith("(step") ? this.lines[line].indexOf(part) : -1;
      if (character >= 0) return { line, character };
    }
    throw new Error(`No step has ${part}`);
  }

  /** Types something and takes it back: a parenthesis, a blank, a literal, or a letter in a rule, id or shared name. */
  editAndUndo(round: number): { range: Range; text: string }[] {
    const [part, skipped, text] = (
      [
        ["(cl", 0, "("],
        ["(cl", 0, " "],
        ["(cl", 3, " false"],
        [":rule ", 6, "x"],
        ["(step ", 6, "x"],
        [":named ", 8, "x"],
      ] as const
    )[round % 6];
    const { line } = this.somewhere("(step ");
    const character = this.lines[line].indexOf(part);
    if (character < 0) return [];
    const start = { line, character: character + skipped };
    return [
      { range: { start, end: start }, text },
      { range: { start, end: { line, character: start.character + text.length } }, text: "" },
    ];
  }

  liveMiB(): Promise<number> {
    return new Promise((resolve) => {
      this.client.child.stderr.once("data", (report: Buffer) =>
        resolve(Number(/live (\d+)/.exec(String(report))?.[1]) / 2 ** 20),
      );
      this.client.child.kill("SIGUSR2");
    });
  }
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** @param hasProblem Without its problem, the proof gets only the timed edits. */
export async function editing(
  file: string,
  hasProblem: boolean,
): Promise<{ edit: number; slowestEdit: number; memoryGrowth: number; memoryKept: number }> {
  const session = new Session(file);
  const { client, uri } = session;
  await client.start({}, { settings: { problemFiles: hasProblem ? {} : { [uri]: null } } });
  const empty = await session.liveMiB();
  await client.open(uri, session.lines.join("\n"));
  await client.settled(uri);
  const opened = await session.liveMiB();
  const times: number[] = [];
  for (let round = 0, edits = 0; edits < (hasProblem ? EDITS_FOR_MEMORY : TIMED_EDITS); round++) {
    for (const change of session.editAndUndo(round)) {
      const isAwaited = times.length < TIMED_EDITS || edits % 20 === 0;
      edits++;
      const time = await timed(() =>
        client.change(uri, change).then(() => (isAwaited ? client.settled(uri) : undefined)),
      );
      if (times.length < TIMED_EDITS) times.push(time);
    }
  }
  await client.settled(uri);
  const edited = await session.liveMiB();
  await client.close(uri);
  await client.at("hover", uri, { line: 0, character: 0 });
  const closed = await session.liveMiB();
  client.stop();
  return {
    edit: percentile(times, 0.95),
    slowestEdit: Math.max(...times),
    memoryGrowth: edited / opened,
    memoryKept: (closed - empty) / (opened - empty),
  };
}

export async function opening(
  file: string,
): Promise<{ firstFault: number; hover: number; answered: number; features: Record<string, number> }> {
  const session = new Session(file);
  const { client, uri, lines } = session;
  const faulty = lines.findIndex((line, at) => at > 100 && line.includes(":rule "));
  lines[faulty] = lines[faulty].replace("(cl", "(cl false");
  const send = client.prepareOpen(uri, lines.join("\n"));
  // As in VS Code, a code action is worked out only once it is chosen.
  await client.start({ textDocument: { codeAction: { dataSupport: true, resolveSupport: { properties: ["edit"] } } } });
  const firstFault = await timed(() => (send(), client.until(() => client.published.get(uri)?.diagnostics.length)));
  const times: number[] = [];
  let answers = 0;
  do {
    const { line } = session.somewhere(":premises");
    const position = { line, character: lines[line].indexOf(":premises") + 12 };
    const ask = async (): Promise<void> => {
      const answer = await client.at<{ range?: Range } | null>(
        times.length % 2 ? "hover" : "definition",
        uri,
        position,
      );
      if (answer?.range) answers++;
    };
    times.push(await timed(ask));
    await new Promise((resolve) => setTimeout(resolve, 10));
  } while (!client.statuses.at(-1)?.done);

  const features: Record<string, number> = {};
  const context = { includeDeclaration: true, diagnostics: [] };
  for (const method of [
    "references",
    "documentHighlight",
    "prepareCallHierarchy",
    "rename",
    "completion",
    "inlayHint",
    "semanticTokens/range",
    "codeAction",
    "documentSymbol",
    "foldingRange",
  ]) {
    const samples: number[] = [];
    while (samples.length < 40) {
      const { line } = session.somewhere("(step ");
      const range = { start: { line, character: 0 }, end: { line: line + 60, character: 0 } };
      samples.push(
        await timed(() => client.at(method, uri, { line, character: 7 }, { context, range, newName: "renamed" })),
      );
    }
    features[method] = percentile(samples, 0.95);
  }
  client.stop();
  return { firstFault, hover: percentile(times, 0.95), answered: answers / times.length, features };
}
