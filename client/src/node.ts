import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { askKernel, findRocq } from "../../server/src/programs/kernel";
import { findSolver, solve } from "../../server/src/programs/solvers";
import { start } from "./extension";

export { deactivate } from "./extension";

export function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.stdio };
  const debug = { ...server, options: { execArgv: ["--inspect=6009"] } };
  return start(context, (options) => new LanguageClient("alethe", "Alethe", { run: server, debug }, options), {
    findSolver,
    solve,
    findRocq,
    askKernel,
  });
}
