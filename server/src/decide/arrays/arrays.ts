import { NONE } from "../../proof/command";
import { addTo } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import { Op } from "../../terms/operators";
import { type Sort, SortKind } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import type { Encoder } from "../encoder";
import { keyOf, type Value } from "../models/value";
import { theoryOperatorOf } from "../strings/strings";

export interface Read {
  array: Term;
  index: Term;
}

export function isConstantArray(terms: Terms, term: Term): boolean {
  return (
    terms.op(term) === Op.Apply && theoryOperatorOf(terms, term) === "const" && indexSortOf(terms, term) !== undefined
  );
}

/** The instances of the array axioms that a model may break. */
export function arrayLemmas(encoder: Encoder, valueOf: (term: Term) => Value): Term[] {
  const { terms, applications, budget } = encoder;
  const constants = applications.filter((term) => isConstantArray(terms, term));
  const reads = [
    ...constants.map((array) => ({ array, index: terms.internal("any", indexSortOf(terms, array) as Sort) })),
    ...readsToFollow(terms, applications, valueOf, budget),
  ];
  return [...extensionalityLemmas(encoder), ...reads.map((read) => readLemma(terms, read))];
}

function readLemma(terms: Terms, { array, index }: Read): Term {
  const read = (source: Term): Term => terms.make(Op.Select, [source, index]);
  if (isConstantArray(terms, array)) return terms.equal(read(array), terms.arg(array, 1));
  return terms.make(Op.Or, [
    terms.equal(terms.arg(array, 1), index),
    terms.equal(read(array), read(terms.arg(array, 0))),
  ]);
}

function indexSortOf(terms: Terms, array: Term): Sort | undefined {
  return terms.sorts.kind(terms.sort(array)) === SortKind.Array
    ? terms.sorts.parameters(terms.sort(array))[0]
    : undefined;
}

function extensionalityLemmas({ terms, equalities, gates }: Encoder): Term[] {
  return equalities.flatMap(({ term, literal, sides }, at) => {
    const sort = indexSortOf(terms, sides[0]);
    if (sort === undefined || terms.sort(sides[0]) !== terms.sort(sides[1]) || gates.sat.isTrue(literal)) return [];
    const reads = sides.map((array) => terms.make(Op.Select, [array, terms.internal(`index${at}`, sort)]));
    return terms.make(Op.Or, [term, terms.not(terms.make(Op.Equal, reads))]);
  });
}

/** Follows each read up and down through the writes that the model has at other indices, as far as constant arrays. */
export function readsToFollow(
  terms: Terms,
  applications: readonly Term[],
  valueOf: (term: Term) => Value,
  budget: Budget,
): Read[] {
  const keyIn = (term: Term): string => keyOf(valueOf(term));
  const neighbours = new Map<string, Term[]>();
  const reads = new Map<string, Read>();
  const followed: Read[] = [];
  const meet = (array: Term, index: Term): void => {
    const key = `${keyIn(array)} ${keyIn(index)}`;
    if (!reads.has(key)) reads.set(key, { array, index });
  };
  for (const term of applications) {
    if (terms.op(term) === Op.Select) meet(terms.arg(term, 0), terms.arg(term, 1));
    if (indexSortOf(terms, term) === undefined) continue;
    if (terms.op(term) === Op.Store) addTo(neighbours, keyIn(terms.arg(term, 0)), term);
    if (terms.op(term) === Op.Store || isConstantArray(terms, term)) addTo(neighbours, keyIn(term), term);
  }
  for (const { array, index } of reads.values()) {
    for (const other of neighbours.get(keyIn(array)) ?? NONE) {
      budget.spend(10);
      const isWrite = terms.op(other) === Op.Store;
      if (isWrite && keyIn(terms.arg(other, 1)) === keyIn(index)) continue;
      followed.push({ array: other, index });
      if (isWrite) for (const next of [other, terms.arg(other, 0)]) meet(next, index);
    }
  }
  return followed;
}
