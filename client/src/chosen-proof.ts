import { TabInputText, Uri, window } from "vscode";
import { LANGUAGE, POSSIBLE_EXTENSIONS, POSSIBLE_PROOF_NAME } from "./documents";
import { savedUri } from "./uris";

/** The proof that a command is about. The active tab has the URI even when its document is too large to be an editor's. */
export async function chosenProof(given: unknown, title: string): Promise<Uri | undefined> {
  if (given instanceof Uri) return savedUri(given);
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  if (
    input instanceof TabInputText &&
    (POSSIBLE_PROOF_NAME.test(input.uri.path) || window.activeTextEditor?.document.languageId === LANGUAGE)
  ) {
    return savedUri(input.uri);
  }
  return (
    await window.showOpenDialog({
      title,
      filters: { Alethe: [...POSSIBLE_EXTENSIONS, "gz"], "All files": ["*"] },
    })
  )?.[0];
}
