// An array is a function.
import { BOOL } from "../../terms/sorts";
import type { Term } from "../../terms/term";
import { type Goal, lambda, type Method } from "../goal";
import { as } from "../statement/expressions";
import { applied, atom, type Phrase } from "../statement/phrases";
import { fromEq } from "./equality";

/** The array, index and value of a `store`. */
function storeOf(goal: Goal, store: Term): Phrase[] {
  const { terms } = goal;
  const sorts = [terms.sort(store), ...terms.sorts.parameters(terms.sort(store))];
  return terms.args(store).map((arg, at) => as(sorts[at], goal.term(arg)));
}

const readWritten: Method = (goal) => {
  const { terms, clause } = goal;
  return fromEq(goal, applied("read_written", storeOf(goal, terms.arg(terms.arg(clause[0], 0), 0))), clause[0]);
};

const readElsewhere: Method = (goal) => {
  const { terms, clause, premises } = goal;
  const [store, index] = terms.args(terms.arg(clause[0], 0));
  const [indexSort] = terms.sorts.parameters(terms.sort(store));
  const differ = lambda(
    ["_h"],
    applied(goal.proofOf(premises[0]), [fromEq(goal, atom("_h"), terms.arg(premises[0].clause[0], 0), indexSort)]),
  );
  return fromEq(
    goal,
    applied("read_elsewhere", [...storeOf(goal, store), as(indexSort, goal.term(index)), differ]),
    clause[0],
  );
};

const extensionality: Method = (goal) => {
  const { terms, premises, vocabulary } = goal;
  const arrays = terms.args(terms.arg(premises[0].clause[0], 0));
  const [index, element] = terms.sorts.parameters(terms.sort(arrays[0]));
  const [same, isEquality] =
    element === BOOL ? [atom("iff"), atom("(@eq_of_iff)")] : [atom("eq"), lambda(["_ _ _h"], atom("_h"))];
  return applied("arrays_differ", [
    vocabulary.inhabited(index),
    same,
    ...arrays.map((array) => goal.term(array)),
    isEquality,
    goal.proofOf(premises[0]),
  ]);
};

export const ARRAY_METHODS: Record<string, Method> = {
  arrays_idx: readWritten,
  arrays_row: readElsewhere,
  arrays_ext: extensionality,
};
