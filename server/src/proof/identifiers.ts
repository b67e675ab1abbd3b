import type { Name } from "../syntax/names";
import { Token } from "../syntax/scanner";
import { Word } from "../syntax/words";
import { indexCount, Op } from "../terms/operators";
import { numerator } from "../terms/rational";
import { BOOL, INT, type Sort, SortKind, UNKNOWN } from "../terms/sorts";
import type { Term, Terms } from "../terms/store";
import type { Atoms } from "./atoms";
import { count, say } from "./fault";
import { checkWidth, wrongSort } from "./sort-check";
import type { SortReader } from "./sort-reader";
import { theorySymbolSort } from "./theories";
import type { Tokens } from "./tokens";

/** An operator and its first arguments: its indices, or the function that is applied. */
export interface Head {
  op: Op;
  args: Term[];
}

export function testerOf(terms: Terms, constructor: string): Term {
  return terms.symbol(terms.names.of(`(_ is ${constructor})`), terms.sorts.function([UNKNOWN], BOOL), Op.Foreign);
}

/** Reads `(_ name index …)` and `(as name sort)`, from just after the keyword. */
export class IdentifierReader {
  constructor(
    private readonly tokens: Tokens,
    private readonly terms: Terms,
    private readonly atoms: Atoms,
    private readonly sorts: SortReader,
  ) {}

  readHead(keyword: Name, offset: number): Head {
    return keyword === Word.as ? { op: Op.Apply, args: [this.readQualified(true, offset)] } : this.readIndexed(offset);
  }

  readConstant(keyword: Name, offset: number): Term {
    if (keyword === Word.as) return this.readQualified(false, offset);
    const { op, args } = this.readIndexed(offset);
    if (op !== Op.Apply || args.length > 1) {
      throw this.tokens.fault("wrong-arity", say`This operator needs an argument.`, offset);
    }
    return args[0];
  }

  private readIndexed(offset: number): Head {
    const { tokens, terms, atoms } = this;
    const name = tokens.symbol("an indexed symbol");
    const text = terms.names.text(name);
    const indices: string[] = [];
    do indices.push(terms.names.text(tokens.id("an index")));
    while (!tokens.closes());
    const areNumerals = indices.every((index) => /^\d{1,15}$/.test(index));
    const op = atoms.operator(name);
    if (indexCount(op) > 0) {
      if (indices.length !== indexCount(op) || !areNumerals) {
        throw tokens.fault(
          "wrong-arity",
          say`\`${text}\` takes ${count(indexCount(op), "small numeral")} as its indices.`,
          offset,
        );
      }
      return { op, args: indices.map((index) => terms.number(Number(index), INT)) };
    }
    const applied = (term: Term): Head => ({ op: Op.Apply, args: [term] });
    if (/^bv\d+$/.test(text) && areNumerals) {
      checkWidth(Number(indices[0]), offset);
      return applied(
        terms.bitVector(numerator(terms.value(atoms.literal(terms.names.of(text.slice(2))))), Number(indices[0])),
      );
    }
    if (text === "is") return applied(testerOf(terms, indices[0]));
    if (text === "char" && /^#x[0-2]?[\da-fA-F]{1,4}$/.test(indices[0])) {
      return applied(terms.string(String.fromCodePoint(parseInt(indices[0].slice(2), 16))));
    }
    const sort = theorySymbolSort(terms.sorts, text, true) ?? UNKNOWN;
    if (areNumerals && terms.sorts.kind(sort) === SortKind.Variadic) {
      // cvc5 also prints these with their indices as arguments, and both forms must be one term.
      return {
        op: Op.Apply,
        args: [terms.symbol(name, sort, Op.Foreign), ...indices.map((index) => terms.number(Number(index), INT))],
      };
    }
    return applied(terms.symbol(terms.names.of(`(_ ${text} ${indices.join(" ")})`), sort, Op.Foreign));
  }

  private readQualified(isApplied: boolean, offset: number): Term {
    const { tokens, terms } = this;
    const token = tokens.next();
    if (token !== Token.Symbol) throw tokens.unexpected(token, "a symbol");
    const { name } = tokens;
    const known = this.atoms.known(name);
    const sort = this.sorts.read();
    tokens.close();
    if (known !== 0 && terms.op(known) !== Op.Foreign) {
      if (isApplied || terms.sorts.fits(terms.sort(known), sort)) return known;
      throw wrongSort(terms, known, `of sort ${terms.sorts.show(sort)}`, say`The qualified symbol`, offset);
    }
    const full: Sort = isApplied ? terms.sorts.make(SortKind.Variadic, "->*", [UNKNOWN, sort]) : sort;
    if (known !== 0 && terms.sort(known) === full) return known;
    return terms.symbol(
      terms.names.of(`(as ${terms.names.written(name)} ${terms.sorts.show(sort, Infinity)})`),
      full,
      Op.Foreign,
    );
  }
}
