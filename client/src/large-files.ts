// VS Code quietly turns things off for large files. These notices say so.
import {
  commands,
  type Disposable,
  type Tab,
  TabInputText,
  type TextDocument,
  type Uri,
  window,
  workspace,
} from "vscode";
import { LONGEST_DOCUMENT } from "../../server/src/lsp/protocol";
import { CHECK_FILE } from "./check-file";
import { LANGUAGE } from "./documents";
import { asPlainText, fileName, sizeOf } from "./uris";

const NOT_COLOURED = { characters: 20 * 2 ** 20, lines: 300_000 };

export async function offerFileCheck(uri: Uri, reason: string): Promise<void> {
  const message = `${fileName(uri)} ${reason}. It can be checked from disk.`;
  if (await window.showInformationMessage(asPlainText(message), "Check Proof File")) {
    await commands.executeCommand(CHECK_FILE, uri);
  }
}

export function watchLargeFiles(): Disposable[] {
  const told = new Set<string>();
  const isNews = (key: string): boolean => told.size < told.add(key).size;

  const onDocument = (document: TextDocument): void => {
    const { languageId, lineCount, uri } = document;
    if (languageId !== LANGUAGE || !workspace.getConfiguration("editor", document).get("largeFileOptimizations")) {
      return;
    }
    const isLarge =
      lineCount > NOT_COLOURED.lines ||
      document.offsetAt(document.lineAt(lineCount - 1).range.end) > NOT_COLOURED.characters;
    if (!isLarge || !isNews(uri.toString())) return;
    const remedy = "Turn off editor.largeFileOptimizations and reopen it to have them.";
    void window.showInformationMessage(
      asPlainText(
        `${fileName(uri)} is so large that VS Code has turned off colours and folding. It is still checked. ${remedy}`,
      ),
    );
  };

  const onTab = async ({ input }: Tab): Promise<void> => {
    if (!(input instanceof TabInputText) || !/\.(alethe|proof)$/.test(input.uri.path)) return;
    if (((await sizeOf(input.uri)) ?? 0) <= LONGEST_DOCUMENT || !isNews(input.uri.toString())) return;
    await offerFileCheck(input.uri, "is too large for VS Code to check as you read, and has no colours or folding");
  };

  workspace.textDocuments.forEach(onDocument);
  for (const { activeTab } of window.tabGroups.all) if (activeTab) void onTab(activeTab);
  return [
    workspace.onDidOpenTextDocument(onDocument),
    window.tabGroups.onDidChangeTabs(({ opened }) => opened.forEach((tab) => void onTab(tab))),
  ];
}
