// The requests behind the editor's commands and its proof view.
import { argumentOf } from "../features/argument/argument";
import type { ArgumentLine } from "../features/argument/telling";
import { nextWithStatus } from "../features/explain/marks";
import { stepNear } from "../features/navigate/hierarchy";
import { queryFor } from "../features/slice/query";
import { findStep, sliceName, sliceOf, Unsliceable } from "../features/slice/slice";
import { placeSpan } from "../features/spans";
import { argumentAsMarkdown } from "../features/view/argument-text";
import { conclusionNear, showsArgument, unfold, viewOf } from "../features/view/view";
import { Status } from "../proof/command";
import type { Replay } from "../replay/replay";
import { rangeOf } from "./convert";
import { refusal } from "./errors";
import type { OpenProof } from "./open-proof";
import { reporting } from "./progress";
import type { SliceRequest, SliceResult } from "./protocol";
import { Question } from "./question";
import { load } from "./saved-files";
import { serve } from "./serve";
import { fileNameOf } from "./uris";
import type { Workspace } from "./workspace";

function slice(replay: Replay, { uri, position, step, asQuery = false }: SliceRequest): SliceResult {
  const { proof, source } = replay;
  const command = step !== undefined ? findStep(replay, step) : position && stepNear(proof, source.offsetAt(position));
  if (!command) throw refusal(step === undefined ? "There is no step here." : `There is no step ${step}.`);
  const id = proof.terms.names.text(command.id);
  const name = sliceName(fileNameOf(uri), id, asQuery);
  try {
    if (!asQuery) return { step: id, name, ...sliceOf(proof, command) };
  } catch (error) {
    throw error instanceof Unsliceable ? refusal(error.message) : error;
  }
  const problem = queryFor(proof, command);
  if (problem === undefined) {
    throw refusal(`${id} or one of its premises cannot be read or is too large, so there is no query for it.`);
  }
  return { step: id, name, problem };
}

/** It is found once for each text. */
function* argumentAt(
  workspace: Workspace,
  replay: Replay,
  open: OpenProof,
  offset: number,
): Generator<undefined, ArgumentLine[] | undefined> {
  for (; !replay.isDone; yield) replay.work();
  const { revision } = open;
  const conclusion = conclusionNear(replay.proof, offset);
  if (!conclusion) return undefined;
  if (open.argument?.revision === revision && open.argument.conclusion === conclusion) return open.argument.lines;
  const lines = yield* reporting(workspace, undefined, argumentOf(replay, conclusion));
  open.argument = { revision, conclusion, lines };
  return lines;
}

export function serveCommands(workspace: Workspace): void {
  const { connection } = workspace;

  serve(connection, "alethe/next", ({ uri, position, status }, token) =>
    new Question(workspace, uri, token).whenRead(({ proof, source }) => {
      const command = nextWithStatus(
        proof,
        source.offsetAt(position),
        status === "invalid" ? Status.Invalid : Status.Unchecked,
      );
      return command ? rangeOf(source, placeSpan(proof, command, command.fault?.details.place)) : null;
    }),
  );

  serve(connection, "alethe/view", (request, token) =>
    new Question(workspace, request.uri, token).inSlices(
      function* (replay, open) {
        return viewOf(
          replay,
          request,
          showsArgument(request) ? yield* argumentAt(workspace, replay, open, request.offset) : undefined,
        );
      },
      () => (request.tab === "step" ? request.offset : Infinity),
    ),
  );

  serve(connection, "alethe/argument", ({ uri, offset }, token) =>
    new Question(workspace, uri, token).inSlices(function* (replay, open) {
      const argument = yield* argumentAt(workspace, replay, open, offset);
      return argument ? argumentAsMarkdown(replay.proof, argument) : null;
    }),
  );

  serve(connection, "alethe/unfold", ({ uri, handle, notation }, token) =>
    new Question(workspace, uri, token).at(
      () => 0,
      (replay) => unfold(replay, handle, notation),
    ),
  );

  serve(connection, "alethe/slice", async (request, token) => {
    const question = new Question(workspace, request.uri, token);
    const fromOpen = await question.whenRead((replay) => slice(replay, request));
    if (fromOpen) return fromOpen;
    const { replay } = await load(workspace, request.uri);
    const reading = function* (): Generator<undefined, SliceResult> {
      while (replay.readToward(Infinity)) yield;
      return slice(replay, request);
    };
    return question.run(reading());
  });
}
