import { argumentOf, conclusionsOf } from "../../server/src/features/argument/argument";
import { argumentAsText } from "../../server/src/features/view/argument-text";
import { finished } from "../../server/src/replay/progress";
import { replayed, SIGNATURE } from "./check";

export function argument(text: string, problem: string | null = SIGNATURE, hasDetails = false) {
  const replay = replayed(text, problem);
  const lines = finished(argumentOf(replay, conclusionsOf(replay.proof)[0]));
  const rows = argumentAsText(replay.proof, lines, { levels: Infinity, hasDetails }).map((row) =>
    row.replace(/(\S) {2,}/g, "$1  "),
  );
  return { replay, lines, rows };
}
