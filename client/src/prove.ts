import { commands, type Disposable, languages, type TextDocument, Uri, ViewColumn, window, workspace } from "vscode";
import { isProblemName, problemNames, problemStem } from "../../server/src/features/problem-names";
import type { InstalledSolver } from "../../server/src/programs/solvers";
import { fileInSight } from "./documents";
import { writeBeside } from "./new-files";
import { permitted, type Programs, signalOf } from "./programs";
import { withProgress } from "./progress";
import type { Server } from "./server";
import { asPlainText, fileName, savedUri } from "./uris";

const PROBLEM_LANGUAGE = "alethe-problem";
const SHOW = "Show All";

async function chosenProblem(given: unknown): Promise<Uri | undefined> {
  const uri = given instanceof Uri ? given : fileInSight(({ path }) => isProblemName(path));
  if (uri) return savedUri(uri);
  return (
    await window.showOpenDialog({ title: "Prove This Problem", filters: { "SMT-LIB": ["smt2", "smt", "smt_in"] } })
  )?.[0];
}

/** Undefined for the builtin one, which is also what is left where no program may run. */
function chosenSolver(programs: Programs | undefined): InstalledSolver | undefined {
  const settings = workspace.getConfiguration("alethe");
  const wanted = settings.get<string>("solver");
  const name = wanted === "cvc5" || wanted === "verit" ? wanted : undefined;
  if (wanted === "builtin" || (!name && !(programs && workspace.isTrusted))) return undefined;
  // Only the user's own settings count: a workspace must not choose what is run.
  const pathOf = (key: string): string | undefined => settings.inspect<string>(key)?.globalValue;
  return permitted(programs, "A solver").findSolver(name, { cvc5: pathOf("cvc5Path"), verit: pathOf("veritPath") });
}

async function showText(content: string): Promise<void> {
  await window.showTextDocument(
    await workspace.openTextDocument({ content, language: PROBLEM_LANGUAGE }),
    ViewColumn.Beside,
  );
}

export function registerProving(server: Server): Disposable[] {
  const prove = async (given: unknown): Promise<void> => {
    const problem = await chosenProblem(given);
    if (!problem) return;
    const uri = problem.toString();
    const name = fileName(problem);
    // The proof is checked against the file, so that must be what is proved.
    const document = workspace.textDocuments.find((open) => open.uri.toString() === uri);
    if (document?.isDirty && !(await document.save())) return;
    const solution = await withProgress(server, `Proving ${name}`, async ({ workDoneToken, token, say }) => {
      const solver = chosenSolver(server.programs);
      say(`with ${solver?.name ?? "the builtin solver"}`);
      if (!solver) return server.request("alethe/prove", { uri, workDoneToken }, token);
      const text = document?.getText() ?? (await server.request("alethe/text", { uri }));
      if (text === null) throw new Error(`${name} is too large for the editor. Use alethe prove on the command line.`);
      const seconds = workspace.getConfiguration("alethe").get<number>("solverTimeout") ?? 60;
      return permitted(server.programs, "A solver").solve(solver, text, seconds, signalOf(token));
    });
    if (!solution) return;
    const { answer, text } = solution;
    if (answer === "unknown") {
      return void window
        .showWarningMessage(asPlainText(text), ...(text.includes("\n") ? [SHOW] : []))
        .then((chosen) => (chosen ? showText(text) : undefined));
    }
    if (answer === "sat") {
      if (text !== "") await showText(`; This makes the assertions of ${name} true.\n${text}\n`);
      return void window.showInformationMessage(asPlainText(`${name} is satisfiable, so it has no proof.`));
    }
    const [proof] = (await writeBeside(problem, problemStem(name), { ".alethe": text }, "Save the proof")) ?? [
      undefined,
    ];
    if (!proof) return;
    // Under another name, the proof would not find its problem.
    await server.chooseProblem(proof.toString(), problemNames(fileName(proof))[0] === name ? undefined : uri);
    await commands.executeCommand("vscode.open", proof, { preview: false });
    await commands.executeCommand("alethe.openProofView", "reading");
  };
  const coloured = new Set<string>();
  /** Another extension's language for these files is left alone. */
  const colour = (document: TextDocument): void => {
    if (
      document.languageId === "plaintext" &&
      /\.(smt2|smt_in)$/.test(document.uri.path) &&
      !coloured.has(document.uri.toString())
    ) {
      coloured.add(document.uri.toString());
      void languages.setTextDocumentLanguage(document, PROBLEM_LANGUAGE);
    }
  };

  // VS Code also opens a problem for a moment to preview a definition. Changing that one would make it ask again, without end.
  const colourVisible = (): void => window.visibleTextEditors.forEach(({ document }) => colour(document));
  colourVisible();
  return [
    commands.registerCommand("alethe.prove", prove),
    window.onDidChangeVisibleTextEditors(colourVisible),
    // A change of language closes the document too, and the user's own choice of plain text must stay.
    workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && coloured.delete(uri.toString())),
  ];
}
