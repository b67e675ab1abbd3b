// Finds the operator of a theory that a name stands for.
import { addTo } from "../../syntax/arrays";
import { verbatim } from "../../syntax/names";
import { Op } from "../../terms/operators";
import { type Sort, SortKind, type Sorts } from "../../terms/sorts";
import { StoreCache, type Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import { areNumerals, type Index, indexedName } from "../indices";
import type { Theory } from "../logic";
import { type Instance, instanceFor, type Use } from "../sorting/instances";
import { COMPUTED_RANKS } from "./computed-ranks";
import { EXTENSIONS, FLOATS, LEFT_ASSOCIATIVE, STRING_AND_SEQUENCE, STRINGS } from "./ranks";
import { isOfFamily, theorySort } from "./sorts";

interface Entry {
  /** The one name under which all its synonyms are stored. */
  name: string;
  rank: string;
  theory: Theory | undefined;
}

/** A rank of the table, in the sorts of one store. */
interface Rank {
  parameters: Sort[];
  /** Which parameter may be repeated; -1 if none may. */
  repeated: number;
  result: Sort;
}

const FAMILIES = new Map([
  ["Float", "FloatingPoint"],
  ["Field", "FiniteField"],
]);

/** Names that belong to a solver, although we do not know their meaning. cvc5's shared names are `@p_1` and so on. */
const SOLVERS_NAME = /^(str|re|seq|set|bag|rel|table|tuple|nullable|fp|ff|int|real|sep|dt|fmf)\./;
const SOLVERS_FUNCTION = /^(@(?!p_\d)|bv|(sep|pto|wand|witness)$)/;

let table: Map<string, Entry[]> | undefined;

/** In the order in which to try them. */
function entriesFor(name: string): readonly Entry[] {
  if (!table) {
    const own = new Map<string, Entry[]>();
    for (const [ranks, theory] of [
      [STRINGS, "strings"],
      [FLOATS, "floats"],
      [EXTENSIONS, undefined],
    ] as const) {
      for (const [rank, operators] of Object.entries(ranks)) {
        for (const synonyms of operators.split(" ").map((operator) => operator.split(","))) {
          for (const synonym of synonyms) addTo(own, synonym, { name: synonyms[0], rank, theory });
        }
      }
    }
    table = new Map(own);
    for (const pair of STRING_AND_SEQUENCE) {
      for (const names of [pair, [...pair].reverse()]) {
        table.set(
          names[0],
          names.flatMap((each) => own.get(each) ?? []),
        );
      }
    }
  }
  return table.get(name) ?? [];
}

const RANKS = new StoreCache(() => new Map<string, Rank>());

function rankOf(terms: Terms, text: string): Rank {
  const { sorts } = terms;
  const known = terms.cached(RANKS).get(text);
  if (known) return known;
  const tokens = text.match(/[()]|[^\s()]+/g) as string[];
  const next = (): Sort => {
    const isApplied = tokens[0] === "(" && tokens.shift();
    const name = tokens.shift() as string;
    const args: Sort[] = [];
    while (isApplied && tokens[0] !== ")") args.push(next());
    if (isApplied) tokens.shift();
    return theorySort(sorts, name, args, 0) ?? sorts.make(SortKind.Parameter, verbatim(name));
  };
  const parameters: Sort[] = [];
  let repeated = -1;
  while (tokens[0] !== "→") {
    if (tokens[0] === "…" && tokens.shift()) repeated = parameters.length - 1;
    else parameters.push(next());
  }
  tokens.shift();
  const rank = { parameters, repeated, result: next() };
  terms.cached(RANKS).set(text, rank);
  return rank;
}

/** The sort of the operator where it is given so many arguments. */
function sortFor(terms: Terms, { rank }: Entry, given: number): Sort {
  const { parameters, repeated, result } = rankOf(terms, rank);
  const extra = repeated < 0 ? 0 : Math.max(given - parameters.length, 0);
  return terms.sorts.function(
    parameters.flatMap((parameter, at) => new Array<Sort>(at === repeated ? 1 + extra : 1).fill(parameter)),
    result,
  );
}

function keepsToFamilies(sorts: Sorts, { assignment }: Instance): boolean {
  return [...assignment].every(([parameter, sort]) => {
    const family = FAMILIES.get(sorts.show(parameter));
    return !family || isOfFamily(sorts, sort, family);
  });
}

export function isTheoryOperator(name: string): boolean {
  return entriesFor(name).length > 0 || COMPUTED_RANKS.has(name);
}

export function mayBeSolvers(name: string, isApplied: boolean): boolean {
  return isTheoryOperator(name) || SOLVERS_NAME.test(name) || (isApplied && SOLVERS_FUNCTION.test(name));
}

/** The theory of the standard that has an operator of this name. */
export function standardTheoryOf(name: string): Theory | undefined {
  return entriesFor(name).at(0)?.theory;
}

/** The sort of the name's first operator, for saying what it takes. */
export function usualSort(terms: Terms, name: string, given: number): Sort {
  return sortFor(terms, entriesFor(name)[0], given);
}

/** The symbol of the table's first operator of this name that suits the use. No constructor can have its `verbatim` name. */
export function listedOperator(terms: Terms, name: string, use: Use): Term | undefined {
  const { sorts } = terms;
  for (const entry of entriesFor(name)) {
    const declared = sortFor(terms, entry, use.args.length);
    const instance = use.args.length === sorts.domain(declared).length && instanceFor(sorts, declared, use);
    if (!instance || !keepsToFamilies(sorts, instance)) continue;
    const symbol = terms.symbol(terms.names.of(verbatim(entry.name)), instance.sort, Op.Foreign);
    if (use.result !== undefined && !instanceFor(sorts, declared, { ...use, result: undefined })?.isDetermined) {
      terms.qualified.add(symbol);
    }
    return symbol;
  }
  return undefined;
}

export function computedOperator(
  terms: Terms,
  name: string,
  indices: readonly Index[],
  args: readonly Term[],
): Term | undefined {
  const { sorts } = terms;
  const [amount, compute] = COMPUTED_RANKS.get(name) ?? [];
  if (!compute || !areNumerals(indices, amount ?? (indices.length || 1))) return undefined;
  const given = args.map((arg) => terms.sort(arg));
  const rank = compute(sorts, { indices, given });
  if (rank?.length !== args.length + 1 || !given.every((sort, at) => sorts.mayFit(sort, rank[at]))) return undefined;
  const full = indices.length > 0 ? indexedName(name, indices) : verbatim(name);
  return terms.symbol(terms.names.of(full), sorts.function(rank.slice(0, -1), rank[args.length]), Op.Foreign);
}

/** An application of a left-associative operator with two operands at a time; undefined for any other term. */
export function foreignInPairs(terms: Terms, term: Term): Term | undefined {
  if (terms.op(term) !== Op.Apply || terms.op(terms.arg(term, 0)) !== Op.Foreign) return undefined;
  const [head, ...operands] = terms.args(term);
  const sort = terms.sort(term);
  if (!LEFT_ASSOCIATIVE.some((name) => verbatim(name) === terms.names.text(terms.name(head)))) return undefined;
  if (operands.some((operand) => terms.sort(operand) !== sort)) return undefined;
  const binary = terms.symbol(terms.name(head), terms.sorts.function([sort, sort], sort), Op.Foreign);
  return operands.reduce((left, right) => terms.make(Op.Apply, [binary, left, right]));
}
