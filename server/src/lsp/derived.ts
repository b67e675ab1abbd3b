// The requests that make a new file from a proof or a problem.
import type { CancellationToken } from "vscode-languageserver";
import { builtinSolution } from "../elaborate/builtin";
import { Unelaborable } from "../elaborate/unelaborable";
import { certificateOf, rocqName } from "../features/explain/certificate";
import { elaborationOf } from "../features/explain/elaboration";
import { elaboratedName } from "../features/problem-names";
import type { Progress } from "../replay/progress";
import { Replay } from "../replay/replay";
import { refusal } from "./errors";
import { reporting } from "./progress";
import type { FileRequest } from "./protocol";
import { Question } from "./question";
import { load, readOrRefuse } from "./saved-files";
import { serve } from "./serve";
import { fileNameOf } from "./uris";
import type { Workspace } from "./workspace";

function refuse(error: unknown): never {
  throw error instanceof Unelaborable ? refusal(error.message) : error;
}

/** Works on a copy of the open proof, or else on the saved file. An edit ends the work. */
async function derive<Result>(
  workspace: Workspace,
  { uri, workDoneToken }: FileRequest,
  token: CancellationToken,
  work: (replay: Replay) => Progress<Result>,
): Promise<Result & { revision?: number }> {
  const question = new Question(workspace, uri, token);
  const options = { onInternalError: workspace.logError };
  const fromOpen = await question.at(
    () => -1,
    ({ source, problem }, _, { revision }) => ({ source: source.copy(), problem: problem?.copy(), revision }),
  );
  const { source, problem } = fromOpen ?? (await load(workspace, uri)).replay;
  const result = await question
    .run(reporting(workspace, workDoneToken, work(new Replay(source, problem, options))))
    .catch(refuse);
  return { ...result, revision: fromOpen?.revision };
}

export function serveDerived(workspace: Workspace): void {
  serve(workspace.connection, "alethe/prove", async ({ uri, workDoneToken }, token) => {
    const solving = builtinSolution((await readOrRefuse(workspace, uri)).copy());
    return new Question(workspace, undefined, token).run(reporting(workspace, workDoneToken, solving)).catch(refuse);
  });
  serve(workspace.connection, "alethe/elaborate", async (request, token) => ({
    name: elaboratedName(fileNameOf(request.uri)),
    ...(await derive(workspace, request, token, elaborationOf)),
  }));
  serve(workspace.connection, "alethe/certificate", async (request, token) => ({
    name: `${rocqName(fileNameOf(request.uri))}.v`,
    ...(await derive(workspace, request, token, certificateOf)),
  }));
}
