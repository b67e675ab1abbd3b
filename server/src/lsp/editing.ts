// The requests that change text as one writes: rename and completion.
import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  MarkupKind,
} from "vscode-languageserver";
import { complete } from "../features/navigate/completion";
import { occurrenceAt } from "../features/navigate/occurrences";
import { canRename, rename } from "../features/navigate/rename";
import type { Suggestion } from "../features/navigate/suggestion";
import { rangeOf } from "./convert";
import { refusal } from "./errors";
import { onWord } from "./navigation";
import { atCursor, Question } from "./question";
import type { Workspace } from "./workspace";
import { versioned, workspaceEdit } from "./workspace-edit";

const KINDS = {
  rule: CompletionItemKind.EnumMember,
  step: CompletionItemKind.Reference,
  name: CompletionItemKind.Constant,
  symbol: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
  assumption: CompletionItemKind.Value,
  snippet: CompletionItemKind.Snippet,
};

function itemOf(
  { label, kind, detail, documentation }: Suggestion,
  { textDocument }: ClientCapabilities,
): CompletionItem {
  const { documentationFormat, labelDetailsSupport } = textDocument?.completion?.completionItem ?? {};
  return {
    label,
    kind: KINDS[kind],
    detail,
    labelDetails: labelDetailsSupport ? { description: detail } : undefined,
    documentation:
      documentation && documentationFormat?.includes(MarkupKind.Markdown)
        ? { kind: MarkupKind.Markdown, value: documentation }
        : documentation,
    insertTextFormat: kind === "snippet" ? InsertTextFormat.Snippet : undefined,
  };
}

export function serveEditing(workspace: Workspace): void {
  const { connection } = workspace;

  connection.onPrepareRename((params, token) =>
    atCursor(workspace, params, token, ({ proof }, offset) => {
      const word = occurrenceAt(proof, offset);
      return word && canRename(word) ? rangeOf(proof.source, word.node) : null;
    }),
  );

  connection.onRenameRequest((params, token) =>
    onWord(workspace, params, token, (proof, word, open) => {
      const changes = rename(proof, word, params.newName);
      if (typeof changes === "string") throw refusal(changes);
      return workspaceEdit(versioned(open, changes), workspace.capabilities);
    }),
  );

  connection.onCompletion(({ textDocument, position, context }, token) =>
    new Question(workspace, textDocument.uri, token).whenRead(
      (replay) => {
        const { capabilities } = workspace;
        const { source } = replay;
        const { span, suggestions, isCut } = complete(replay, source.offsetAt(position), context?.triggerCharacter);
        const range = rangeOf(source, span);
        const hasSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport;
        const items = suggestions
          .filter(({ kind }) => hasSnippets || kind !== "snippet")
          .map((suggestion, at) => ({
            ...itemOf(suggestion, capabilities),
            sortText: String(at).padStart(4, "0"),
            textEdit: { range, newText: suggestion.text ?? suggestion.label },
          }));
        return { isIncomplete: isCut, items };
      },
      ({ source }) => source.offsetAt(position),
    ),
  );
}
