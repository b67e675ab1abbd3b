import type { ExtensionContext, Memento } from "vscode";
import type { Settings } from "../../server/src/lsp/protocol";

const KEY = "problemFiles";

type Choices = Settings["problemFiles"];

function isUntitled(uri: string): boolean {
  return uri.startsWith("untitled:");
}

/**
 * The problem that the user chose for each proof. A saved proof's is kept for good. An unsaved one's is kept with the
 * window, and only while its tab lasts, since the next new document gets the same name.
 */
export class ProblemMemory {
  constructor(private readonly context: ExtensionContext) {}

  /** Earlier releases kept the unsaved ones for good too. Those entries stay where they are, and are passed over. */
  get all(): Choices {
    const { globalState, workspaceState } = this.context;
    const saved = Object.entries(globalState.get<Choices>(KEY, {})).filter(([proof]) => !isUntitled(proof));
    return { ...Object.fromEntries(saved), ...workspaceState.get<Choices>(KEY) };
  }

  get unsavedProofs(): string[] {
    return Object.keys(this.all).filter(isUntitled);
  }

  /** @param problem Null for none, and undefined to forget the choice. */
  async set(proof: string, problem: Choices[string]): Promise<void> {
    const store: Memento = isUntitled(proof) ? this.context.workspaceState : this.context.globalState;
    const entries = Object.entries({ ...store.get<Choices>(KEY), [proof]: problem });
    await store.update(KEY, Object.fromEntries(entries.filter(([, chosen]) => chosen !== undefined)));
  }
}
