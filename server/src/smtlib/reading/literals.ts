import { IntTable } from "../../syntax/arrays";
import { type Name, verbatim } from "../../syntax/names";
import { say } from "../../terms/message";
import { Op } from "../../terms/operators";
import { parseRational } from "../../terms/rational";
import { INT, REAL, STRING } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import { areNumerals, checkDigits, type Index } from "../indices";
import type { Scope } from "../scope";
import { checkWidth } from "../sorting/sort-check";
import { indexedSort } from "../theories/sorts";
import { codePointsOf, stringText } from "../theories/strings";
import type { Tokens } from "../tokens";

/** Gives the term for each number, bit-vector and string. */
export class Literals {
  /** Whether a literal was read as some string, of which nothing is known. */
  hasOpaqueStrings = false;
  /** A table for each sort that numerals may have. */
  private readonly whereInteger: IntTable;
  private readonly whereReal: IntTable;
  private readonly strings = new IntTable();

  constructor(
    private readonly tokens: Tokens,
    private readonly scope: Scope,
  ) {
    this.whereInteger = new IntTable(tokens.names.room);
    this.whereReal = new IntTable(tokens.names.room);
  }

  number(name: Name): Term {
    const known = this.scope.logic.numeralSort === INT ? this.whereInteger : this.whereReal;
    let term = known.get(name);
    if (term === 0) known.set(name, (term = this.parse(this.tokens.names.text(name))));
    return term;
  }

  string(name: Name): Term {
    const { terms } = this.scope;
    const { strings } = this;
    if (strings.get(name) !== 0) return strings.get(name);
    const written = terms.names.text(name);
    this.tokens.refuseUndecoded();
    const codePoints = codePointsOf(written);
    this.hasOpaqueStrings ||= !codePoints;
    const opaque = (): Term => terms.symbol(terms.names.of(verbatim(`"${written}"`)), STRING, Op.Foreign);
    strings.set(name, codePoints ? terms.string(stringText(codePoints)) : opaque());
    return strings.get(name);
  }

  /** `(_ bv5 8)` or `(_ char #x41)`; undefined for any other indexed symbol. */
  indexed(name: string, indices: readonly Index[], offset: number): Term | undefined {
    const { terms } = this.scope;
    if (/^bv\d+$/.test(name) && areNumerals(indices, 1)) {
      checkDigits(name, offset);
      checkWidth(Number(indices[0]), offset);
      return terms.bitVector(BigInt(name.slice(2)), Number(indices[0]));
    }
    const digits = name === "char" ? /^#x([0-2]?[\da-fA-F]{1,4})$/.exec(indices.join(" ")) : null;
    return digits ? terms.string(stringText([parseInt(digits[1], 16)])) : undefined;
  }

  private parse(text: string): Term {
    const { tokens } = this;
    const { terms, logic } = this.scope;
    checkDigits(text, tokens.offset);
    if (/^#(b[01]+|x[\da-fA-F]+)$/.test(text)) {
      const width = (text.length - 2) * (text[1] === "x" ? 4 : 1);
      checkWidth(width, tokens.offset);
      return terms.bitVector(BigInt(`0${text.slice(1)}`), width);
    }
    const order = /^#f\d+m(\d+)$/.exec(text)?.[1];
    if (order) {
      const field = indexedSort(terms.sorts, "FiniteField", [BigInt(order)], tokens.offset);
      return terms.symbol(terms.names.of(verbatim(text)), field, Op.Foreign);
    }
    const value = parseRational(text);
    if (value === undefined) {
      throw tokens.error("syntax", say`\`${tokens.text()}\` is not a number, and a symbol cannot start this way.`);
    }
    return terms.number(value, /[./]/.test(text) ? REAL : logic.numeralSort);
  }
}
