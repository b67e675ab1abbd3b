// Printing for people: cut to a budget, and laid out over lines.
import { leafText, type Piece, piecesOf } from "./print";
import type { Term, Terms } from "./store";

export interface Layout {
  /** About how many characters to print. */
  budget: number;
  /** Lines break past this column. */
  width?: number;
  /** What to print for a part that is cut. */
  nameOf?: (term: Term) => string | undefined;
  /** Parts that stay behind their name even when there is room. */
  staysFolded?: (term: Term) => boolean;
}

interface Box {
  term: Term;
  depth: number;
  parts: (string | Box)[];
  length: number;
}

const DEEPEST = 60;

export function layOut(terms: Terms, roots: readonly Term[], layout: Layout): string[] {
  const { width = Infinity } = layout;
  return unfold(terms, roots, layout).map((box) => render(box, 0, width));
}

/** Opens terms breadth first, so that a cut takes the deepest parts and leaves the outline. */
function unfold(terms: Terms, roots: readonly Term[], { budget, nameOf, staysFolded }: Layout): Box[] {
  const boxOf = (term: Term, depth: number): Box => {
    const text = terms.arity(term) === 0 ? shortened(leafText(terms, term), budget) : (nameOf?.(term) ?? "…");
    return { term, depth, parts: [text], length: text.length };
  };
  const boxes = roots.map((root) => boxOf(root, 0));
  const queue = [...boxes];
  let left = budget;
  for (const box of queue) {
    if (terms.arity(box.term) === 0 || box.depth > DEEPEST || (box.depth > 0 && staysFolded?.(box.term))) continue;
    if (box.depth > 0 && terms.arity(box.term) * 2 > left) continue;
    const pieces = firstPieces(piecesOf(terms, box.term), Math.max(left / 3, 12));
    const parts = pieces.map((piece) => (typeof piece === "string" ? piece : boxOf(piece, box.depth + 1)));
    const cost = lengthOf(parts) - box.length;
    if (cost > left && box.depth > 0) continue;
    left -= cost;
    box.parts = parts;
    for (const part of parts) if (typeof part !== "string") queue.push(part);
  }
  for (const box of queue.reverse()) box.length = lengthOf(box.parts);
  return boxes;
}

function firstPieces(pieces: Piece[], most: number): Piece[] {
  return pieces.length <= most ? pieces : [...pieces.slice(0, most), " …)"];
}

function lengthOf(parts: (string | Box)[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most)}…`;
}

function render(box: Box, column: number, width: number): string {
  const breaks = column + box.length > width && column < width - 20;
  // A lone operand, as of `not`, stays on its operator's line.
  const hugs = box.parts.length === 4 && box.parts[0].length < 6;
  const indent = hugs ? column + box.parts[0].length + 1 : column + 2;
  const separator = breaks && !hugs ? `\n${" ".repeat(indent)}` : " ";
  return box.parts
    .map((part) =>
      part === " " ? separator : typeof part === "string" ? part : render(part, indent, breaks ? width : Infinity),
    )
    .join("");
}
