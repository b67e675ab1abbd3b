import { Limits } from "../../syntax/limits";
import type { Name } from "../../syntax/names";
import { Token } from "../../syntax/scanner";
import { Word } from "../../syntax/words";
import { say } from "../../terms/message";
import type { Sort } from "../../terms/sorts";
import { readIndices } from "../indices";
import { brokenDependency } from "../read-error";
import { Meaning, type Scope } from "../scope";
import { indexedSort, theorySort } from "../theories/sorts";
import type { Tokens } from "../tokens";
import { placeholder, withArguments } from "./instances";
import { tooDeep, withinDepth, wrongArity } from "./sort-errors";

export class SortReader {
  /** The parameters of the `define-sort` or datatype being read. */
  readonly parameters = new Map<Name, Sort>();

  constructor(
    private readonly tokens: Tokens,
    private readonly scope: Scope,
  ) {}

  read(depth: number = 0): Sort {
    const { tokens } = this;
    const token = tokens.next();
    const { offset } = tokens;
    if (token === Token.Symbol) return this.parameters.get(tokens.name) ?? this.apply(tokens.name, [], offset);
    if (token !== Token.Open) throw tokens.unexpected(token, "a sort");
    if (depth >= Limits.sortDepth) throw tooDeep(offset);
    const name = tokens.symbol("a sort");
    if (name === Word.indexed && !tokens.isQuoted) return this.readIndexed(offset);
    const args = [this.read(depth + 1)];
    while (!tokens.closes()) args.push(this.read(depth + 1));
    if (this.parameters.has(name)) throw wrongArity(say`A parameter of a sort`, 0, 0, args.length, offset);
    return withinDepth(this.scope.terms.sorts, this.apply(name, args, offset), offset);
  }

  /** Reads `(T …)`, whose names then stand for placeholders until `parameters` is cleared. Returns how many there are. */
  readParameters(): number {
    const { tokens, parameters } = this;
    tokens.open("a list of parameters");
    while (!tokens.closes()) {
      const name = tokens.newSymbol("a parameter");
      if (parameters.has(name)) throw tokens.error("syntax", say`Two parameters are called \`${tokens.text()}\`.`);
      parameters.set(name, placeholder(this.scope.terms.sorts, parameters.size));
    }
    return parameters.size;
  }

  private readIndexed(offset: number): Sort {
    const { tokens } = this;
    const { sorts, names } = this.scope.terms;
    const name = names.written(tokens.symbol("a sort"));
    return indexedSort(sorts, name, readIndices(tokens), offset);
  }

  private apply(name: Name, args: Sort[], offset: number): Sort {
    const { scope } = this;
    const { sorts, names } = scope.terms;
    const declaration = scope.sort(name);
    if (!declaration) {
      return theorySort(sorts, names.text(name), args, offset) ?? scope.undeclaredSort(name, args, offset);
    }
    const { meaning, arity, value } = declaration;
    if (meaning !== Meaning.Sort) throw brokenDependency(names.text(name), offset);
    if (args.length !== arity) {
      throw wrongArity(say`The sort \`${names.text(name)}\``, arity, arity, args.length, offset);
    }
    return arity === 0 ? value : withArguments(sorts, value, args);
  }
}
