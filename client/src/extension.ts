import { commands, type ExtensionContext, type TextDocument, workspace } from "vscode";
import { type BaseLanguageClient, type LanguageClientOptions, State } from "vscode-languageclient";
import { registerCertification } from "./certify";
import { registerFileCheck } from "./check-file";
import { LANGUAGE } from "./documents";
import { registerElaboration } from "./elaborate";
import { mendEncodings } from "./encodings";
import { watchLargeFiles } from "./large-files";
import { drawMarks } from "./marks";
import { registerNextStep } from "./next-step";
import { registerPackedFiles } from "./packed-files";
import { registerProblemChoice } from "./problem-choice";
import type { Programs } from "./programs";
import { registerProofView } from "./proof-view";
import { registerProving } from "./prove";
import { Server } from "./server";
import { registerSlices } from "./slices";
import { showStatus } from "./status-bar";

let running: Server | undefined;

export async function start(
  context: ExtensionContext,
  createClient: (options: LanguageClientOptions) => BaseLanguageClient,
  programs?: Programs,
): Promise<void> {
  const server = (running = new Server(context, createClient, programs));
  const features = [
    showStatus,
    drawMarks,
    registerNextStep,
    registerProblemChoice,
    registerSlices,
    registerFileCheck,
    registerElaboration,
    registerCertification,
    registerProving,
    registerPackedFiles,
    mendEncodings,
    watchLargeFiles,
    registerProofView,
  ];
  for (const feature of features) context.subscriptions.push(...feature(server, context));
  context.subscriptions.push(commands.registerCommand("alethe.restartServer", () => server.restart()));
  // The extension wakes with VS Code, because a very large proof sends no event. The server waits until it is needed.
  const startFor = async ({ languageId }: TextDocument): Promise<void> => {
    if (languageId === LANGUAGE && server.client.state === State.Stopped) await server.client.start();
  };
  context.subscriptions.push(workspace.onDidOpenTextDocument(startFor));
  await Promise.all(workspace.textDocuments.map(startFor));
}

export function deactivate(): Promise<void> | undefined {
  return running?.client.isRunning() ? running.client.stop() : undefined;
}
