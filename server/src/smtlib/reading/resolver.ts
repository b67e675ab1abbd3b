import { IntTable, unique } from "../../syntax/arrays";
import type { Name } from "../../syntax/names";
import { MINUS } from "../../syntax/scanner";
import { count, say } from "../../terms/message";
import { operatorCalled } from "../../terms/operator-names";
import { indexCount, Op } from "../../terms/operators";
import { ratio } from "../../terms/rational";
import { INT, Involves, SortKind, UNKNOWN } from "../../terms/sorts";
import { Has, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { areNumerals, indexedName } from "../indices";
import { attempted, brokenDependency, ReadError } from "../read-error";
import { type Declaration, Meaning, overloadsOf, type Scope } from "../scope";
import type { Use } from "../sorting/instances";
import { checkSorts, operation } from "../sorting/sort-check";
import { withinDepth, wrongSort } from "../sorting/sort-errors";
import { datatypeOperator } from "../theories/datatypes";
import { INDICES_AS_ARGUMENTS } from "../theories/ranks";
import { computedOperator, isTheoryOperator, listedOperator, standardTheoryOf, usualSort } from "../theories/theories";
import type { Tokens } from "../tokens";
import { type Identifier, plainIdentifier } from "./identifier";
import { Literals } from "./literals";
import { Locals } from "./locals";
import { chooseOverload } from "./overloads";

const ANCIENT_TESTER = "is-";

/** Gives each identifier its one meaning: a variable, then a declaration, then an operator of a theory. */
export class Resolver {
  readonly locals: Locals;
  readonly literals: Literals;
  private readonly terms: Terms;
  /** For a name, 1 if a theory has an operator so called, and -1 if none has. */
  private readonly theoryNames = new IntTable();

  constructor(
    private readonly tokens: Tokens,
    private readonly scope: Scope,
  ) {
    this.terms = scope.terms;
    this.locals = new Locals(scope.terms);
    this.literals = new Literals(tokens, scope);
  }

  operator(name: Name): Op {
    return operatorCalled(name);
  }

  /** The variable or latest declaration of the name; zero if there is none. */
  known(name: Name): Term {
    const variable = this.variable(name);
    if (variable !== 0) return variable;
    const declaration = this.scope.symbol(name);
    return declaration ? this.valueOf(declaration) : 0;
  }

  isFunction(name: Name): boolean {
    const variable = this.variable(name);
    // In a script, a variable hides an operator of its name whatever its sort.
    if (variable !== 0) return this.tokens.isExact || this.takesArguments(variable);
    for (let next = this.scope.symbol(name); next; next = next.particulars?.overloaded) {
      const { meaning, value } = next;
      if (meaning === Meaning.Broken || this.takesArguments(value) || this.terms.sort(value) === UNKNOWN) return true;
    }
    return false;
  }

  /** Whether the name is a function to be unfolded where it is applied. */
  isMacro(name: Name): boolean {
    return this.variable(name) === 0 && this.scope.symbol(name)?.meaning === Meaning.Defined;
  }

  /** The symbol just read, standing alone. */
  constant(name: Name): Term {
    const { tokens } = this;
    if (tokens.codes[tokens.start] === MINUS && this.isNegativeNumber(name)) return this.number(name);
    return this.settled(name, false) || this.apply(plainIdentifier(name, this.tokens.offset), []);
  }

  /** The number just read. */
  number(name: Name): Term {
    return this.tokens.isExact ? this.exactNumber(name) : this.literals.number(name);
  }

  /** `-1` and `1/2` are not SMT-LIB's, so in a script they must have no other reading. */
  private exactNumber(name: Name): Term {
    const { tokens } = this;
    const symbol = /^-.*|\/.*/.exec(tokens.names.text(name))?.[0];
    const readings = symbol === undefined ? [] : [symbol, symbol.slice(Math.max(symbol.indexOf("/"), 0))];
    const other = readings.find((text) => this.known(tokens.names.of(text)) !== 0);
    if (other === undefined) return this.literals.number(name);
    throw tokens.error(
      "unknown-operator",
      say`\`${tokens.text()}\` is a number to some solvers, and to others has the symbol \`|${other}|\`.`,
    );
  }

  /** The meaning of the symbol just read, where no arguments could change it; otherwise zero. */
  settled(name: Name, isApplied: boolean): Term {
    const plain = this.variable(name) || this.scope.sharedTerm(name);
    if (plain !== 0) return plain;
    const declaration = this.scope.symbol(name);
    if (!declaration) return this.undeclared(name, isApplied);
    if (declaration.meaning === Meaning.Shared && declaration.particulars === undefined) return declaration.value;
    const mayBeTheorys = isApplied && declaration.meaning === Meaning.Declared && this.isTheorys(name);
    return mayBeTheorys || this.needsChoice(declaration) ? 0 : this.valueOf(declaration);
  }

  /** The identifier applied to the arguments, or alone if there are none. */
  apply(identifier: Identifier, args: readonly Term[]): Term {
    const { terms } = this;
    const { sort, offset } = identifier;
    const term =
      identifier.indices.length > 0 ? this.applyIndexed(identifier, args) : this.applyPlain(identifier, args);
    withinDepth(terms.sorts, terms.sort(term), offset);
    if (sort === undefined || terms.sort(term) === sort || terms.has(term, Has.Guess)) return term;
    if (terms.sorts.involves(sort, Involves.Guess)) {
      throw new ReadError("unknown-operator", say`The sort ${terms.sorts.show(sort)} is not known here.`, offset);
    }
    throw wrongSort(terms, term, sort, say`The qualified term`, offset);
  }

  /** The symbol for an indexed or qualified identifier of which nothing is known; zero for any other. */
  unknownHead({ name, indices }: Identifier): Term {
    const { terms } = this;
    const text = terms.names.written(name);
    if (indexCount(this.operator(name)) > 0 || isTheoryOperator(text)) return 0;
    if (indices.length > 0) {
      return ["is", "update"].includes(text) ? 0 : terms.unknown(terms.names.of(indexedName(text, indices)));
    }
    return this.operator(name) === Op.None && this.known(name) === 0 ? terms.unknown(name) : 0;
  }

  /** In a script, some solvers split `-1x` after the number. In a proof it is the symbol, if there is one. */
  private isNegativeNumber(name: Name): boolean {
    const text = this.tokens.names.text(name);
    return /^-\d/.test(text) && (this.tokens.isExact || /^-[\d./]+$/.test(text) || this.known(name) === 0);
  }

  private variable(name: Name): Term {
    return this.locals.get(name) || this.scope.variable(name);
  }

  private isTheorys(name: Name): boolean {
    const { theoryNames } = this;
    if (theoryNames.get(name) === 0) theoryNames.set(name, isTheoryOperator(this.terms.names.text(name)) ? 1 : -1);
    return theoryNames.get(name) > 0;
  }

  private takesArguments(term: Term): boolean {
    return this.terms.sorts.kind(this.terms.sort(term)) === SortKind.Function;
  }

  private needsChoice({ meaning, value, particulars }: Declaration): boolean {
    const { terms } = this;
    if (meaning !== Meaning.Declared) return false;
    return particulars?.overloaded !== undefined || terms.sorts.involves(terms.sort(value), Involves.Parameter);
  }

  private valueOf(declaration: Declaration): Term {
    const { name, meaning, value, particulars } = declaration;
    if (meaning === Meaning.Broken) throw brokenDependency(this.terms.names.text(name), this.tokens.offset);
    return particulars?.constant === undefined ? value : this.namedByScript(declaration);
  }

  private namedByScript(declaration: Declaration): Term {
    const { scope } = this;
    const { name, value } = declaration;
    if (scope.captures(value)) {
      const message = say`The context binds a symbol of the term that the problem calls \`${this.terms.names.written(name)}\`, so that name has no reading here.`;
      throw new ReadError("unknown-operator", message, this.tokens.offset);
    }
    const isCaptured = this.locals.freeIn(value, (bound) => scope.symbol(bound) !== undefined) !== undefined;
    return isCaptured ? scope.shielded(declaration) : value;
  }

  /** Zero for the name of a theory's operator. */
  private undeclared(name: Name, isApplied: boolean): Term {
    const { tokens, scope } = this;
    const implicit = scope.implicit(name);
    const text = implicit === 0 ? tokens.names.text(name) : "";
    if (implicit !== 0 || isTheoryOperator(text) || (isApplied && this.testedConstructor(text))) return implicit;
    const guess = scope.undeclared(name, isApplied, tokens.offset);
    if (guess !== 0) return guess;
    throw this.operator(name) === Op.None
      ? tokens.error(
          "unknown-symbol",
          say`\`${tokens.text()}\` is not declared, by the problem or by an earlier command.`,
        )
      : tokens.error("wrong-arity", say`\`${tokens.text()}\` needs arguments: it cannot stand alone.`);
  }

  /** The constructor that a name such as `is-nil` tests for, as it is written. */
  private testedConstructor(text: string): string | undefined {
    if (!text.startsWith(ANCIENT_TESTER)) return undefined;
    const { names } = this.terms;
    const name = names.of(text.slice(ANCIENT_TESTER.length));
    return this.scope.symbol(name) && names.written(name);
  }

  private applyPlain(identifier: Identifier, args: readonly Term[]): Term {
    const { terms, scope } = this;
    const { name, offset } = identifier;
    const op = args.length > 0 ? this.operator(name) : Op.None;
    if (op !== Op.None && !this.isFunction(name)) return operation(terms, op, args, offset);
    const declaration = scope.symbol(name);
    const fixed = this.variable(name) || (declaration || identifier.sort !== undefined ? 0 : scope.implicit(name));
    if (fixed !== 0) return this.applied(fixed, args, offset);
    if (!declaration) return this.applyTheory(identifier, args);

    if (declaration.meaning !== Meaning.Declared) return this.applied(this.valueOf(declaration), args, offset);

    // A script may declare an operator's name again, for other sorts or where its logic lacks that operator.
    const symbols = unique(overloadsOf(declaration).map((overload) => this.valueOf(overload)));
    const chosen = chooseOverload(terms, symbols, this.useOf(identifier, args), offset);
    const builtIn = this.builtIn(identifier, args);
    if (chosen !== undefined && builtIn !== undefined && this.isReserved(identifier)) {
      const message = say`\`${terms.names.written(name)}\` could be the declared function here, or the theory's. Solvers disagree.`;
      throw new ReadError("unknown-operator", message, offset);
    }
    if (chosen !== undefined) return args.length === 0 ? chosen : terms.make(Op.Apply, [chosen, ...args]);
    if (builtIn !== undefined) return builtIn;
    // Where there is only one declaration, it can say which argument is wrong.
    if (!this.needsChoice(declaration)) return this.applied(symbols[0], args, offset);
    throw this.noSuchRank(identifier, args);
  }

  /** The application of a theory's operator of this name, if one suits the arguments. */
  private builtIn(identifier: Identifier, args: readonly Term[]): Term | undefined {
    const { terms } = this;
    const op = this.operator(identifier.name);
    if (op === Op.None && !this.isTheorys(identifier.name)) return undefined;
    const term = attempted(() =>
      op === Op.None ? this.applyTheory(identifier, args) : operation(terms, op, args, identifier.offset),
    );
    return term instanceof ReadError || terms.has(term, Has.Guess) ? undefined : term;
  }

  /** Whether a declaration does not plainly hide the theory's operator. To some solvers `(as const S)` is one word. */
  private isReserved({ name, sort }: Identifier): boolean {
    const { logic } = this.scope;
    const op = this.operator(name);
    const theory = standardTheoryOf(this.terms.names.text(name));
    return op === Op.None ? sort !== undefined || (theory !== undefined && logic.has(theory)) : logic.hasOperator(op);
  }

  private applyIndexed(identifier: Identifier, args: readonly Term[]): Term {
    const { terms } = this;
    const { name, indices, offset } = identifier;
    const text = terms.names.written(name);
    const op = this.operator(name);
    const amount = indexCount(op) || INDICES_AS_ARGUMENTS.get(text);
    if (amount && areNumerals(indices, amount)) {
      const all = [...indices.map((index) => terms.number(ratio(index), INT)), ...args];
      return op === Op.None ? this.applyTheory({ ...identifier, indices: [] }, all) : operation(terms, op, all, offset);
    }
    if (indexCount(op) > 0) {
      throw new ReadError(
        "wrong-arity",
        say`\`${text}\` takes ${count(indexCount(op), "numeral")} as its indices.`,
        offset,
      );
    }
    const head =
      this.literals.indexed(text, indices, offset) ??
      computedOperator(terms, text, indices, args) ??
      (indices.length === 1 && args.length > 0
        ? datatypeOperator(this.scope, text, indices[0], terms.sort(args[0]))
        : undefined);
    return this.applied(head ?? terms.unknown(terms.names.of(indexedName(text, indices))), args, offset);
  }

  private applyTheory(identifier: Identifier, args: readonly Term[]): Term {
    const { terms } = this;
    const { name, offset } = identifier;
    const text = terms.names.text(name);
    const tested = args.length > 0 ? this.testedConstructor(text) : undefined;
    const head =
      tested === undefined
        ? (listedOperator(terms, text, this.useOf(identifier, args)) ?? computedOperator(terms, text, [], args))
        : datatypeOperator(this.scope, "is", tested, terms.sort(args[0]));
    // Solvers change their own operators from version to version, and add ranks to the standard's.
    const isStandard = standardTheoryOf(text) !== undefined && args.length > 0;
    const usual = head === undefined && isStandard ? usualSort(terms, text, args.length) : UNKNOWN;
    if (terms.sorts.domain(usual).length === args.length && args.length > 0) {
      if (!terms.sorts.involves(usual, Involves.Parameter)) {
        this.applied(terms.symbol(name, usual, Op.Foreign), args, offset);
      }
      throw this.noSuchRank(identifier, args);
    }
    return this.applied(head ?? terms.unknown(name), args, offset);
  }

  private useOf({ sort }: Identifier, args: readonly Term[]): Use {
    return {
      args: args.map((arg) => this.terms.sort(arg)),
      result: sort,
      allowsPartial: this.scope.logic.isHigherOrder,
    };
  }

  private applied(head: Term, args: readonly Term[], offset: number): Term {
    if (args.length === 0) return head;
    const term = this.terms.make(Op.Apply, [head, ...args]);
    checkSorts(this.terms, term, offset, this.scope.logic.isHigherOrder);
    return term;
  }

  private noSuchRank({ name, sort, offset }: Identifier, args: readonly Term[]): ReadError {
    const { sorts, names } = this.terms;
    const given = args.map((arg) => this.terms.sort(arg));
    const takes = `takes ${given.length === 0 ? "no arguments" : `(${given.map((each) => sorts.show(each)).join(" ")})`}`;
    const gives = sort === undefined ? "" : ` and gives ${sorts.show(sort)}`;
    const isUnsure = given.some((each) => sorts.involves(each, Involves.Unconstrained));
    return new ReadError(
      isUnsure ? "unknown-operator" : "wrong-sort",
      say`No \`${names.written(name)}\` ${takes}${gives}.`,
      offset,
    );
  }
}
