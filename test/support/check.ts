import assert from "node:assert/strict";
import { report } from "../../server/src/features/explain/report";
import { Replay } from "../../server/src/replay/replay";
import { Source } from "../../server/src/syntax/source";

/** Symbols for snippets to use. */
export const SIGNATURE = `(declare-sort U 0)
${Object.entries({
  Bool: "p q r s",
  U: "a b c d",
  Int: "i j k",
  Real: "x y z",
  "(Array Int Int)": "A B",
  "(_ BitVec 2)": "v w",
  String: "text word",
})
  .flatMap(([sort, names]) => names.split(" ").map((name) => `(declare-const ${name} ${sort})`))
  .join(" ")}
(declare-fun f (U) U) (declare-fun h (U) U) (declare-fun g (U U) U) (declare-fun P (U) Bool) (declare-fun R (U U) Bool)
(declare-fun Q (Int) Bool) (declare-fun F (Bool) U)
`;

/** A fault in the checker itself fails the test. `problem` is null for none. */
export function open(proof: string, problem: string | null = SIGNATURE, strict = false) {
  const onInternalError = (error: unknown) => assert.fail(error as Error);
  return new Replay(new Source(proof), problem === null ? undefined : new Source(problem), {
    strict,
    isEditable: true,
    onInternalError,
  });
}

export function replayed(proof: string, problem: string | null = SIGNATURE) {
  return open(proof, problem).finish();
}

export function check(proof: string, problem: string | null = SIGNATURE, strict = false) {
  return report(open(proof, problem, strict));
}

/** Each finding as "step code", leaving out holes and the missing empty clause, which snippets are full of. */
export function faults(proof: string, problem: string | null = SIGNATURE, strict = false) {
  return check(proof, problem, strict)
    .findings.filter(({ code }) => !["hole", "refuted-hole", "no-empty-clause"].includes(code))
    .map(({ step, code }) => `${step ?? "file"} ${code}`);
}

/** A snippet with `^` for the cursor. */
export function withCursor(marked: string, problem: string | null = SIGNATURE) {
  const replay = replayed(marked.replace("^", ""), problem);
  return { replay, proof: replay.proof, offset: marked.indexOf("^") };
}

export function stepCalled(replay: Replay, id: string) {
  const step = replay.proof.commands.findLast(
    (command) => command.statesClause && replay.proof.terms.names.text(command.id) === id,
  );
  assert.ok(step, `no step ${id}`);
  return step;
}

export function applied(text: string, changes: readonly { span: { start: number; end: number }; text: string }[]) {
  return [...changes]
    .sort((a, b) => b.span.start - a.span.start)
    .reduce((sofar, { span, text: inserted }) => sofar.slice(0, span.start) + inserted + sofar.slice(span.end), text);
}
