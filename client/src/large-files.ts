// VS Code quietly turns things off for large files. These notices say so.
import { commands, type Disposable, type Tab, TabInputText, type TextDocument, window, workspace } from "vscode";
import { CHECK_FILE } from "./check-file";
import { LANGUAGE } from "./server";
import { asPlainText, fileName, sizeOf } from "./uris";

const NOT_SHARED = 50 * 2 ** 20;
const NOT_COLOURED = { characters: 20 * 2 ** 20, lines: 300_000 };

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
    if (((await sizeOf(input.uri)) ?? 0) <= NOT_SHARED || !isNews(input.uri.toString())) return;
    const message = `${fileName(input.uri)} is too large for VS Code to check as you read, and has no colours or folding. It can be checked from disk.`;
    if (await window.showInformationMessage(asPlainText(message), "Check Proof File")) {
      await commands.executeCommand(CHECK_FILE, input.uri);
    }
  };

  workspace.textDocuments.forEach(onDocument);
  for (const { activeTab } of window.tabGroups.all) if (activeTab) void onTab(activeTab);
  return [
    workspace.onDidOpenTextDocument(onDocument),
    window.tabGroups.onDidChangeTabs(({ opened }) => opened.forEach((tab) => void onTab(tab))),
  ];
}
