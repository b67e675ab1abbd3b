import { type CancellationToken, workspace } from "vscode";
import type { Solution } from "../../server/src/elaborate/builtin";
import type { Certificate } from "../../server/src/features/explain/certificate";
import type { KernelAnswer } from "../../server/src/programs/kernel";
import type { InstalledSolver, SolverName, SolverPaths } from "../../server/src/programs/solvers";

/** The other programs that the extension runs. In a browser there are none. */
export interface Programs {
  findSolver: (wanted: SolverName | undefined, paths: SolverPaths) => InstalledSolver | undefined;
  solve: (solver: InstalledSolver, problem: string, seconds: number, signal: AbortSignal) => Promise<Solution>;
  findRocq: () => unknown;
  askKernel: (certificate: Certificate, signal: AbortSignal) => Promise<KernelAnswer>;
}

/** Throws unless a program may run. */
export function permitted(programs: Programs | undefined, name: string): Programs {
  if (!workspace.isTrusted) throw new Error(`${name} runs only in a trusted workspace.`);
  if (!programs) throw new Error(`${name} cannot run in a browser. Use VS Code on a desktop or a remote machine.`);
  return programs;
}

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}
