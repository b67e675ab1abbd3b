// Pieces of proofs.

export function step(id: string, literals: readonly string[], rule: string, premises = "", args = "") {
  const attributes = (premises && ` :premises (${premises})`) + (args && ` :args (${args})`);
  return `(step ${id} (${["cl", ...literals].join(" ")}) :rule ${rule}${attributes})`;
}

export function hole(id: string, literals: readonly string[], premises = "") {
  return step(id, literals, "rare_rewrite", premises, '"any"');
}

export function lines(...commands: (string | string[])[]) {
  return commands.flat().join("\n");
}

/** Ways to refute `yes` and `(not no)`, which all need the two formulas to be the same. */
export function refutationsOf(yes: string, no: string) {
  const assume = (first: string, second: string) => [`(assume yes ${first})`, `(assume no (not ${second}))`];
  const resolve = step("end", [], "resolution", "yes no");
  return [
    lines(assume(yes, no), resolve),
    lines(assume(yes, yes), resolve),
    lines(assume(no, no), resolve),
    lines(assume(`(! ${yes} :named @p_1)`, "@p_1"), resolve),
    lines(`(define-fun shared () Bool ${no})`, assume("shared", "shared"), resolve),
    lines(assume(yes, no), hole("end", [], "yes no")),
    lines(assume(yes, no), step("end", [], "hole", "yes no")),
    lines(assume(yes, no), step("same", [`(= ${yes} ${no})`], "refl"), byEquality(yes, no)),
    lines(assume(yes, no), step("same", [`(= ${yes} ${no})`], "all_simplify"), byEquality(yes, no)),
  ];
}

/** Ends a proof that has the steps `yes`, `no` and `same`. */
export function byEquality(yes: string, no: string) {
  return [step("either", [`(not ${yes})`, no], "equiv1", "same"), step("end", [], "resolution", "either yes no")];
}
