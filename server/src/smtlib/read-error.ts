import { type Message, say } from "../terms/message";

export type ReadCode =
  | "syntax"
  | "unexpected-end"
  | "unknown-symbol"
  | "unknown-sort"
  | "wrong-arity"
  | "wrong-sort"
  | "limit"
  | "broken-dependency"
  | "unknown-operator";

/** Why some text could not be read. It is thrown, but is not an `Error`, as it needs no stack. */
export class ReadError {
  /** @param child Which element of the list at `offset` is meant. */
  constructor(
    readonly code: ReadCode,
    readonly message: Message,
    readonly offset?: number,
    readonly child?: number,
  ) {}

  /** The text may well be right: it is our knowledge that ends here. */
  get isUnsure(): boolean {
    return this.code === "broken-dependency" || this.code === "unknown-operator";
  }
}

/** The result of `read`, or the error that it throws. */
export function attempted<T>(read: () => T): T | ReadError {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof ReadError) return thrown;
    throw thrown;
  }
}

export function brokenDependency(name: string, offset: number): ReadError {
  return new ReadError("broken-dependency", say`\`${name}\` comes from a command that could not be read.`, offset);
}
