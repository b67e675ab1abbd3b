import { commands, type Disposable, window } from "vscode";
import type { Elaboration } from "../../server/src/features/explain/elaboration";
import type { ReportedFinding } from "../../server/src/features/explain/report";
import { count } from "../../server/src/terms/message";
import { chosenProof } from "./chosen-proof";
import { writeBeside } from "./new-files";
import { withProgress } from "./progress";
import type { Server } from "./server";
import { asPlainText, fileName } from "./uris";

const LISTED_STEPS = 6;

/** The ids of the steps that are left open, for a sentence. */
export function listed(findings: readonly ReportedFinding[]): string {
  const ids = findings.map(({ step, message }) => step ?? message);
  return (
    ids.slice(0, LISTED_STEPS).join(", ") + (ids.length > LISTED_STEPS ? ` and ${ids.length - LISTED_STEPS} more` : "")
  );
}

function outcome({ steps, findings }: Elaboration): string {
  const left = findings.filter(({ code }) => code !== "no-problem");
  return [
    `The elaborated proof has ${count(steps, "step")}.`,
    left.length > 0 ? `Left as they were: ${listed(left)}.` : "It needs no search.",
    ...(left.length < findings.length ? ["With no problem file, its assumptions are unchecked."] : []),
  ].join(" ");
}

export function registerElaboration(server: Server): Disposable[] {
  const elaborate = async (given: unknown): Promise<void> => {
    const proof = await chosenProof(given, "Elaborate Proof");
    if (!proof) return;
    const uri = proof.toString();
    const result = await withProgress(server, `Elaborating ${fileName(proof)}`, ({ workDoneToken, token }) =>
      server.request("alethe/elaborate", { uri, workDoneToken }, token),
    );
    if (!result) return;
    if (result.proof === undefined) {
      return void window.showErrorMessage(
        asPlainText(
          `${fileName(proof)} is invalid, so it cannot be elaborated. Mend it first: ${listed(result.findings)}.`,
        ),
      );
    }
    const written = await writeBeside(
      proof,
      result.name.replace(/\.alethe$/, ""),
      { ".alethe": result.proof },
      "Save the elaborated proof",
    );
    if (!written) return;
    const problem = server.problems.all[uri];
    if (problem !== undefined) await server.chooseProblem(written[0].toString(), problem);
    await commands.executeCommand("vscode.open", written[0], { preview: false });
    void (result.verdict === "valid" ? window.showInformationMessage : window.showWarningMessage)(
      asPlainText(outcome(result)),
    );
  };
  return [commands.registerCommand("alethe.elaborate", elaborate)];
}
