// The requests that change text: quick fixes, rename and completion.
import {
  type CodeAction,
  CodeActionKind,
  CompletionItemKind,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { fixesFor } from "../features/explain/fixes";
import { complete } from "../features/navigate/completion";
import { occurrenceAt } from "../features/navigate/occurrences";
import { canRename, rename, type TextChange } from "../features/navigate/rename";
import type { Source } from "../syntax/source";
import { rangeOf, spanOf } from "./convert";
import { atCursor, onWord } from "./navigation";
import { CHOOSE_PROBLEM } from "./protocol";
import type { Workspace } from "./workspace";

const KINDS = {
  rule: CompletionItemKind.EnumMember,
  step: CompletionItemKind.Reference,
  name: CompletionItemKind.Constant,
  symbol: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
};

function editOf(uri: string, source: Source, changes: readonly TextChange[]): WorkspaceEdit {
  return { changes: { [uri]: changes.map(({ span, text }) => ({ range: rangeOf(source, span), newText: text })) } };
}

export function serveEditing(workspace: Workspace): void {
  const { connection } = workspace;

  connection.onCodeAction(({ textDocument, range, context }) =>
    atCursor(workspace, { textDocument, position: range.end }, (replay) => {
      const { uri } = textDocument;
      const { proof, source } = replay;
      const { start, end } = spanOf(source, range);
      const command = [proof.commandAt(start), proof.commandAt(end)].find(
        (near) => near && (replay.hurry(near), near.fault),
      );
      if (!command || context.only?.every((kind) => !CodeActionKind.QuickFix.startsWith(kind))) return [];
      const diagnostics = context.diagnostics.filter(({ code }) => code === command.fault?.code);
      const kind = CodeActionKind.QuickFix;
      const actions = fixesFor(replay, command).map(({ title, changes }, at): CodeAction => ({
        title,
        kind,
        diagnostics,
        isPreferred: at === 0,
        edit: editOf(uri, source, changes),
      }));
      if (
        workspace.isAletheClient &&
        ["no-problem", "not-asserted", "unknown-symbol", "unknown-sort"].includes(command.fault?.code ?? "")
      ) {
        const title = "Choose the problem file…";
        actions.push({ title, kind, diagnostics, command: { title, command: CHOOSE_PROBLEM, arguments: [uri] } });
      }
      return actions;
    }),
  );

  connection.onPrepareRename((params) =>
    atCursor(workspace, params, ({ proof }, offset) => {
      const word = occurrenceAt(proof, offset);
      return word && canRename(word) ? rangeOf(proof.source, word.node) : null;
    }),
  );

  connection.onRenameRequest((params) =>
    onWord(workspace, params, (proof, word) => {
      const changes = rename(proof, word, params.newName);
      if (typeof changes === "string") throw new ResponseError(LSPErrorCodes.RequestFailed, changes);
      return editOf(params.textDocument.uri, proof.source, changes);
    }),
  );

  connection.onCompletion(({ textDocument, position }) =>
    workspace.whenRead(
      textDocument.uri,
      ({ proof, source }) => {
        const { span, suggestions, isCut } = complete(proof, source.offsetAt(position));
        const range = rangeOf(source, span);
        const isMarkdown =
          workspace.capabilities.textDocument?.completion?.completionItem?.documentationFormat?.includes(
            MarkupKind.Markdown,
          );
        const items = suggestions.map(({ label, kind, detail, documentation }, at) => ({
          label,
          kind: KINDS[kind],
          detail,
          labelDetails: workspace.capabilities.textDocument?.completion?.completionItem?.labelDetailsSupport
            ? { description: detail }
            : undefined,
          documentation:
            documentation && isMarkdown ? { kind: MarkupKind.Markdown, value: documentation } : documentation,
          sortText: String(at).padStart(4, "0"),
          textEdit: { range, newText: label },
        }));
        return { isIncomplete: isCut, items };
      },
      ({ source }) => source.offsetAt(position),
    ),
  );
}
