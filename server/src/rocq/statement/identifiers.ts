// No text of the input reaches the file but through here: as an identifier of its own, or as a harmless comment.

const KEYWORDS = `as at by cofix else end exists exists2 fix for forall fun if IF in let match mod rew return then using where with
  Axiom CoFixpoint Definition Eval Fixpoint Hypothesis Inline Parameter Prop SProp Set Theorem Type Variable
  lazymatch ltac ltac2 multimatch o`;

const LONGEST = 60;

export class Identifiers {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  /** @param reserved The identifiers that the file uses itself.
   * @param usedLater Those that a global name, declared at the top, must not hide. */
  constructor(
    reserved: Iterable<string>,
    private readonly usedLater: ReadonlySet<string> = new Set(),
  ) {
    this.taken = new Set([...KEYWORDS.split(/\s+/), ...reserved]);
  }

  /** A new identifier that is as like the name as Rocq allows. Isabelle ends its names in `$`. */
  fresh(name: string, isGlobal: boolean = false): string {
    const plain = name
      .slice(0, LONGEST)
      .replace(/[^\w']+/g, "_")
      .replace(/^[_']+|_+$/g, "");
    const base = /^[a-z]/i.test(plain) ? plain : `x${plain}`;
    let count = this.counts.get(base) ?? 0;
    const variant = (): string => (count === 0 ? base : count === 1 ? `${base}'` : `${base}'${count}`);
    while (this.taken.has(variant()) || (isGlobal && this.usedLater.has(variant()))) count++;
    this.counts.set(base, count);
    this.taken.add(variant());
    return variant();
  }
}

/** Quotes and stars could end a comment, or keep it from ending. */
export function comment(text: string): string {
  return `(* ${text.replace(/[^ -~]|["*]/g, "?")} *)`;
}
