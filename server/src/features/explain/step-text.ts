import type { Command } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import type { Name } from "../../syntax/names";
import { attributeOf, type Node } from "../../syntax/tree";
import { Word } from "../../syntax/words";
import { Budget, withinBudget } from "../../terms/budget";
import { leafText, type Piece, piecesOf, printWith } from "../../terms/print";
import type { Term } from "../../terms/store";
import type { TextChange } from "../navigate/rename";
import { Printer } from "../show";
import { treeOf } from "../spans";

const PRINTED_TERMS = 20_000;

/** Changes to the parts of one well-formed step, which leave the rest of its text alone. */
export class StepText {
  private readonly tree: Node;

  constructor(
    private readonly proof: Proof,
    private readonly command: Command,
  ) {
    this.tree = treeOf(proof, command);
  }

  get hasArguments(): boolean {
    return attributeOf(this.tree, Word.argsKey) !== undefined;
  }

  setRule(name: string): TextChange[] {
    return [{ span: attributeOf(this.tree, Word.ruleKey) as Node, text: name }];
  }

  setPremises(ids: string[]): TextChange[] {
    return this.setList(
      Word.premisesKey,
      ids.length > 0 ? ids : undefined,
      (attributeOf(this.tree, Word.ruleKey) as Node).end,
    );
  }

  /** Arguments that name terms stay, since later commands may use the names. */
  setArguments(args: string[] | undefined): TextChange[] {
    return this.namesIn(attributeOf(this.tree, Word.argsKey)).size > 0
      ? []
      : this.setList(Word.argsKey, args, this.tree.end - 1);
  }

  /** Changes only the values that differ, and keeps `(:= x t)` around them. Undefined if a name would be lost. */
  setArgumentValues(values: readonly Term[]): TextChange[] | undefined {
    const { args, extras } = this.command;
    const list = attributeOf(this.tree, Word.argsKey);
    // The arguments come after the clause, so they may use its names.
    const texts = values.map((value) => this.print([value], new Map(), this.command.start));
    if (!texts.every((text) => text !== undefined)) return undefined;
    if (!list || args.length !== values.length) return this.setArguments(texts);
    const changes = list.children
      .map((node, at) => ({
        span: extras?.argumentNames?.[at] ? (node.children.at(-1) as Node) : node,
        text: texts[at],
      }))
      .filter((_, at) => values[at] !== args[at]);
    return changes.some(({ span }) => this.namesIn(span).size > 0) ? undefined : changes;
  }

  /** Undefined if the clause is too large to write, or would lose a name that a later command uses. */
  setClause(clause: readonly Term[]): TextChange[] | undefined {
    const { commands, uses } = this.proof;
    const node = this.tree.children[2];
    const unplaced = this.namesIn(node);
    const text = this.print(clause, unplaced);
    const isUsedLater = (name: Name): boolean =>
      commands.some((later) => later.index > this.command.index && uses.includes(later.uses, name));
    return text === undefined || [...unplaced.values()].some(isUsedLater)
      ? undefined
      : [{ span: node, text: `(cl${text && " "}${text})` }];
  }

  insertBefore(commands: string[]): TextChange {
    const { source } = this.proof;
    const { start } = this.command;
    const { line } = source.positionAt(start);
    const indent = source.slice(Math.max(source.lineSpan(line).start, start - 200), start);
    const lineEnd = source.breakBefore(line);
    return {
      span: { start, end: start },
      text: commands.map((text) => text + (indent.trim() === "" ? lineEnd + indent : " ")).join(""),
    };
  }

  /** Uses the names in force at `position`. Each term in `unplaced` is given its name, and taken out. */
  print(
    literals: readonly Term[],
    unplaced: Map<Term, Name> = new Map(),
    position: number = this.command.start - 1,
  ): string | undefined {
    const { terms } = this.proof;
    const { nameOf } = new Printer(this.proof, position);
    const placed = new Map<Term, string>();
    const budget = new Budget(PRINTED_TERMS);
    const spell = (term: Term): Piece[] => {
      budget.spend(1);
      const name = unplaced.get(term);
      const known = name === undefined ? (placed.get(term) ?? nameOf(term)) : undefined;
      const pieces =
        terms.arity(term) === 0 ? [leafText(terms, term)] : known === undefined ? piecesOf(terms, term) : [known];
      if (name === undefined) return pieces;
      unplaced.delete(term);
      placed.set(term, terms.names.written(name));
      return ["(! ", ...pieces, ` :named ${placed.get(term)})`];
    };
    return withinBudget(() => literals.map((literal) => printWith(literal, spell)).join(" "));
  }

  private namesIn(node: Node | undefined): Map<Term, Name> {
    const { start, extras } = this.command;
    const inside = (extras?.definitions ?? []).filter(
      ({ offset }) => node && node.start <= start + offset && start + offset < node.end,
    );
    // A second name for one term gets a key that no term has, so it is never placed.
    return new Map(
      inside.map(({ value, name }, at) => [
        inside.findIndex((other) => other.value === value) === at ? value : -at,
        name,
      ]),
    );
  }

  private setList(keyword: Name, items: string[] | undefined, where: number): TextChange[] {
    const { children } = this.tree;
    const list = attributeOf(this.tree, keyword);
    if (!items) {
      return list ? [{ span: { start: children[children.indexOf(list) - 2].end, end: list.end }, text: "" }] : [];
    }
    const text = `(${items.join(" ")})`;
    return [
      list
        ? { span: list, text }
        : { span: { start: where, end: where }, text: ` ${this.proof.terms.names.text(keyword)} ${text}` },
    ];
  }
}
