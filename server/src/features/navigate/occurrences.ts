// What each word of a command refers to. Hover, navigation, rename, colours and slices all start here.
import type { Binding, Command } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Definition } from "../../proof/names/definitions";
import type { Proof } from "../../proof/proof";
import { addTo } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { Token } from "../../syntax/scanner";
import { attributeOf, headOf, isList, type Node } from "../../syntax/tree";
import { Word } from "../../syntax/words";
import { treeOf } from "../spans";

export type Referent =
  | { is: "step"; step: Command }
  /** The id in an anchor. */
  | { is: "anchor" }
  | { is: "rule" }
  | { is: "name"; definition: Definition }
  /** A variable of a binder in the same command. `declaration` is its `(x Sort)` or `(x value)`. */
  | { is: "variable"; declaration: Node }
  | { is: "context"; binding: Binding };

export type Occurrence = Referent & { node: Node; command: Command; declares: boolean };

/** Leaving or entering the scope of some variables. */
interface ScopeChange {
  declarations: Node[];
  enters: boolean;
}

function isBinderList(node: Node): boolean {
  const head = headOf(node);
  return (
    head !== undefined &&
    (head === Word.let || (head >= Word.forall && head <= Word.lambda)) &&
    node.children.length > 2 &&
    isList(node.children[1])
  );
}

/** In the order of the text, except that a `let`'s values come before its variables. */
export function* occurrencesIn(
  proof: Proof,
  command: Command,
  tree: Node = treeOf(proof, command),
): Generator<Occurrence> {
  const { children } = tree;
  const plain = new Set<Node | undefined>([children.at(0)]);
  const cited =
    command.kind === Kind.Step ? [Word.premisesKey, Word.dischargeKey].map((key) => attributeOf(tree, key)) : [];
  const id =
    command.kind === Kind.Anchor ? attributeOf(tree, Word.stepKey) : command.statesClause ? children.at(1) : undefined;
  const rule = command.kind === Kind.Step ? attributeOf(tree, Word.ruleKey) : undefined;
  const bound = new Map<Name, Node[]>();
  const pending: (Node | ScopeChange)[] = children.filter((child) => !plain.has(child)).reverse();
  const enter = (list: Node, body: Node[], valuesFirst: boolean): void => {
    const declarations = list.children.filter((declaration) => declaration.children.at(0)?.token === Token.Symbol);
    const rests = declarations.flatMap((declaration) => declaration.children.slice(1)).reverse();
    pending.push({ declarations, enters: false }, ...body.reverse());
    for (const entry of valuesFirst
      ? [{ declarations, enters: true }, ...rests]
      : [...rests, { declarations, enters: true }]) {
      pending.push(entry);
    }
  };
  if (headOf(tree) === Word.defineFun && children.length > 3 && isList(children[2])) {
    pending.length = 0;
    enter(children[2], children.slice(3, 8), false);
    pending.push(children[1]);
  }
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if ("enters" in entry) {
      for (const declaration of entry.declarations) {
        const [node] = declaration.children;
        if (!entry.enters) bound.get(node.name)?.pop();
        else addTo(bound, node.name, declaration);
        if (entry.enters) yield { is: "variable", declaration, node, command, declares: true };
      }
    } else if (isList(entry)) {
      if (isBinderList(entry)) enter(entry.children[1], entry.children.slice(2, 8), headOf(entry) === Word.let);
      else for (let at = entry.children.length - 1; at >= 0; at--) pending.push(entry.children[at]);
    } else if (entry === id) {
      yield command.kind === Kind.Anchor
        ? { is: "anchor", node: id, command, declares: false }
        : { is: "step", step: command, node: id, command, declares: true };
    } else if (entry === rule) {
      yield { is: "rule", node: rule, command, declares: false };
    } else if (entry.parent && cited.includes(entry.parent)) {
      const step =
        entry.parent === cited[0]
          ? proof.steps.before(entry.name, command.start)
          : proof.steps.discharged(proof.terms.names, entry.name, command);
      if (step) yield { is: "step", step, node: entry, command, declares: false };
    } else if (entry.token === Token.Symbol) {
      const declaration = bound.get(entry.name)?.at(-1);
      const occurrence = declaration
        ? ({ is: "variable", declaration, node: entry, command, declares: false } as const)
        : outerOccurrence(proof, command, entry);
      if (occurrence) yield occurrence;
    }
  }
}

/** Whether the word is the variable of `x`, `(x S)`, `(:= x t)` or `(:= (x S) t)` in an anchor. */
function declaresInAnchor(node: Node): boolean {
  const path: Node[] = [];
  for (let outer = node; outer.parent?.parent?.parent?.parent && path.length < 3; outer = outer.parent) {
    path.push(outer);
  }
  const isFirst = (inner: Node): boolean => inner.parent?.children[0] === inner;
  const isAssigned = (inner: Node): boolean =>
    headOf(inner.parent) === Word.assignKey && inner.parent?.children[1] === inner;
  return (
    path.length === 0 ||
    (path.length === 1 ? isFirst(node) || isAssigned(node) : path.length === 2 && isFirst(node) && isAssigned(path[1]))
  );
}

function outerOccurrence(proof: Proof, command: Command, node: Node): Occurrence | undefined {
  const { environment } = proof;
  const binding = (command.opens ?? command.frame).named(node.name);
  if (binding) {
    return {
      is: "context",
      binding,
      node,
      command,
      declares: binding.frame === command.opens && declaresInAnchor(node),
    };
  }
  const query = proof.queryOf(command.frame);
  let definition = environment.symbols.at(node.name, command.start, query);
  while (definition?.owner === command && command.start + definition.offset > node.start) {
    definition = definition.earlier ?? environment.symbols.at(node.name, -1, query);
  }
  definition ??= environment.sorts.at(node.name, command.start, query);
  if (!definition || definition.offset < 0) return undefined;
  return {
    is: "name",
    definition,
    node,
    command,
    declares: definition.owner === command && command.start + definition.offset === node.start,
  };
}

/** A cursor just after a word is on that word. */
export function occurrenceAt(proof: Proof, offset: number): Occurrence | undefined {
  const command = proof.commandAt(offset);
  if (!command) return undefined;
  const isAtCursor = ({ start, end }: Node): boolean => start <= offset && offset <= end;
  for (const occurrence of occurrencesIn(proof, command, treeOf(proof, command, isAtCursor))) {
    if (isAtCursor(occurrence.node)) return occurrence;
  }
  return undefined;
}
