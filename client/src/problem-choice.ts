import { commands, type Disposable, FileType, Uri, window, workspace } from "vscode";
import { CHOOSE_PROBLEM } from "../../server/src/lsp/protocol";
import { proofEditor, type Server } from "./server";
import { fileName, folderOf } from "./uris";

async function pickProblem(proof: Uri): Promise<Uri | undefined> {
  const folder = folderOf(proof) ?? workspace.workspaceFolders?.[0].uri;
  const entries = folder ? await workspace.fs.readDirectory(folder).then(undefined, () => []) : [];
  const isProblem = (name: string): boolean => /\.smt(2|_in)?$/.test(name);
  const beside = entries
    .filter(([name, type]) => type !== FileType.Directory && isProblem(name))
    .map(([name]) => Uri.joinPath(folder as Uri, name));
  const open = workspace.textDocuments.map(({ uri }) => uri).filter(({ path }) => isProblem(path));
  const known = [...new Map([...beside, ...open].map((uri) => [uri.toString(), uri])).values()];
  const items = [
    ...known.map((uri) => ({ label: fileName(uri), description: workspace.asRelativePath(uri), uri })),
    { label: "Browse…", uri: undefined },
  ];
  const title = `The problem that ${fileName(proof)} proves`;
  const picked = await window.showQuickPick(items, { title, placeHolder: "The choice is remembered for this proof" });
  if (!picked || picked.uri) return picked?.uri;
  return (
    await window.showOpenDialog({ title, defaultUri: folder, filters: { "SMT-LIB": ["smt2"], "All files": ["*"] } })
  )?.[0];
}

export function registerProblemChoice(server: Server): Disposable[] {
  const choose = async (given: unknown): Promise<void> => {
    const proof =
      typeof given === "string" ? Uri.parse(given) : given instanceof Uri ? given : proofEditor()?.document.uri;
    const problem = proof && (await pickProblem(proof));
    if (proof && problem) await server.rememberProblem(proof, problem);
  };
  return [commands.registerCommand(CHOOSE_PROBLEM, choose)];
}
