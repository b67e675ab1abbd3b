// Quick fixes: as code actions, or as commands for a client that knows no others.
import { type CodeAction, CodeActionKind, type Command as ClientCommand } from "vscode-languageserver";
import { endingFixes } from "../features/explain/ending-fixes";
import { fixesFor } from "../features/explain/fixes";
import { openingFixes } from "../features/navigate/command-suggestions";
import { spanOf } from "./convert";
import { modified, refusal } from "./errors";
import { fillInActions } from "./fill-in";
import { CHOOSE_PROBLEM } from "./protocol";
import { atCursor } from "./question";
import type { Workspace } from "./workspace";
import { APPLY_FIX, versioned, type VersionedEdits, workspaceEdit } from "./workspace-edit";

const CODES_OF_A_WRONG_PROBLEM = ["no-problem", "not-asserted", "unknown-symbol", "unknown-sort"];

export function serveQuickFixes(workspace: Workspace): void {
  const { connection } = workspace;
  const kind = CodeActionKind.QuickFix;

  connection.onCodeAction(async ({ textDocument, range, context }, token) => {
    if (context.only?.every((wanted) => !kind.startsWith(wanted))) return [];
    const mends = await atCursor(workspace, { textDocument, position: range.end }, token, (replay, _, open) => {
      const { capabilities } = workspace;
      const { proof, source } = replay;
      const { start, end } = spanOf(source, range);
      const command = [proof.commandAt(start), proof.commandAt(end)].find(
        (near) => near && (replay.hurry(near), near.fault),
      );
      const ending = endingFixes(replay, { start, end });
      const fixes = [...(command ? fixesFor(replay, command) : openingFixes(proof)), ...ending];
      if (!capabilities.textDocument?.codeAction?.codeActionLiteralSupport) {
        return fixes.map(({ title, changes }): ClientCommand => ({
          title,
          command: APPLY_FIX,
          arguments: [versioned(open, changes)],
        }));
      }
      const code = command?.fault?.code ?? "not-a-proof";
      const diagnostics = context.diagnostics.filter(
        (diagnostic) => diagnostic.code === code || (ending.length > 0 && diagnostic.code === "no-empty-clause"),
      );
      const actions = fixes.map(({ title, changes }, at): CodeAction => ({
        title,
        kind,
        diagnostics,
        isPreferred: at === 0,
        edit: workspaceEdit(versioned(open, changes), capabilities),
      }));
      if (workspace.isAletheClient && proof.entries.length === 0 && CODES_OF_A_WRONG_PROBLEM.includes(code)) {
        const title = "Choose the problem file…";
        actions.push({ title, kind, diagnostics, command: { title, command: CHOOSE_PROBLEM, arguments: [open.uri] } });
      }
      return actions;
    });
    return mends && [...mends, ...(await fillInActions(workspace, { textDocument, position: range.start }, token))];
  });

  connection.onExecuteCommand(async ({ command, arguments: given }) => {
    const fix = given?.[0] as VersionedEdits | undefined;
    if (command !== APPLY_FIX || typeof fix?.uri !== "string") throw refusal(`${command} is no fix that was offered.`);
    if (workspace.proofAt(fix.uri)?.version !== fix.version) throw modified();
    if (!workspace.capabilities.workspace?.applyEdit) throw refusal("This editor does not let a server apply edits.");
    await connection.workspace.applyEdit(workspaceEdit(fix, workspace.capabilities));
    return null;
  });
}
