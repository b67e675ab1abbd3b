// A file opens in the active editor group, over a panel, unless that group is locked.
import { commands, type Disposable, type WebviewPanel, window } from "vscode";

/** Locks the panel's group once, when the panel is alone there. The user may unlock it again. */
export function lockGroupOf(panel: WebviewPanel): void {
  let hasLocked = false;
  const lock = (): void => {
    const { tabs, viewColumn } = window.tabGroups.activeTabGroup;
    if (hasLocked || !panel.active || viewColumn !== panel.viewColumn || tabs.length > 1) return;
    hasLocked = true;
    void commands.executeCommand("workbench.action.lockEditorGroup");
  };
  const listeners = [panel.onDidChangeViewState(lock), window.tabGroups.onDidChangeTabGroups(lock)];
  panel.onDidDispose(() => {
    listeners.forEach((listener) => listener.dispose());
    unlockWhatIsLeft();
  });
  lock();
}

/** The news of the tabs may come before or after that of the panel. */
const SETTLING_MILLISECONDS = 3000;

/** The last group stays when it is empty. Locked, it would stay empty beside every file that is opened. */
function unlockWhatIsLeft(): void {
  const { tabGroups } = window;
  const unlock = (): void => {
    if (tabGroups.activeTabGroup.tabs.length === 0) void commands.executeCommand("workbench.action.unlockEditorGroup");
  };
  const listeners: Disposable[] = [tabGroups.onDidChangeTabGroups(unlock), tabGroups.onDidChangeTabs(unlock)];
  setTimeout(() => listeners.forEach((listener) => listener.dispose()), SETTLING_MILLISECONDS);
  unlock();
}
