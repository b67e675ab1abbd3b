import { unique } from "../../syntax/arrays";
import { Op } from "../../terms/operators";
import { SortKind } from "../../terms/sorts";
import type { Term } from "../../terms/store";
import type { Encoder } from "../encoder";

/** Instances of the array axioms for the indices met so far. */
export function arrayLemmas({ terms, applications, equalities, budget }: Encoder): Term[] {
  const select = (array: Term, index: Term): Term => terms.make(Op.Select, [array, index]);
  const isArray = (term: Term): boolean => terms.sorts.kind(terms.sort(term)) === SortKind.Array;
  const indexSort = (array: Term): number => terms.sorts.parameters(terms.sort(array))[0];
  const lemmas: Term[] = [];
  equalities.forEach(({ term }, at) => {
    const [left, right] = terms.args(term);
    if (!isArray(left) || terms.sort(left) !== terms.sort(right)) return;
    const witness = terms.internal(`index${at}`, indexSort(left));
    lemmas.push(terms.make(Op.Or, [term, terms.not(terms.equal(select(left, witness), select(right, witness)))]));
  });
  const reads = applications.filter((term) => terms.op(term) === Op.Select);
  for (const store of applications.filter((term) => terms.op(term) === Op.Store && isArray(term))) {
    const [array, written] = terms.args(store);
    budget.spend(reads.length * 10);
    for (const index of unique(
      reads.filter((read) => terms.sort(terms.arg(read, 0)) === terms.sort(store)).map((read) => terms.arg(read, 1)),
    )) {
      lemmas.push(
        terms.make(Op.Or, [terms.equal(written, index), terms.equal(select(store, index), select(array, index))]),
      );
    }
  }
  return lemmas;
}
