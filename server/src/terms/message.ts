import type { Term } from "./term";

/** Text and terms. It becomes one string only when shown. */
export type Message = readonly (string | Term)[];

/** Builds a message. Every number in it is a term: pass counts as strings. */
export function say(texts: TemplateStringsArray, ...parts: (string | Term | Message)[]): Message {
  // Rules build some messages before they know that the step fails, and `flatMap` is slow.
  const message: (string | Term)[] = [];
  for (let at = 0; at < texts.length; at++) {
    const part = at < parts.length ? parts[at] : "";
    message.push(texts[at]);
    if (typeof part === "object") for (const piece of part) message.push(piece);
    else message.push(part);
  }
  return message;
}

export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}
