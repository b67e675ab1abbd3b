// The requests about a file as it is on disk, and the notice that their answer no longer holds.
import { idOf, Printer, ruleOf } from "../features/show";
import { checked } from "../replay/progress";
import { Replay } from "../replay/replay";
import type { Source } from "../syntax/source";
import type { Located } from "./convert";
import { refusal } from "./errors";
import { cannotRead } from "./files";
import { problemDiagnostics } from "./problem-diagnostics";
import { reporting } from "./progress";
import { type FileResult, LONGEST_DOCUMENT, type Outdated } from "./protocol";
import { diagnosticsFor } from "./publish";
import { Question } from "./question";
import { serve } from "./serve";
import { fileNameOf, keyOf } from "./uris";
import type { Workspace } from "./workspace";

export async function readOrRefuse({ files }: Workspace, uri: string): Promise<Source> {
  const source = await files.read(uri).catch((error: unknown) => Promise.reject(refusal(cannotRead(uri, error))));
  if (!source) throw refusal(`There is no file ${fileNameOf(uri)}.`);
  return source;
}

/** A proof that is not open in the client, with nothing read yet. */
export async function load(workspace: Workspace, uri: string): Promise<{ located: Located; replay: Replay }> {
  const source = await readOrRefuse(workspace, uri);
  const { problem, failure } = await workspace.files.firstOf(workspace.candidatesFor(uri));
  if (failure) throw refusal(failure);
  return {
    located: { uri, source, problem },
    replay: new Replay(source, problem?.source, { ...workspace.replayOptions, isEditable: false, onlyReports: true }),
  };
}

function* checking(
  workspace: Workspace,
  located: Located,
  replay: Replay,
  workDoneToken: string | undefined,
): Generator<undefined, FileResult> {
  const { proof, source } = replay;
  const { verdict, steps, findings } = yield* reporting(workspace, workDoneToken, checked(replay));
  const failed = findings.flatMap(({ command, fault, isOfFile }) =>
    command?.statesClause && !isOfFile && fault.severity === "invalid" ? [{ command, fault }] : [],
  );
  const failedSteps = failed.slice(0, workspace.settings.maxErrors).map(({ command, fault }) => ({
    id: idOf(proof, command),
    rule: ruleOf(proof, command),
    line: source.positionAt(command.start).line,
    message: new Printer(proof, command.start).message(fault.message, 60),
  }));
  return {
    verdict,
    steps,
    failedSteps,
    diagnostics: yield* diagnosticsFor(workspace, located, replay, findings),
    problem: located.problem && {
      uri: located.problem.uri,
      diagnostics: problemDiagnostics(workspace, located, proof),
    },
  };
}

/** The answers that our own client keeps showing. Each is reported once, when something that it rests on changes. */
class Answers {
  private readonly standing = new Map<string, Outdated & { basis: string }>();

  constructor(private readonly workspace: Workspace) {
    workspace.onSettings(() => {
      for (const [key, answer] of this.standing) if (answer.basis !== this.basisOf(answer)) this.outdate(key);
    });
  }

  async watch(subject: Outdated): Promise<void> {
    const { isAletheClient, watches } = this.workspace;
    if (!isAletheClient) return;
    const key = `${subject.answer} ${keyOf(subject.uri)}`;
    const answer = { ...subject, basis: this.basisOf(subject) };
    const earlier = this.standing.get(key);
    // Dropped first, so that a change from before this answer is not held against it.
    if (earlier) watches.delete(earlier);
    this.standing.set(key, answer);
    await watches.set(answer, this.filesOf(subject), (change) => change === "changed" && this.outdate(key));
  }

  private filesOf({ uri, answer }: Outdated): string[] {
    return answer === "alethe/checkFile" ? [uri, ...this.workspace.candidatesFor(uri)] : [uri];
  }

  private basisOf(subject: Outdated): string {
    return JSON.stringify([this.filesOf(subject), this.workspace.settings.strict]);
  }

  private outdate(key: string): void {
    const standing = this.standing.get(key);
    if (!standing) return;
    this.standing.delete(key);
    this.workspace.watches.delete(standing);
    void this.workspace.connection.sendNotification("alethe/outdated", { uri: standing.uri, answer: standing.answer });
  }
}

export function serveSavedFiles(workspace: Workspace): void {
  const { connection } = workspace;
  const answers = new Answers(workspace);

  serve(connection, "alethe/checkFile", async ({ uri, workDoneToken }, token) => {
    await answers.watch({ uri, answer: "alethe/checkFile" });
    const { located, replay } = await load(workspace, uri);
    return new Question(workspace, undefined, token).run(checking(workspace, located, replay, workDoneToken));
  });

  serve(connection, "alethe/text", async ({ uri }) => {
    await answers.watch({ uri, answer: "alethe/text" });
    const source = await readOrRefuse(workspace, uri);
    return source.length > LONGEST_DOCUMENT ? null : source.slice(0, source.length);
  });
}
