// The requests that make a new file from a proof.
import type { CancellationToken } from "vscode-languageserver";
import { Unelaborable } from "../elaborate/elaborate";
import { elaborationOf } from "../features/explain/elaboration";
import { elaboratedName } from "../features/problem-names";
import type { Progress } from "../replay/progress";
import { Replay } from "../replay/replay";
import type { Located } from "./convert";
import { refusal } from "./errors";
import { reporting } from "./progress";
import type { FileRequest } from "./protocol";
import { Question } from "./question";
import { load } from "./saved-files";
import { serve } from "./serve";
import { fileNameOf } from "./uris";
import type { Workspace } from "./workspace";

/** Works on a copy of the open proof, or else on the saved file. An edit ends the work. */
async function derive<Result>(
  workspace: Workspace,
  { uri, workDoneToken }: FileRequest,
  token: CancellationToken,
  work: (replay: Replay) => Progress<Result>,
): Promise<Result> {
  const question = new Question(workspace, uri, token);
  const options = { onInternalError: workspace.logError };
  const fromOpen = await question.at(
    () => -1,
    ({ source, problem }) => new Replay(source.copy(), problem?.copy(), options),
  );
  const saved = fromOpen ? undefined : (await load(workspace, uri)).located;
  const replay = fromOpen ?? new Replay((saved as Located).source, saved?.problem?.source, options);
  return question.run(reporting(workspace, workDoneToken, work(replay))).catch((error: unknown) => {
    throw error instanceof Unelaborable ? refusal(error.message) : error;
  });
}

export function serveDerived(workspace: Workspace): void {
  serve(workspace.connection, "alethe/elaborate", async (request, token) => ({
    name: elaboratedName(fileNameOf(request.uri)),
    ...(await derive(workspace, request, token, elaborationOf)),
  }));
}
