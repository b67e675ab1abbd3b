// The requests that draw on the text: inlay hints, semantic tokens and the gutter's marks.
import {
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from "vscode-languageserver";
import { resultRuns, runsOf } from "../features/explain/marks";
import { colouredWords, inlayHints, ROLES } from "../features/navigate/annotations";
import type { Replay } from "../replay/replay";
import type { Span } from "../syntax/source";
import { rangeOf, spanOf } from "./convert";
import type { Marks, Notifications, Requests } from "./protocol";
import type { Workspace } from "./workspace";

/** Standard types, which every theme colours: for Skolems, shared names and bound variables, as in `ROLES`. */
export const LEGEND: SemanticTokensLegend = {
  tokenTypes: ["enumMember", "macro", "parameter"],
  tokenModifiers: ["declaration"],
};

/** More than any screen shows. A request for more is cut, so that it stays quick. */
const LONGEST_SPAN = 200_000;

export function serveAnnotations(workspace: Workspace): void {
  const { connection } = workspace;
  const within = <T>(
    uri: string,
    range: Range | undefined,
    answer: (replay: Replay, span: Span) => T,
  ): Promise<T | null> => {
    const spanIn = (source: Replay["source"]): Span => {
      const { start, end } = range ? spanOf(source, range) : { start: 0, end: source.length };
      return { start, end: Math.min(end, start + LONGEST_SPAN) };
    };
    return workspace.whenRead(
      uri,
      (replay) => answer(replay, spanIn(replay.source)),
      ({ source }) => spanIn(source).end,
    );
  };

  const tokens = async (uri: string, range?: Range): Promise<SemanticTokens> => {
    const builder = new SemanticTokensBuilder();
    await within(uri, range, ({ proof, source }, span) => {
      for (const word of colouredWords(proof, span)) {
        const { start, end } = rangeOf(source, word.span);
        if (start.line === end.line) {
          builder.push(
            start.line,
            start.character,
            end.character - start.character,
            ROLES.indexOf(word.role),
            Number(word.declares),
          );
        }
      }
    });
    return { data: builder.build().data };
  };
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokens(textDocument.uri, range));
  connection.languages.semanticTokens.on(({ textDocument }) => tokens(textDocument.uri));

  connection.languages.inlayHint.on(({ textDocument, range }) =>
    within(textDocument.uri, range, ({ proof, source }, span) =>
      workspace.settings.inlayHints
        ? [...inlayHints(proof, span)].map(({ offset, text }) => ({
            position: source.positionAt(offset),
            label: text,
            paddingLeft: true,
          }))
        : [],
    ),
  );

  connection.onNotification("alethe/viewport", ({ uri, range }: Notifications["alethe/viewport"]) => {
    const open = workspace.proofs.get(uri);
    open?.lookAt(spanOf(open.source, range));
  });

  connection.onRequest("alethe/marks", ({ uri, range }: Requests["alethe/marks"][0]): Marks | null => {
    const open = workspace.proofs.get(uri);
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
