// An S-expression splitter that shares nothing with the reader, so that it can be used to test it.

export interface Expression {
  text: string;
  start: number;
  /** Empty for an atom. */
  parts: Expression[];
}

/** A lone quote or bar is one that is never closed. */
export const TOKEN = /;[^\n\r]*|"[^"]*(?:""[^"]*)*"|\|[^|]*\||[^\s()";|]+|\S/g;

/** The commands up to `(exit)`, or up to the first text that is no list. */
export function commandsOf(script: string) {
  const commands: Expression[] = [];
  const open: Expression[] = [];
  for (const { 0: text, index: start } of script.matchAll(TOKEN)) {
    if (text.startsWith(";")) continue;
    if (text === "(") open.push({ text, start, parts: [] });
    else if (open.length === 0 || text === '"' || text === "|") return { commands, isWhole: false };
    else if (text !== ")") open[open.length - 1].parts.push({ text, start, parts: [] });
    else {
      const list = open.pop() as Expression;
      list.text = script.slice(list.start, start + 1);
      if (open.length === 0 && list.parts.length === 1 && list.parts[0].text === "exit") break;
      (open.at(-1)?.parts ?? commands).push(list);
    }
  }
  return { commands, isWhole: open.length === 0 };
}
