import type { ClientCapabilities, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { TextChange } from "../features/navigate/rename";
import { rangeOf } from "./convert";
import type { OpenProof } from "./open-proof";

/** The command that applies `VersionedEdits`, for a client that knows no code actions. */
export const APPLY_FIX = "alethe.applyFix";

/** Edits for one version of a proof. */
export interface VersionedEdits {
  uri: string;
  version: number;
  edits: TextEdit[];
}

export function versioned({ uri, version, source }: OpenProof, changes: readonly TextChange[]): VersionedEdits {
  return { uri, version, edits: changes.map(({ span, text }) => ({ range: rangeOf(source, span), newText: text })) };
}

/** It names the version wherever the client can read that, so that the client can refuse an edit that comes late. */
export function workspaceEdit(
  { uri, version, edits }: VersionedEdits,
  { workspace }: ClientCapabilities,
): WorkspaceEdit {
  return workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
