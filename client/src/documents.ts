import {
  type Position,
  Selection,
  type Tab,
  TabInputText,
  TabInputWebview,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  type Uri,
  window,
  workspace,
} from "vscode";
import { SHARED_EXTENSIONS } from "../../server/src/syntax/formats";
import { UNPACKED } from "./uris";

export const LANGUAGE = "alethe";

export const PROOF_NAME = /\.(alethe|proof)(\.gz)?$/;
export const POSSIBLE_EXTENSIONS = ["alethe", "proof", ...SHARED_EXTENSIONS];
export const POSSIBLE_PROOF_NAME = new RegExp(`\\.(${POSSIBLE_EXTENSIONS.join("|")})(\\.gz)?$`);

/** Git, local history and their like show another version of a file under its path, read-only, and say which in the query. */
export function isOtherVersion({ scheme, query, fragment }: Uri): boolean {
  return (
    scheme !== UNPACKED &&
    query + fragment !== "" &&
    workspace.fs.isWritableFileSystem(scheme) !== true &&
    !workspace.workspaceFolders?.some(({ uri }) => uri.scheme === scheme)
  );
}

/** Whether results are shown for it. Those of another version would be taken for the file's own. */
export function isProof({ languageId, uri }: TextDocument): boolean {
  return languageId === LANGUAGE && !isOtherVersion(uri);
}

export function proofEditor(): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find((editor) => editor && isProof(editor.document));
}

/**
 * The file that a command is about: the active tab's, or from a page such as the proof view, the only one beside it.
 * A tab has the URI even when its document is too large to be an editor's.
 */
export function fileInSight(isWanted: (uri: Uri) => boolean): Uri | undefined {
  const { activeTabGroup, all } = window.tabGroups;
  const groups = activeTabGroup.activeTab?.input instanceof TabInputWebview ? all : [activeTabGroup];
  const uris = groups.flatMap(({ activeTab }) => urisOf(activeTab)).filter(isWanted);
  return new Set(uris.map(String)).size === 1 ? uris[0] : undefined;
}

export function putCursor(editor: TextEditor, position: Position): void {
  editor.selection = new Selection(position, position);
  editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Unlike the documents, these include files too large for an extension, and none that only lingers after its tab. */
export function urisInTabs(): Uri[] {
  return window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap(urisOf));
}

function urisOf(tab: Tab | undefined): Uri[] {
  return tab?.input instanceof TabInputText ? [tab.input.uri] : [];
}
