// The requests that find one's way: hover, definition, references and call hierarchy.
import {
  type CallHierarchyItem,
  type CancellationToken,
  DocumentHighlightKind,
  MarkupKind,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { definitionAt } from "../features/navigate/definition";
import { citations, stepCalledNear, stepNear, supportsOf } from "../features/navigate/hierarchy";
import { hover } from "../features/navigate/hover";
import { type Occurrence, occurrenceAt } from "../features/navigate/occurrences";
import { referencesTo, stepNamed, usersOf } from "../features/navigate/references";
import { idOf, Printer, ruleOf } from "../features/show";
import { idSpan } from "../features/spans";
import type { Command } from "../proof/command";
import type { Proof } from "../proof/proof";
import { locationOf, rangeOf } from "./convert";
import type { OpenProof } from "./open-proof";
import { symbolKindOf } from "./outline";
import { atCursor, Question } from "./question";
import type { Workspace } from "./workspace";

const MOST_REFERENCES = 2000;
/** Highlights are for what is on the screen: this many commands each way. */
const HIGHLIGHTED_COMMANDS = 500;
const MOST_CALLS = 500;

function firstOf<T>(items: Iterable<T>, most: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) >= most) break;
  return first;
}

function itemOf(uri: string, proof: Proof, step: Command): CallHierarchyItem {
  const detail = `${ruleOf(proof, step)} ${step.clause ? new Printer(proof, step.start).clause(step.clause, 80) : ""}`;
  return {
    uri,
    name: idOf(proof, step),
    kind: symbolKindOf(step),
    detail,
    range: rangeOf(proof.source, step),
    selectionRange: rangeOf(proof.source, idSpan(proof, step)),
  };
}

/** Waits until the whole proof has been read, because the answer may lie anywhere in it. */
export function onWord<T>(
  workspace: Workspace,
  { textDocument, position }: TextDocumentPositionParams,
  token: CancellationToken,
  answer: (proof: Proof, word: Occurrence, open: OpenProof) => T,
): Promise<T | null> {
  return new Question(workspace, textDocument.uri, token).whenRead(({ proof, source }, open) => {
    const word = occurrenceAt(proof, source.offsetAt(position));
    return word ? answer(proof, word, open) : null;
  });
}

export function serveNavigation(workspace: Workspace): void {
  const { connection } = workspace;

  connection.onHover((params, token) =>
    atCursor(workspace, params, token, (replay, offset) => {
      const isMarkdown =
        workspace.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
      const found = hover(replay, offset, isMarkdown);
      return (
        found && {
          range: rangeOf(replay.source, found.span),
          contents: { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: found.text },
        }
      );
    }),
  );

  connection.onDefinition((params, token) =>
    atCursor(workspace, params, token, ({ proof }, offset, open) => {
      const target = definitionAt(proof, offset);
      return target && locationOf(open, target);
    }),
  );

  connection.onReferences((params, token) =>
    onWord(workspace, params, token, (proof, word) => {
      const mentions = firstOf(referencesTo(proof, word), MOST_REFERENCES);
      if (mentions.length === MOST_REFERENCES) {
        void connection.sendNotification("window/showMessage", {
          type: 3,
          message: `Only the first ${MOST_REFERENCES} references are listed.`,
        });
      }
      return mentions
        .filter(({ declares }) => !declares || params.context.includeDeclaration)
        .map(({ node }) => ({ uri: params.textDocument.uri, range: rangeOf(proof.source, node) }));
    }),
  );

  connection.onDocumentHighlight((params, token) =>
    atCursor(workspace, params, token, ({ proof }, offset) => {
      const word = occurrenceAt(proof, offset);
      if (!word) return null;
      const near = proof.commands.slice(
        Math.max(word.command.index - HIGHLIGHTED_COMMANDS, 0),
        word.command.index + HIGHLIGHTED_COMMANDS,
      );
      return firstOf(referencesTo(proof, word, near), MOST_REFERENCES).map(({ node, declares }) => ({
        range: rangeOf(proof.source, node),
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );

  const { callHierarchy } = connection.languages;
  const fromItem = <T>(
    { uri, name, selectionRange }: CallHierarchyItem,
    token: CancellationToken,
    answer: (proof: Proof, step: Command) => T,
  ): Promise<T | null> =>
    new Question(workspace, uri, token).whenRead(({ proof, source }) => {
      // The client keeps an item across edits, which may have put another step in its place.
      const step = stepCalledNear(proof, name, source.offsetAt(selectionRange.start));
      return step ? answer(proof, step) : null;
    });
  callHierarchy.onPrepare((params, token) =>
    atCursor(workspace, params, token, ({ proof }, offset) => {
      const word = occurrenceAt(proof, offset);
      const step = (word && stepNamed(word)) ?? stepNear(proof, offset);
      return step ? [itemOf(params.textDocument.uri, proof, step)] : null;
    }),
  );
  callHierarchy.onOutgoingCalls(({ item }, token) =>
    fromItem(item, token, (proof, step) => {
      const spansOf = citations(proof, step);
      return supportsOf(proof, step)
        .slice(0, MOST_CALLS)
        .map((premise) => ({
          to: itemOf(item.uri, proof, premise),
          fromRanges: spansOf(premise).map((span) => rangeOf(proof.source, span)),
        }));
    }),
  );
  callHierarchy.onIncomingCalls(({ item }, token) =>
    fromItem(item, token, (proof, step) =>
      usersOf(proof, step, MOST_CALLS).map((user) => ({
        from: itemOf(item.uri, proof, user),
        fromRanges: citations(proof, user)(step).map((span) => rangeOf(proof.source, span)),
      })),
    ),
  );
}
