// Finds the places inside a command, by reading that one command again.
import type { Command } from "../proof/command";
import type { Place } from "../proof/fault";
import { type Heading, Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { Scanner, Token } from "../syntax/scanner";
import type { Span } from "../syntax/source";
import { attributeOf, isList, type Node, readTree } from "../syntax/tree";
import { Word } from "../syntax/words";

/** The whole tree of a longer command would take thirty times its size in memory. */
const LONGEST_WHOLE = 1_000_000;

export function isHuge({ start, end }: Span): boolean {
  return end - start > LONGEST_WHOLE;
}

/** The list that is the command, or its first token if it is no list. A huge one has only its outline and what is wanted. */
export function treeOf(
  { source, terms }: Proof,
  command: Command,
  isWanted: (node: Node) => boolean = () => false,
): Node {
  const top = readTree(source, terms.names, command, isHuge(command) ? isWanted : undefined);
  return top.children.at(0) ?? top;
}

/** The command's id, or its start if it has none. It costs no more for a long command. */
export function idSpan({ source, terms }: Proof, command: Heading): Span {
  const scanner = new Scanner(source, terms.names).seek(source, command.start, command.end);
  const skipped = command.id === Word.none || command.kind > Kind.Anchor ? 0 : command.kind === Kind.Anchor ? 3 : 2;
  for (let token = 0; token <= skipped; token++) scanner.next();
  return { start: scanner.start, end: scanner.end };
}

function literalNodes(tree: Node, { kind }: Command): Node[] {
  return kind === Kind.Assume ? tree.children.slice(2, 3) : (tree.children.at(2)?.children.slice(1) ?? []);
}

const KEYWORDS = {
  rule: Word.ruleKey,
  premises: Word.premisesKey,
  arguments: Word.argsKey,
  discharge: Word.dischargeKey,
};

function nodeOf(tree: Node, command: Command, place: Place): Node | undefined {
  if ("literal" in place) return literalNodes(tree, command).at(place.literal);
  if ("premise" in place) return attributeOf(tree, Word.premisesKey)?.children.at(place.premise);
  if ("argument" in place) return attributeOf(tree, Word.argsKey)?.children.at(place.argument);
  if ("part" in place) {
    if (place.part === "id") return undefined;
    return place.part === "clause"
      ? tree.children.at(2)
      : (attributeOf(tree, KEYWORDS[place.part]) ?? attributeOf(tree, Word.ruleKey));
  }
  const start = command.start + place.offset;
  let node: Node | undefined = tree.parent ?? tree;
  while (node && (node.start !== start || !node.parent)) {
    node = node.children.find((child) => child.start <= start && start < child.end);
  }
  return node && place.child !== undefined && isList(node) ? (node.children.at(place.child) ?? node) : node;
}

export function placeSpan(proof: Proof, command: Command, place: Place | undefined): Span {
  if (!place || ("part" in place && place.part === "id")) return idSpan(proof, command);
  const at = "offset" in place ? command.start + place.offset : -1;
  const node = nodeOf(
    treeOf(proof, command, ({ start }) => start === at),
    command,
    place,
  );
  // A stray parenthesis is no node, and a list left open has no end worth marking.
  if (
    "offset" in place &&
    (!node || (isList(node) && command.fault?.code === "syntax") || node.token === Token.Unterminated)
  ) {
    const start = Math.min(command.start + place.offset, command.end - 1);
    return { start, end: start + 1 };
  }
  return node ? { start: node.start, end: node.end } : idSpan(proof, command);
}
