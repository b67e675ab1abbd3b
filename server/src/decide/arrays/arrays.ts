import { NONE } from "../../proof/command";
import { addTo } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { type Sort, SortKind } from "../../terms/sorts";
import type { Terms } from "../../terms/store";
import type { Term } from "../../terms/term";
import type { Encoder } from "../encoder";
import { keyOf, type Value } from "../models/value";
import { theoryOperatorOf } from "../strings/strings";

export function isConstantArray(terms: Terms, term: Term): boolean {
  return terms.op(term) === Op.Apply && theoryOperatorOf(terms, term) === "const";
}

/** The instances of the array axioms that a model may break. */
export function arrayLemmas(encoder: Encoder, valueOf: (term: Term) => Value): Term[] {
  return [...extensionalityLemmas(encoder), ...readLemmas(encoder, (term) => keyOf(valueOf(term)))];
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

/** Follows each read up and down through the writes that the model has at other indices. */
function readLemmas({ terms, applications, budget }: Encoder, keyIn: (term: Term) => string): Term[] {
  const select = (array: Term, index: Term): Term => terms.make(Op.Select, [array, index]);
  const neighbours = new Map<string, Term[]>();
  const reads = new Map<string, { array: Term; index: Term }>();
  const lemmas: Term[] = [];
  const meet = (array: Term, index: Term): void => {
    const key = `${keyIn(array)} ${keyIn(index)}`;
    if (!reads.has(key)) reads.set(key, { array, index });
  };
  for (const term of applications) {
    if (terms.op(term) === Op.Select) meet(terms.arg(term, 0), terms.arg(term, 1));
    const sort = indexSortOf(terms, term);
    if (sort === undefined) continue;
    if (terms.op(term) === Op.Store)
      for (const array of [term, terms.arg(term, 0)]) addTo(neighbours, keyIn(array), term);
    if (!isConstantArray(terms, term)) continue;
    addTo(neighbours, keyIn(term), term);
    lemmas.push(terms.equal(select(term, terms.internal("any", sort)), terms.arg(term, 1)));
  }
  for (const { array, index } of reads.values()) {
    for (const other of neighbours.get(keyIn(array)) ?? NONE) {
      budget.spend(10);
      const [inner, written] = terms.args(other);
      if (isConstantArray(terms, other)) lemmas.push(terms.equal(select(other, index), terms.arg(other, 1)));
      else if (keyIn(written) !== keyIn(index)) {
        lemmas.push(
          terms.make(Op.Or, [terms.equal(written, index), terms.equal(select(other, index), select(inner, index))]),
        );
        for (const next of [other, inner]) meet(next, index);
      }
    }
  }
  return lemmas;
}
