import { unchecked } from "../proof/fault";
import { differenceBody, wasRenamed } from "../proof/names/difference-index";
import { alike } from "../terms/compare";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import { SortKind } from "../terms/sorts";
import type { Term } from "../terms/store";
import { subterms } from "../terms/traverse";
import { occursFree } from "../terms/variables";
import { Schema } from "./pattern";
import type { Check, Rules } from "./rule";
import { axiom, inference } from "./schematic";
import { FIRST } from "./step";

const READ_OVER_WRITE = new Schema("(= (select (store a i v) j) (select a j)) (not (= i j))");
const DIFFERENT = new Schema("(not (= a b))");

const readOverWrite: Check = (step) => {
  const given = step.onlyPremise();
  READ_OVER_WRITE.demand(step, step.unit(), FIRST);
  step.expect(
    READ_OVER_WRITE.fill(step, READ_OVER_WRITE.patterns[1]),
    given,
    say`The premise must say that the two indices differ.`,
    { premise: 0 },
  );
};

const extensionality: Check = (step) => {
  const { terms } = step;
  DIFFERENT.demand(step, step.onlyPremise(), { premise: 0 });
  const arrays = [DIFFERENT.valueOf("a"), DIFFERENT.valueOf("b")];
  const sort = terms.sort(arrays[0]);
  if (terms.sorts.kind(sort) !== SortKind.Array) {
    throw step.wrongForm("two arrays that differ", step.onlyPremise(), { premise: 0 });
  }
  const differAt = (index: Term): Term =>
    terms.not(
      terms.make(
        Op.Equal,
        arrays.map((array) => terms.make(Op.Select, [array, index])),
      ),
    );
  const conclusionWith = (x: Term): Term => differAt(terms.bind(Op.Choice, [x], differenceBody(terms, arrays, x)));
  const written = subterms(terms, step.clause, (term) => terms.op(term) !== Op.Choice).filter(
    (term) => terms.op(term) === Op.Choice,
  );
  const variables = written.map((choice) => terms.arg(choice, 0));
  const captures = (x: Term): boolean => arrays.some((array) => occursFree(terms, x, array));
  const capturing = variables.find((x) => captures(x) && step.same(conclusionWith(x), step.unit()));
  if (capturing !== undefined) {
    throw unchecked(
      "undecided",
      say`The \`choice\` binds ${capturing}, which is also free in the arrays. The solver meant two symbols but printed one name, so the step as written is not the rule.`,
    );
  }
  if (variables.some((x) => wasRenamed(terms, x))) step.departures.push("capturedConstant");
  const fresh = terms.symbol(terms.names.of("k"), terms.sorts.parameters(sort)[0]);
  step.concludes([conclusionWith(captures(fresh) ? terms.internal("k", terms.sort(fresh)) : fresh)]);
};

export const ARRAYS: Rules = {
  arrays_idx: axiom("(= (select (store a i v) i) v)"),
  arrays_row: {
    says: "From `(not (= i j))` follows `(= (select (store a i v) j) (select a j))`.",
    check: readOverWrite,
  },
  arrays_row_contra: inference("(not (= (select (store a i v) j) (select a j)))", "(= i j)"),
  arrays_ext: {
    says: "Two arrays that differ do so at the index `(choice ((x I)) (or (= a b) (not (= (select a x) (select b x)))))`.",
    how: "Where the `choice` would capture a constant of the arrays, its variable is read as another symbol, with a warning.",
    latitude: alike,
    check: extensionality,
  },
};
