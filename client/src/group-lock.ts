// The manifest has VS Code lock the proof view's group, so that files open beside it. The command that locks would
// not do: it acts on whichever group has the focus when it arrives.
import { commands, type Disposable, window } from "vscode";

/** The news of the tabs may come before or after that of the panel. */
const SETTLING_MILLISECONDS = 3000;

/** The last group stays when it is empty. Locked, it would stay empty beside every file that is opened. */
export function unlockWhatIsLeft(): void {
  const { tabGroups } = window;
  const unlock = (): void => {
    if (tabGroups.activeTabGroup.tabs.length === 0) void commands.executeCommand("workbench.action.unlockEditorGroup");
  };
  const listeners: Disposable[] = [tabGroups.onDidChangeTabGroups(unlock), tabGroups.onDidChangeTabs(unlock)];
  setTimeout(() => listeners.forEach((listener) => listener.dispose()), SETTLING_MILLISECONDS);
  unlock();
}
