import { commands, type ExtensionContext } from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import { registerFileCheck } from "./check-file";
import { watchLargeFiles } from "./large-files";
import { drawMarks } from "./marks";
import { registerNextStep } from "./next-step";
import { registerProblemChoice } from "./problem-choice";
import { registerProofView } from "./proof-view";
import { Server } from "./server";
import { registerSlices } from "./slices";
import { showStatus } from "./status-bar";

let running: Server | undefined;

export async function start(
  context: ExtensionContext,
  createClient: (options: LanguageClientOptions) => BaseLanguageClient,
): Promise<void> {
  const server = (running = new Server(context, createClient));
  const features = [
    showStatus,
    drawMarks,
    registerNextStep,
    registerProblemChoice,
    registerSlices,
    registerFileCheck,
    watchLargeFiles,
    registerProofView,
  ];
  for (const feature of features) context.subscriptions.push(...feature(server, context));
  context.subscriptions.push(commands.registerCommand("alethe.restartServer", () => server.restart()));
  await server.client.start();
}

export function deactivate(): Promise<void> | undefined {
  return running?.client.stop();
}
