// The array rules, for the indices met so far.
import { readsToFollow } from "../../decide/arrays/arrays";
import { differenceBody } from "../../proof/names/difference-index";
import { Op } from "../../terms/operators";
import { SortKind } from "../../terms/sorts";
import { variantOf } from "../../terms/substitute";
import type { Term } from "../../terms/term";
import { freeSymbols } from "../../terms/variables";
import { type Line, type Scope, suppose } from "../derivation";
import type { Model } from "./model";

export function arrayLines(model: Model): Line[] {
  const { scope, applications } = model;
  const { terms } = scope;
  const isArray = (term: Term): boolean => terms.sorts.kind(terms.sort(term)) === SortKind.Array;
  const different = model.equalities.filter((equality) => isArray(terms.arg(equality, 0)) && !model.isTrue(equality));
  const reads = readsToFollow(terms, applications, (term) => model.valueOf(term), scope.draft.budget);
  return [
    ...different.map((equality) => extensionality(scope, equality)),
    ...reads
      .filter(({ array }) => terms.op(array) === Op.Store)
      .map(({ array, index }) => readOverWrite(scope, array, index)),
  ];
}

function readOverWrite(scope: Scope, store: Term, index: Term): Line {
  const { terms } = scope;
  const [array, written] = terms.args(store);
  const unchanged = terms.equal(terms.make(Op.Select, [store, index]), terms.make(Op.Select, [array, index]));
  return scope.lemma(`row ${unchanged}`, (home) =>
    suppose(home, [terms.not(terms.equal(written, index))], (inner, given) =>
      inner.step("arrays_row", [unchanged], given),
    ),
  );
}

function extensionality(scope: Scope, equality: Term): Line {
  const { terms } = scope;
  const arrays = terms.args(equality);
  const differAt = (index: Term): Term =>
    terms.not(
      terms.make(
        Op.Equal,
        arrays.map((array) => terms.make(Op.Select, [array, index])),
      ),
    );
  return scope.lemma(`extensionality ${equality}`, (home) => {
    const taken = new Set([...freeSymbols(terms, equality)].map((symbol) => terms.name(symbol)));
    const plain = terms.symbol(terms.names.of("x"), terms.sorts.parameters(terms.sort(arrays[0]))[0]);
    const x = taken.has(terms.name(plain)) ? variantOf(terms, plain, (other) => taken.has(terms.name(other))) : plain;
    const index = terms.bind(Op.Choice, [x], differenceBody(terms, arrays, x));
    return suppose(home, [terms.not(equality)], (inner, given) => inner.step("arrays_ext", [differAt(index)], given));
  });
}
