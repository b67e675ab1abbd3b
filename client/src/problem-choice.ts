import {
  commands,
  type Disposable,
  FileType,
  type QuickPickItem,
  QuickPickItemKind,
  Uri,
  window,
  workspace,
} from "vscode";
import { CHOOSE_PROBLEM } from "../../server/src/lsp/protocol";
import { isOtherVersion, proofEditor, urisInTabs } from "./documents";
import type { Server } from "./server";
import { fileName, folderOf, savedUri, serverUri } from "./uris";

/** `problem` is null for none, and undefined for the one beside the proof. */
interface Choice {
  problem: string | null | undefined;
}

const PROBLEM_NAME = /\.smt(2|_in)?(\.gz)?$/;
const BROWSE = { label: "Browse…", problem: undefined };

async function knownProblems(folder: Uri | undefined): Promise<Uri[]> {
  const entries = folder ? await workspace.fs.readDirectory(folder).then(undefined, () => []) : [];
  const beside = entries
    .filter(([name, type]) => type !== FileType.Directory && PROBLEM_NAME.test(name))
    .map(([name]) => Uri.joinPath(folder as Uri, name));
  const open = workspace.textDocuments
    .map(({ uri }) => savedUri(uri))
    .filter((uri) => PROBLEM_NAME.test(uri.path) && !isOtherVersion(uri));
  return [...new Map([...beside, ...open].map((uri) => [uri.toString(), uri])).values()];
}

async function pickProblem(proof: Uri, current: Choice["problem"]): Promise<Choice | undefined> {
  const folder = folderOf(proof) ?? workspace.workspaceFolders?.at(0)?.uri;
  const known = await knownProblems(folder);
  const item = (label: string, about: string, problem: Choice["problem"]): QuickPickItem & Choice => ({
    label,
    description: problem === current ? `${about} (current)` : about,
    problem,
  });
  const items = [
    item("Find it automatically", "by the proof's name, in its folder", undefined),
    item("None", "check the steps, but not the assumptions", null),
    BROWSE,
    { label: "", kind: QuickPickItemKind.Separator, problem: undefined },
    ...known.map((uri) => item(fileName(uri), workspace.asRelativePath(uri), uri.toString())),
  ];
  const title = `The problem that ${fileName(proof)} proves`;
  const picked = await window.showQuickPick(items, { title, placeHolder: "The choice is remembered for this proof" });
  if (picked !== BROWSE) return picked;
  const filters = { "SMT-LIB": ["smt2", "smt", "smt_in", "gz"], "All files": ["*"] };
  const browsed = await window.showOpenDialog({ title, defaultUri: folder, filters });
  return browsed && { problem: browsed[0].toString() };
}

export function registerProblemChoice(server: Server): Disposable[] {
  const { problems } = server;
  const choose = async (given: unknown): Promise<void> => {
    const shown =
      typeof given === "string" ? Uri.parse(given) : given instanceof Uri ? given : proofEditor()?.document.uri;
    if (!shown) return void window.showInformationMessage("Open a proof first, and then choose its problem.");
    const choice = await pickProblem(savedUri(shown), problems.all[serverUri(shown)]);
    if (choice) await server.chooseProblem(serverUri(shown), choice.problem);
  };
  const forget = (isGone: (proof: string) => boolean): void => {
    for (const proof of problems.unsavedProofs.filter(isGone)) void server.chooseProblem(proof, undefined);
  };
  const forgetClosed = (): void => forget((proof) => !urisInTabs().some((uri) => uri.toString() === proof));
  forgetClosed();
  return [
    commands.registerCommand(CHOOSE_PROBLEM, choose),
    window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && forgetClosed()),
    workspace.onDidCloseTextDocument(({ uri }) => forget((proof) => proof === uri.toString())),
  ];
}
