import type { Term } from "./term";

/** Text and terms. It becomes one string only when shown. */
export type Message = readonly (string | Term)[];

/** Builds a message. Every number in it is a term: pass counts as strings. */
export function say(texts: TemplateStringsArray, ...parts: (string | Term | Message)[]): Message {
  return texts.flatMap((text, at) => [text, parts[at] ?? ""].flat());
}

export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}
