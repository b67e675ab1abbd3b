import type { Command } from "../proof/command";
import type { Span } from "../syntax/source";

/** The part of a file that one verdict is about: all of it, or one entry. */
export interface Stretch extends Span {
  commands: readonly Command[];
}
