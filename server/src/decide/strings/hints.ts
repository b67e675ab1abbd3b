// The name that a solver gives an inference says which lemmas to try first. It is never a reason.

export type StringHint = "definitions" | "memberships";

/** Lengths and concatenations come first anyway, so their names need no row. */
const HINTS: readonly (readonly [RegExp, StringHint])[] = [
  [/^(re[_-]|str-in-re)/i, "memberships"],
  [/^string_(eager_)?reduction$/i, "definitions"],
];

/** For the first argument of a hole, such as `RE_INTER`, or the name of a rule, such as `re_inter`. */
export function hintOf(name: string): StringHint | undefined {
  return HINTS.find(([pattern]) => pattern.test(name))?.[1];
}
