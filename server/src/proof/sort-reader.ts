import { Limits } from "../syntax/limits";
import type { Name } from "../syntax/names";
import { Token } from "../syntax/scanner";
import { Word } from "../syntax/words";
import { BOOL, INT, REAL, REGLAN, type Sort, SortKind, STRING } from "../terms/sorts";
import { say } from "./fault";
import { type Environment, Undeclared } from "./names/environment";
import { checkWidth, wrongArity } from "./sort-check";
import { isTheorySort } from "./theories";
import type { Tokens } from "./tokens";

const BASIC = new Map([
  ["Bool", BOOL],
  ["Int", INT],
  ["Real", REAL],
  ["String", STRING],
  ["RegLan", REGLAN],
]);

export class SortReader {
  /** The parameters of the `define-sort` or datatype being read. */
  readonly parameters = new Map<Name, Sort>();

  constructor(
    private readonly tokens: Tokens,
    private readonly environment: Environment,
  ) {}

  read(depth: number = 0): Sort {
    const { tokens } = this;
    const token = tokens.next();
    const { offset } = tokens;
    if (token === Token.Symbol) return this.parameters.get(tokens.name) ?? this.apply(tokens.name, [], offset);
    if (token !== Token.Open) throw tokens.unexpected(token, "a sort");
    if (depth >= Limits.sortDepth) {
      throw tokens.fault("limit", say`Sorts may be nested ${String(Limits.sortDepth)} deep at most.`);
    }
    const name = tokens.symbol("a sort");
    if (name === Word.indexed) return this.readIndexed(offset);
    const args = [this.read(depth + 1)];
    while (!tokens.closes()) args.push(this.read(depth + 1));
    return this.apply(name, args, offset);
  }

  /** Stands for parameter `index` in the definition of a sort. */
  placeholder(index: number): Sort {
    return this.environment.terms.sorts.make(SortKind.Hole, "parameter", [], index);
  }

  private readIndexed(offset: number): Sort {
    const { tokens } = this;
    const { sorts, names } = this.environment.terms;
    const name = names.text(tokens.symbol("a sort"));
    const indices = [tokens.numeral()];
    while (!tokens.closes()) indices.push(tokens.numeral());
    if (name !== "BitVec") return sorts.make(SortKind.Foreign, `(_ ${name} ${indices.join(" ")})`);
    checkWidth(indices[0], offset);
    return sorts.bitVector(indices[0]);
  }

  private apply(name: Name, args: Sort[], offset: number): Sort {
    const { environment } = this;
    const { sorts, names } = environment.terms;
    const text = names.text(name);
    const demandArity = (arity: number): void => {
      if (args.length !== arity) throw wrongArity(say`The sort \`${text}\``, arity, arity, args.length, offset);
    };
    const definition = environment.sort(name);
    if (definition) {
      demandArity(definition.arity);
      if (args.length === 0) return definition.value;
      return sorts.mapped(sorts, definition.value, (part) =>
        sorts.kind(part) === SortKind.Hole ? args[sorts.width(part)] : undefined,
      );
    }
    const basic = BASIC.get(text);
    if (basic !== undefined || text === "Array") {
      demandArity(basic === undefined ? 2 : 0);
      return basic ?? sorts.array(args[0], args[1]);
    }
    if (text === "->" && args.length > 1) return sorts.function(args.slice(0, -1), args[args.length - 1]);
    if (environment.undeclared === Undeclared.Foreign) environment.foreignNames.add(name);
    if (isTheorySort(text) || environment.foreignNames.has(name)) return sorts.make(SortKind.Foreign, text, args);
    if (environment.undeclared === Undeclared.Infer) return sorts.make(SortKind.Declared, text, args);
    throw this.tokens.fault("unknown-sort", say`The problem declares no sort \`${text}\`.`, offset);
  }
}
