import type { Name, Names } from "./names";
import { Scanner, Token } from "./scanner";
import type { Source, Span } from "./source";

/** A token or a list, with its place. Built for one command at a time, when a feature asks. */
export interface Node extends Span {
  token: Token;
  name: Name;
  isQuoted?: boolean;
  children: Node[];
  parent: Node | undefined;
}

const LEAF: Node[] = [];

/** Never fails: lists left open end with the span. Returns a list of everything in the span. */
export function readTree(source: Source, names: Names, { start, end }: Span): Node {
  const scanner = new Scanner(source, names).seek(source, start, end);
  const top: Node = { token: Token.Open, name: 0, start, end, children: [], parent: undefined };
  let list = top;
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    if (token === Token.Close) {
      if (!list.parent) continue;
      list.end = scanner.end;
      list = list.parent;
    } else if (token === Token.Open) {
      const inner: Node = { token, name: 0, start: scanner.start, end, children: [], parent: list };
      list.children.push(inner);
      list = inner;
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
    }
  }
  return top;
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
