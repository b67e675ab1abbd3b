import type { Name, Names } from "./names";
import { Scanner, Token } from "./scanner";
import type { Source, Span } from "./source";
import { Word } from "./words";

/** A token or a list, with its place. Built for one command at a time, when a feature asks. */
export interface Node extends Span {
  token: Token;
  name: Name;
  isQuoted?: boolean;
  children: Node[];
  parent: Node | undefined;
}

const LEAF: Node[] = [];

/** A pruned tree keeps the lists that are this short, or this near the top. */
const SHORT_LIST = 200;
const OUTLINE_DEPTH = 3;

/**
 * Never fails: lists left open end with the span. Returns a list of everything in the span.
 * @param isWanted If given, a long, deep list loses its elements unless this holds of it or of something in it.
 */
export function readTree(source: Source, names: Names, { start, end }: Span, isWanted?: (node: Node) => boolean): Node {
  const scanner = new Scanner(source, names).seek(source, start, end);
  const top: Node = { token: Token.Open, name: 0, start, end, children: [], parent: undefined };
  let list = top;
  let depth = 0;
  let lastWanted = -1;
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    if (token === Token.Close) {
      if (!list.parent) continue;
      list.end = scanner.end;
      if (isWanted?.(list)) lastWanted = Math.max(lastWanted, list.start);
      const isLong = list.end - list.start > SHORT_LIST && depth > OUTLINE_DEPTH;
      if (isWanted && isLong && lastWanted < list.start && !declaresVariables(list)) list.children = LEAF;
      list = list.parent;
      depth--;
    } else if (token === Token.Open) {
      const inner: Node = { token, name: 0, start: scanner.start, end, children: [], parent: list };
      list.children.push(inner);
      list = inner;
      depth++;
    } else {
      list.children.push({
        token,
        name: scanner.name,
        isQuoted: scanner.isQuoted,
        start: scanner.start,
        end: scanner.end,
        children: LEAF,
        parent: list,
      });
      if (isWanted?.(list.children[list.children.length - 1])) lastWanted = scanner.start;
    }
  }
  return top;
}

/** Whether a list is a binder's variables, or one of them. */
function declaresVariables(list: Node): boolean {
  const isVariables = (node: Node | undefined): boolean => {
    const head = headOf(node?.parent) ?? Word.none;
    return head >= Word.let && head <= Word.lambda && node?.parent?.children[1] === node;
  };
  return isVariables(list) || isVariables(list.parent);
}

export function isList(node: Node): boolean {
  return node.token === Token.Open;
}

/** The first word of a list, unless it is quoted and so no keyword. */
export function headOf(node: Node | undefined): Name | undefined {
  const head = node?.children.at(0);
  return head?.isQuoted ? undefined : head?.name;
}

/** The node that follows `keyword` in a list. */
export function attributeOf(list: Node, keyword: Name): Node | undefined {
  const at = list.children.findIndex((child) => child.token === Token.Keyword && child.name === keyword);
  return at < 0 ? undefined : list.children.at(at + 1);
}

/** Every node under `root`, in the order of the text. */
export function* descendants(root: Node): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (let at = node.children.length - 1; at >= 0; at--) pending.push(node.children[at]);
  }
}
