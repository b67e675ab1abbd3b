// The requests behind the editor's commands and its proof view.
import { type CancellationToken, LSPErrorCodes, ResponseError, WorkDoneProgress } from "vscode-languageserver";
import { nextWithStatus } from "../features/explain/marks";
import { stepNear } from "../features/navigate/hierarchy";
import { idOf, Printer, ruleOf } from "../features/show";
import { queryFor } from "../features/slice/query";
import { findStep, sliceName, sliceOf } from "../features/slice/slice";
import { placeSpan } from "../features/spans";
import { unfold, viewOf } from "../features/view/view";
import { Status } from "../proof/command";
import { Replay } from "../replay/replay";
import { summarise } from "../replay/summary";
import { type Located, rangeOf } from "./convert";
import { fileNameOf } from "./files";
import type { FileResult, Requests, SliceRequest, SliceResult } from "./protocol";
import { diagnosticsFor } from "./publish";
import type { Workspace } from "./workspace";

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** A proof that is not open in the client, with nothing read yet. */
async function load(workspace: Workspace, uri: string): Promise<{ located: Located; replay: Replay }> {
  const source = await workspace.files
    .read(uri)
    .catch((error: unknown) => Promise.reject(refusal(`Cannot read ${fileNameOf(uri)}: ${(error as Error).message}.`)));
  if (!source) throw refusal(`There is no file ${fileNameOf(uri)}.`);
  const problem = await workspace.files.firstOf(workspace.candidatesFor(uri));
  return {
    located: { uri, source, problem },
    replay: new Replay(source, problem?.source, { ...workspace.replayOptions, isEditable: false, onlyReports: true }),
  };
}

function* checking(
  workspace: Workspace,
  located: Located,
  replay: Replay,
  token: CancellationToken,
  onPercent: (percent: number) => void,
): Generator<undefined, FileResult> {
  for (let percent = 0; !replay.isDone; yield) {
    if (token.isCancellationRequested) {
      throw new ResponseError(LSPErrorCodes.RequestCancelled, "The check was cancelled.");
    }
    replay.work();
    if (replay.progress * 100 >= percent + 1) onPercent((percent = Math.floor(replay.progress * 100)));
  }
  const { proof, source } = replay;
  const { verdict, steps, findings } = summarise(replay);
  const failed = findings.flatMap(({ command, fault, isOfFile }) =>
    command?.statesClause && !isOfFile && fault.severity === "invalid" ? [{ command, fault }] : [],
  );
  const failedSteps = failed.slice(0, workspace.settings.maxErrors).map(({ command, fault }) => ({
    id: idOf(proof, command),
    rule: ruleOf(proof, command),
    line: source.positionAt(command.start).line,
    message: new Printer(proof, command.start).message(fault.message, 60),
  }));
  return { verdict, steps, failedSteps, diagnostics: yield* diagnosticsFor(workspace, located, replay, findings) };
}

function slice(replay: Replay, { uri, position, step, asQuery = false }: SliceRequest): SliceResult {
  const { proof, source } = replay;
  const command = step !== undefined ? findStep(replay, step) : position && stepNear(proof, source.offsetAt(position));
  if (!command) throw refusal(step === undefined ? "There is no step here." : `There is no step ${step}.`);
  const id = proof.terms.names.text(command.id);
  const name = sliceName(fileNameOf(uri).replace(/^untitled:/, ""), id, asQuery);
  if (!asQuery) return { step: id, name, ...sliceOf(proof, command) };
  const problem = queryFor(proof, command);
  if (problem === undefined) {
    throw refusal(`${id} or one of its premises cannot be read or is too large, so there is no query for it.`);
  }
  return { step: id, name, problem };
}

export function serveCommands(workspace: Workspace): void {
  const { connection, scheduler } = workspace;
  const serve = <Method extends keyof Requests>(
    method: Method,
    handler: (params: Requests[Method][0], token: CancellationToken) => Promise<Requests[Method][1] | undefined>,
  ): void => void connection.onRequest(method, handler);

  serve("alethe/next", ({ uri, position, status }) =>
    workspace.whenRead(uri, ({ proof, source }) => {
      const command = nextWithStatus(
        proof,
        source.offsetAt(position),
        status === "invalid" ? Status.Invalid : Status.Unchecked,
      );
      return command ? rangeOf(source, placeSpan(proof, command, command.fault?.details.place)) : null;
    }),
  );

  serve("alethe/view", (request) =>
    workspace.whenRead(
      request.uri,
      (replay) => viewOf(replay, request),
      () => (request.tab === "step" ? request.offset : Infinity),
    ),
  );
  serve("alethe/unfold", ({ uri, handle, notation }) =>
    workspace.at(
      uri,
      () => 0,
      (replay) => unfold(replay, handle, notation),
    ),
  );

  serve("alethe/checkFile", async ({ uri, workDoneToken }, token) => {
    const { located, replay } = await load(workspace, uri);
    const onPercent = (percentage: number): void => {
      if (workDoneToken !== undefined) {
        void connection.sendProgress(WorkDoneProgress.type, workDoneToken, { kind: "report", percentage });
      }
    };
    return scheduler.run(checking(workspace, located, replay, token, onPercent));
  });

  serve("alethe/slice", async (request) => {
    const fromOpen = await workspace.whenRead(request.uri, (replay) => slice(replay, request));
    if (fromOpen) return fromOpen;
    const { replay } = await load(workspace, request.uri);
    const reading = function* (): Generator<undefined, SliceResult> {
      while (replay.readToward(Infinity)) yield;
      return slice(replay, request);
    };
    return scheduler.run(reading());
  });
}
