/** One entry of an Isabelle `.certs` file. Its name is one hexadecimal digit, repeated. */
export function entry(digit: string, output: string[], errors: string[] = []) {
  return [`${digit.repeat(40)} ${output.length} ${errors.length}`, ...output, ...errors, ""].join("\n");
}

function refuting(formula: string) {
  return [
    "unsat",
    `(assume a0 (! ${formula} :named @p_1))`,
    "(assume a1 (not @p_1))",
    "(step t (cl) :rule resolution :premises (a0 a1))",
  ];
}

/** Two right proofs that use one name at two sorts, a wrong one, a solver's error and a proof by Z3. */
export const CERTIFICATES = [
  entry("a", refuting("(< x$ 1)"), ["warning: (unbalanced"]),
  entry("b", refuting("(and x$ y$)")),
  entry("c", ["unsat", "(assume a0 @p_1)", "(step t (cl) :rule hole)"]),
  entry("d", ['(error "status is not unsat.")', "unknown"]),
  entry("e", [
    "unsat",
    "((set-logic AUFLIA)",
    "(proof",
    "(mp (asserted (not true)) (rewrite (= (not true) false)) false)))",
    "",
  ]),
].join("");
