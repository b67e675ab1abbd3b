// "Fill In This Step". Its search runs when the action is chosen, for a client that can wait until then.
import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type Command as ClientCommand,
  MessageType,
  ShowMessageNotification,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { fillIn, needsFilling } from "../features/explain/fill-in";
import { modified } from "./errors";
import { reporting } from "./progress";
import { atCursor, Question } from "./question";
import type { Workspace } from "./workspace";
import { APPLY_FIX, versioned, type VersionedEdits, workspaceEdit } from "./workspace-edit";

const TITLE = "Fill In This Step";

interface Pending {
  uri: string;
  version: number;
  offset: number;
}

async function editsFor(
  workspace: Workspace,
  { uri, version, offset }: Pending,
  token: CancellationToken,
): Promise<VersionedEdits | string> {
  const result = await new Question(workspace, uri, token).inSlices(
    function* (replay, open) {
      const command = replay.proof.commandAt(offset);
      if (open.version !== version || !command) throw modified();
      const changes = yield* reporting(workspace, undefined, fillIn(replay, command));
      return typeof changes === "string" ? changes : versioned(open, changes);
    },
    () => offset,
  );
  if (result === null) throw modified();
  return result;
}

/** The action for the step at a position, if that needed search. */
export async function fillInActions(
  workspace: Workspace,
  params: TextDocumentPositionParams,
  token: CancellationToken,
): Promise<(CodeAction | ClientCommand)[]> {
  const pending = await atCursor(workspace, params, token, (replay, offset, { uri, version }): Pending | null => {
    const command = replay.proof.commandAt(offset);
    if (command) replay.hurry(command);
    return command && needsFilling(replay, command) ? { uri, version, offset } : null;
  });
  if (!pending) return [];
  const { capabilities } = workspace;
  const { resolveSupport, dataSupport, codeActionLiteralSupport } = capabilities.textDocument?.codeAction ?? {};
  const action = { title: TITLE, kind: CodeActionKind.QuickFix };
  if (dataSupport && resolveSupport?.properties.includes("edit")) return [{ ...action, data: pending }];
  const edits = await editsFor(workspace, pending, token);
  if (typeof edits === "string") return [];
  return [
    codeActionLiteralSupport
      ? { ...action, edit: workspaceEdit(edits, capabilities) }
      : { title: TITLE, command: APPLY_FIX, arguments: [edits] },
  ];
}

export function serveFillIn(workspace: Workspace): void {
  workspace.connection.onCodeActionResolve(async (action, token) => {
    const pending = action.data as Pending | undefined;
    if (typeof pending?.uri !== "string") return action;
    const edits = await editsFor(workspace, pending, token);
    if (typeof edits !== "string") return { ...action, edit: workspaceEdit(edits, workspace.capabilities) };
    // Editors pass over a failed request in silence.
    void workspace.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: edits.replaceAll("](", "] ("),
    });
    return action;
  });
}
