import {
  commands,
  Diagnostic,
  DiagnosticSeverity,
  type Disposable,
  languages,
  Range,
  type Uri,
  ViewColumn,
  window,
} from "vscode";
import type { Certificate } from "../../server/src/features/explain/certificate";
import { certifiedText } from "../../server/src/features/explain/certified";
import type { ReportedFinding } from "../../server/src/features/explain/report";
import { chosenProof } from "./chosen-proof";
import { listed } from "./elaborate";
import { writeBeside } from "./new-files";
import { permitted, signalOf } from "./programs";
import { withProgress } from "./progress";
import type { Server } from "./server";
import { asPlainText, fileName, serverUri, shownUri } from "./uris";

const OPEN = "Open the Rocq File";

function diagnosticOf({ line, column, endLine, endColumn, message, code }: ReportedFinding): Diagnostic {
  return Object.assign(
    new Diagnostic(new Range(line - 1, column - 1, endLine - 1, endColumn - 1), message, DiagnosticSeverity.Error),
    { source: "Rocq", code },
  );
}

function refuseInvalid(proof: Uri, { text, findings }: Certificate): void {
  if (text === undefined) {
    throw new Error(`${fileName(proof)} is invalid, so it cannot be certified. Mend it first: ${listed(findings)}.`);
  }
}

async function showBeside(proof: Uri, { name, text }: Certificate & { name: string }): Promise<void> {
  const written = await writeBeside(proof, name.replace(/\.v$/, ""), { ".v": text }, "Save the Rocq file");
  if (written) {
    await commands.executeCommand("vscode.open", written[0], { viewColumn: ViewColumn.Beside, preview: false });
  }
}

export function registerCertification(server: Server): Disposable[] {
  const errors = languages.createDiagnosticCollection("Rocq");
  const certify = async (given: unknown): Promise<void> => {
    const proof = await chosenProof(given, "Certify with Rocq");
    if (!proof) return;
    const uri = proof.toString();
    const result = await withProgress(
      server,
      `Certifying ${fileName(proof)}`,
      async ({ workDoneToken, token, say }) => {
        const programs = permitted(server.programs, "Rocq");
        programs.findRocq();
        const certificate = await server.request("alethe/certificate", { uri, workDoneToken }, token);
        refuseInvalid(proof, certificate);
        say("Rocq's kernel is checking");
        return { certificate, answer: await programs.askKernel(certificate, signalOf(token)) };
      },
    );
    if (!result) return;
    const { certificate, answer } = result;
    const { revision, findings, hasProblem } = certificate;
    const offer = (show: typeof window.showErrorMessage, message: string): void =>
      void show(asPlainText(message), OPEN).then((chosen) => (chosen ? showBeside(proof, certificate) : undefined));
    if (revision !== undefined && revision !== server.revisionOf(uri)) {
      return void window.showWarningMessage(
        asPlainText(`${fileName(proof)} or its problem changed while it was being certified.`),
      );
    }
    if (!answer.isAccepted) {
      server.setKernelVerdict(uri, revision, "refused by Rocq");
      if (revision !== undefined) errors.set(shownUri(proof), [diagnosticOf(answer.error)]);
      return offer(window.showErrorMessage, `Rocq refuses step ${answer.error.step} of ${fileName(proof)}.`);
    }
    const { isWhole, text } = certifiedText(certificate, answer.others);
    server.setKernelVerdict(
      uri,
      revision,
      !isWhole ? undefined : hasProblem ? "certified" : "certified from its assumptions",
    );
    errors.delete(shownUri(proof));
    if (isWhole) offer(window.showInformationMessage, `${fileName(proof)} is ${text}.`);
    else offer(window.showWarningMessage, `${fileName(proof)} is ${text}. Left open: ${listed(findings)}.`);
  };
  const write = async (given: unknown): Promise<void> => {
    const proof = await chosenProof(given, "Write the Rocq File");
    const certificate =
      proof &&
      (await withProgress(server, `Translating ${fileName(proof)}`, async ({ workDoneToken, token }) => {
        const result = await server.request("alethe/certificate", { uri: proof.toString(), workDoneToken }, token);
        refuseInvalid(proof, result);
        return result;
      }));
    if (proof && certificate) await showBeside(proof, certificate);
  };
  return [
    errors,
    commands.registerCommand("alethe.certify", certify),
    commands.registerCommand("alethe.writeRocq", write),
    server.onStatus((uri) =>
      errors.forEach((shown) => serverUri(shown) === uri && !server.kernelVerdictOf(uri) && errors.delete(shown)),
    ),
  ];
}
