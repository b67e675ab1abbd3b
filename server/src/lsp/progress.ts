import { WorkDoneProgress } from "vscode-languageserver";
import type { Progress } from "../replay/progress";
import type { Workspace } from "./workspace";

/** Long work as a task for the scheduler, which reports each percent of it. */
export function* reporting<Result>(
  { connection }: Workspace,
  workDoneToken: string | undefined,
  work: Progress<Result>,
): Generator<undefined, Result> {
  for (let percentage = 0; ; yield) {
    const next = work.next();
    if (next.done) return next.value;
    if (workDoneToken === undefined || next.value * 100 < percentage + 1) continue;
    percentage = Math.floor(next.value * 100);
    void connection.sendProgress(WorkDoneProgress.type, workDoneToken, { kind: "report", percentage });
  }
}
