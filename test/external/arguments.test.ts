import assert from "node:assert/strict";
import type { ArgumentLine } from "../../server/src/features/argument/telling";
import { printShared } from "../../server/src/features/slice/sharing";
import { declaration, sortDeclarations } from "../../server/src/features/slice/signature";
import type { Proof } from "../../server/src/proof/proof";
import { Budget } from "../../server/src/terms/budget";
import { Op } from "../../server/src/terms/operators";
import { Has } from "../../server/src/terms/store";
import { substitute } from "../../server/src/terms/substitute";
import { freeSymbolsOfAll } from "../../server/src/terms/variables";
import { argument } from "../support/argument";
import { rounds } from "../support/random";
import { HAS_SUITES, suite } from "../support/shared";
import { askZ3 } from "../support/z3";

/** A script that is unsatisfiable if the line follows from those that it cites. A witness claims that there is one. */
function queryFor(proof: Proof, { kind, formula, cites, values }: ArgumentLine) {
  const { terms, problem } = proof;
  const claim =
    kind === "witness"
      ? terms.bind(
          Op.Exists,
          values.map(([, constant]) => constant),
          formula,
        )
      : formula;
  const stated = [...cites.map((cited) => cited.formula), terms.not(claim)].map(
    (term) => problem?.unfolding.of(term, 0) ?? term,
  );
  if (stated.some((term) => terms.has(term, Has.Foreign | Has.Lambda))) return undefined;
  const plain = new Map(
    [...freeSymbolsOfAll(terms, stated)].map((symbol) => [
      symbol,
      terms.symbol(terms.names.of(`s${symbol}`), terms.sort(symbol)),
    ]),
  );
  const formulas = stated.map((term) => substitute(terms, term, plain));
  return [
    ...sortDeclarations(proof, 0, formulas),
    ...[...plain.values()].map((symbol) => declaration(terms, symbol)),
    ...formulas.map(
      (term) =>
        `(assert ${printShared(terms, term, new Budget(Infinity)).replace(/[₀-₉]/g, (digit) => `_${digit.charCodeAt(0)}`)})`,
    ),
    "(check-sat)",
  ].join("\n");
}

(HAS_SUITES ? describe : describe.skip)("the arguments of real proofs", () => {
  for (const name of ["verit", "cvc5", "cvc5-holes", "cvc5-1.0"]) {
    it(`are short on ${name}, and z3 refutes no line`, () => {
      const cases = suite(name);
      const every = Math.ceil(cases.length / rounds("ARGUMENTS", 40));
      const queries: { about: string; script: string }[] = [];
      const lengths: number[] = [];
      for (const { id, proof, problem } of cases.filter((_, at) => at % every === 0)) {
        const { replay, lines } = argument(proof, problem);
        if (replay.proof.commands.some(({ fault }) => fault && fault.severity !== "warning")) continue;
        if (id.startsWith("isabelle-")) lengths.push(lines.length);
        const said = lines
          .filter(({ kind }) => kind !== "assumption" && kind !== "case" && kind !== "contradiction")
          .map(({ formula }) => formula);
        assert.equal(new Set(said).size, said.length, `${id} repeats a line`);
        assert.ok(
          lines.every(({ index, cites }) => cites.every((cited) => cited.index < index)),
          id,
        );
        for (const line of lines.filter(({ kind }) => kind !== "assumption").slice(-60)) {
          const script = queryFor(replay.proof, line);
          if (script !== undefined) queries.push({ about: `${id} ${line.label}`, script });
        }
      }
      const answers = askZ3(queries.map(({ script }) => script));
      const confirmed = answers.filter((answer) => answer === "unsat").length;
      const median = lengths.sort((a, b) => a - b)[lengths.length >> 1];
      console.log(
        `\n  ${name}: z3 confirms ${confirmed} of ${answers.length} lines; the median Isabelle argument has ${median}`,
      );
      assert.deepEqual(
        queries.filter((_, at) => answers[at] === "sat").map(({ about }) => about),
        [],
      );
      assert.ok(confirmed >= 0.95 * answers.length && median <= 10);
    });
  }
});
