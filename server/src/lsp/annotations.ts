// The requests that draw on the text: inlay hints, semantic tokens and the gutter's marks.
import {
  type CancellationToken,
  type InlayHint,
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from "vscode-languageserver";
import { resultRuns, runsOf } from "../features/explain/marks";
import { colouredWords, inlayHints, LONGEST_COLOURED, LONGEST_DRAWN, ROLES } from "../features/navigate/annotations";
import { entryLabels } from "../features/navigate/entries";
import type { Proof } from "../proof/proof";
import type { Replay } from "../replay/replay";
import type { Source, Span } from "../syntax/source";
import { rangeOf, spanOf } from "./convert";
import type { Marks, Notifications, Requests } from "./protocol";
import { Question } from "./question";
import type { Workspace } from "./workspace";

/** Standard types, which every theme colours: for Skolems, shared names and bound variables, as in `ROLES`. */
export const LEGEND: SemanticTokensLegend = {
  tokenTypes: ["enumMember", "macro", "parameter"],
  tokenModifiers: ["declaration"],
};

/** More than any screen shows. A request for more hints is cut, so that it stays quick. */
const LONGEST_HINTED_SPAN = 200_000;
const TOKENS_A_SLICE = 500;

function* tokensOf(proof: Proof, span: Span, longest: number): Generator<undefined, SemanticTokens> {
  const { source } = proof;
  const builder = new SemanticTokensBuilder();
  let count = 0;
  for (const { span: word, role, declares } of colouredWords(proof, span, longest)) {
    const { start, end } = rangeOf(source, word);
    // A quoted symbol may have several lines, and a token may not.
    for (let line = start.line; line <= end.line; line++) {
      const from = line === start.line ? start.character : 0;
      const to = line === end.line ? end.character : source.lineSpan(line).end - source.lineSpan(line).start;
      if (to > from) builder.push(line, from, to - from, ROLES.indexOf(role), Number(declares));
    }
    if (++count % TOKENS_A_SLICE === 0) yield;
  }
  return { data: builder.build().data };
}

/** The setting is for shared terms: an entry's verdict always shows. */
function* hintsOf(replay: Replay, span: Span, showsTerms: boolean): Generator<undefined, InlayHint[]> {
  const verdicts = (yield* entryLabels(replay))
    .map(({ heading, result }) => ({ offset: heading.end, text: result }))
    .filter(({ offset }) => span.start <= offset && offset <= span.end);
  return [...verdicts, ...(showsTerms ? inlayHints(replay.proof, span) : [])].map(({ offset, text }) => ({
    position: replay.source.positionAt(offset),
    label: text,
    paddingLeft: true,
  }));
}

export function serveAnnotations(workspace: Workspace): void {
  const { connection } = workspace;

  const tokens = async (uri: string, token: CancellationToken, range?: Range): Promise<SemanticTokens> => {
    const spanIn = (source: Source): Span => (range ? spanOf(source, range) : { start: 0, end: source.length });
    const found = await new Question(workspace, uri, token).inSlices(
      ({ proof, source }) => tokensOf(proof, spanIn(source), range ? LONGEST_DRAWN : LONGEST_COLOURED),
      ({ source }) => spanIn(source).end,
    );
    return found ?? { data: [] };
  };
  connection.languages.semanticTokens.onRange(({ textDocument, range }, token) =>
    tokens(textDocument.uri, token, range),
  );
  connection.languages.semanticTokens.on(({ textDocument }, token) => tokens(textDocument.uri, token));

  connection.languages.inlayHint.on(({ textDocument, range }, token) => {
    const spanIn = (source: Source): Span => {
      const { start, end } = spanOf(source, range);
      return { start, end: Math.min(end, start + LONGEST_HINTED_SPAN) };
    };
    return new Question(workspace, textDocument.uri, token).inSlices(
      (replay) => hintsOf(replay, spanIn(replay.source), workspace.settings.inlayHints),
      ({ source }) => spanIn(source).end,
    );
  });

  connection.onNotification("alethe/viewport", ({ uri, range }: Notifications["alethe/viewport"]) => {
    const open = workspace.proofAt(uri);
    open?.lookAt(spanOf(open.source, range));
  });

  connection.onRequest("alethe/marks", ({ uri, range }: Requests["alethe/marks"][0]): Marks | null => {
    const open = workspace.proofAt(uri);
    if (!open?.replay) return null;
    const { proof, source } = open.replay;
    const { start, end } = spanOf(source, range);
    const ranges = (spans: Span[]): Range[] => spans.map((span) => rangeOf(source, span));
    const { pending, invalid, unchecked } = resultRuns(open.replay);
    const unused = workspace.settings.fadeUnusedSteps
      ? runsOf(
          proof,
          ({ index }) => !open.isNeeded(index),
          Infinity,
          Math.max(proof.countThrough(start) - 1, 0),
          proof.countThrough(end),
        )
      : [];
    return {
      version: open.version,
      pending: ranges(pending),
      invalid: ranges(invalid),
      unchecked: ranges(unchecked),
      unused: ranges(unused),
    };
  });
}
