// Pieces of Rocq text that know when they need parentheses, and which arithmetic their notations mean.

export const enum Level {
  Atom,
  Application,
  Infix,
  Binder,
}

export interface Phrase {
  text: string;
  level: Level;
  /** The scope that its numerals and operators need around them. The file opens that of `Z`. */
  scope?: "Z" | "R";
}

/** Text, or a phrase and the loosest level that may stand there without parentheses. */
export type Part = string | readonly [Phrase, Level];

export function atom(text: string): Phrase {
  return { text, level: Level.Atom };
}

export function written(
  { text, level, scope }: Phrase,
  loosest: Level = Level.Binder,
  around: "Z" | "R" = "Z",
): string {
  return scope && scope !== around ? `(${text})%${scope}` : level > loosest ? `(${text})` : text;
}

export function phrase(level: Level, parts: readonly Part[], own?: "Z" | "R"): Phrase {
  let text = "";
  for (const part of parts) text += typeof part === "string" ? part : written(part[0], part[1], own);
  return {
    text,
    level,
    scope: own ?? (parts.some((part) => typeof part !== "string" && part[0].scope === "Z") ? "Z" : undefined),
  };
}

export function applied(head: Phrase | string, args: readonly Phrase[]): Phrase {
  const first = typeof head === "string" ? atom(head) : head;
  return args.length === 0
    ? first
    : phrase(Level.Application, [
        [first, Level.Application],
        ...args.flatMap((arg): Part[] => [" ", [arg, Level.Atom]]),
      ]);
}

/** An operator between each two operands. One that is itself infix gets parentheses, so no precedence matters. */
export function infix(operator: string, operands: readonly Phrase[], scope?: "Z" | "R"): Phrase {
  const parts = operands.flatMap((operand, at): Part[] => [
    at === 0 ? "" : ` ${operator} `,
    [operand, Level.Application],
  ]);
  return operands.length === 1 ? operands[0] : phrase(Level.Infix, parts, scope);
}
