// Puts a contradiction in a script, and edits one or the other.
import type { Random } from "../random";
import { CONTEXTS } from "./contexts";
import { Editor } from "./scene";
import { SORTS } from "./sorts";
import { SPELLINGS } from "./spellings";
import { partsOf, plainly, STAGINGS } from "./stagings";

const CLASHES = { ...SPELLINGS, ...SORTS, ...CONTEXTS };

/** Each names what is edited. */
export const KINDS = [...Object.keys(CLASHES), ...Object.keys(STAGINGS)];

export function nearMiss(random: Random, kind: string) {
  const [clashSeed, stagingSeed] = [random.below(2 ** 31), random.below(2 ** 31)];
  const clashKind = kind in CLASHES ? kind : random.pick(Object.keys(CLASHES));
  const play = (isEdited: boolean) => {
    const clash = CLASHES[clashKind](new Editor(clashSeed, isEdited && kind in CLASHES));
    const editor = new Editor(stagingSeed, isEdited);
    const parts = partsOf(editor, clash);
    return { ...(kind in STAGINGS ? STAGINGS[kind](editor, parts) : plainly(parts)), needsCvc5: clash.needsCvc5 };
  };
  return { kind, neighbour: play(false), edited: play(true) };
}
