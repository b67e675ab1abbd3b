// Lines as the text of a proof.
import { type Command, NONE } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import { RULES } from "../rules/table";
import { Meaning } from "../smtlib/scope";
import { type Name, quoted } from "../syntax/names";
import { Token } from "../syntax/scanner";
import { SourceWriter } from "../syntax/source-writer";
import { attributeOf, headOf, isList, type Node, readTree } from "../syntax/tree";
import { Word } from "../syntax/words";
import { Op } from "../terms/operators";
import { type Piece, sortedVariable, symbolName } from "../terms/print";
import { type Naming, NamingPrinter } from "../terms/sharing";
import { UNCONSTRAINED } from "../terms/sorts";
import type { Terms } from "../terms/store";
import type { Term } from "../terms/term";
import { Line, type Scope } from "./derivation";
import { LineIds } from "./ids";
import type { Item } from "./ordering";

export class LinePrinter {
  private readonly printer: NamingPrinter;
  private readonly ids: LineIds;
  private readonly loose = new Map<Line, Piece[]>();

  /** @param items All that will be printed, for finding what repeats. */
  constructor(
    private readonly proof: Proof,
    items: readonly Item[],
    naming: Naming,
  ) {
    this.ids = new LineIds(proof, quoted);
    this.printer = new NamingPrinter(proof.terms, naming);
    for (const item of items) this.expect(item);
  }

  print(item: Item): string {
    const out = new SourceWriter(256);
    this.write(item, out);
    return out.source().text();
  }

  write(item: Item, out: SourceWriter): void {
    if (!(item instanceof Line)) return out.write(this.anchor(item.opens, item.closer));
    const { printer } = this;
    if (item.kind === Kind.Assume) return out.write(`(assume ${this.ids.of(item)} ${printer.print(item.clause[0])})`);
    out.write("(step ");
    out.write(this.ids.of(item));
    out.write(item.clause.length > 0 ? " (cl " : " (cl");
    this.writeTerms(item.clause, out);
    out.write(") :rule ");
    out.write(item.left && !RULES.has(item.ruleName) ? quoted(item.ruleName) : item.ruleName);
    this.writeCitation(" :premises (", item.premises, out);
    if (item.left) {
      for (const piece of this.loose.get(item) as Piece[]) out.write(printer.print(piece));
    } else if (item.args.length > 0) {
      out.write(" :args (");
      this.writeTerms(item.args, out);
      out.write(")");
    }
    this.writeCitation(" :discharge (", item.inner?.scope.assumptions ?? NONE, out);
    out.write(")");
  }

  private writeTerms(terms: readonly Term[], out: SourceWriter): void {
    for (let at = 0; at < terms.length; at++) {
      const text = this.printer.print(terms[at]);
      if (at > 0) out.writeWord(text);
      else out.write(text);
    }
  }

  private writeCitation(opening: string, lines: readonly Line[], out: SourceWriter): void {
    if (lines.length === 0) return;
    out.write(opening);
    out.write(this.ids.of(lines[0]));
    for (let at = 1; at < lines.length; at++) out.writeWord(this.ids.of(lines[at]));
    out.write(")");
  }

  private expect(item: Item): void {
    const { printer } = this;
    if (!(item instanceof Line)) return printer.expect(item.opens.frame.bindings.map(({ value }) => value));
    printer.expect(item.clause);
    printer.expect(item.args);
    if (!item.left) return;
    const pieces = argumentsAsWritten(this.proof, item.origin);
    this.loose.set(item, pieces);
    printer.expect(pieces.filter((piece) => typeof piece !== "string"));
  }

  private anchor({ frame, terms }: Scope, closer: Line): string {
    const fixed = new Set<Term>();
    const entries = frame.bindings.map(({ variable, value }) => {
      // With no problem, use may not have told the sort.
      const declared =
        terms.sort(variable) === UNCONSTRAINED ? symbolName(terms, variable) : sortedVariable(terms, variable);
      return variable === value && fixed.size < fixed.add(variable).size
        ? declared
        : `(:= ${declared} ${this.printer.print(value)})`;
    });
    return `(anchor :step ${this.ids.of(closer)}${entries.length > 0 ? ` :args (${entries.join(" ")})` : ""})`;
  }
}

/** Other checkers cannot apply a shared name, so a function gets none. */
export function mayBeNamed(terms: Terms, term: Term): boolean {
  return terms.sorts.domain(terms.sort(term)).length === 0;
}

/** The `:args` of a command, with terms in place of the proof's own names. They may be anything, so the rest stays text. */
function argumentsAsWritten(proof: Proof, command: Command): Piece[] {
  const { source, terms, environment } = proof;
  const list = attributeOf(readTree(source, terms.names, command).children[0], Word.argsKey);
  const meaningOf = (node: Node | undefined): Term | undefined => {
    const definition =
      node?.token === Token.Symbol
        ? environment.symbols.at(node.name, command.start, proof.queryOf(command.frame))
        : undefined;
    return definition?.owner && (definition.meaning === Meaning.Shared || definition.meaning === Meaning.Defined)
      ? definition.value
      : undefined;
  };
  const pieces: Piece[] = [];
  const pending: (Node | string)[] = list && command.kind === Kind.Step ? [list, " :args "] : [];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (typeof node === "string") pieces.push(node);
    else if (!isList(node)) pieces.push(meaningOf(node) ?? source.slice(node.start, node.end));
    else if (headOf(node) === Word.annotate && node.children.length > 1) pending.push(node.children[1]);
    else {
      pending.push(")");
      node.children.toReversed().forEach((child, at) => (at > 0 ? pending.push(" ", child) : pending.push(child)));
      pending.push("(");
    }
  }
  return pieces;
}

/** Whether a name is that of some symbol, and so cannot stand for a shared term. */
export function takenNames({ terms, problem }: Proof): (name: string) => boolean {
  const symbols = new Set<Name>();
  for (let term = 1; term < terms.count; term++) {
    if (terms.op(term) === Op.Symbol || terms.op(term) === Op.Foreign) symbols.add(terms.name(term));
  }
  return (text) => {
    const name = terms.names.of(text);
    return symbols.has(name) || (problem?.signature.symbols.hasEver(name) ?? false);
  };
}

/** Gives a fresh name to each repeated term that may have one. */
export function namingRepeats(terms: Terms, fresh: () => string): Naming {
  return { give: (term, isRepeated) => (isRepeated && mayBeNamed(terms, term) ? fresh() : undefined) };
}
