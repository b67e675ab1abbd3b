// Valid proofs of any size, each growing in one direction.
import { range } from "../server/src/syntax/arrays";

export interface Generated {
  proof: string;
  problem: string;
}

function problemOf(declarations: string[], assertions: string[]): string {
  return [
    "(set-logic ALL)",
    ...declarations,
    ...assertions.map((formula) => `(assert ${formula})`),
    "(check-sat)\n",
  ].join("\n");
}

/** Four steps a round, carrying a predicate along a chain of equalities, with shared names. */
export function manySteps(rounds: number): Generated {
  const links = range(rounds).map((at) => `(= c${at} c${at + 1})`);
  const round = (link: string, at: number): string[] => [
    `(assume h${at} ${link})`,
    `(step c${at} (cl (! (= @p_${at} (! (p c${at + 1}) :named @p_${at + 1})) :named @e_${at})) :rule cong :premises (h${at}))`,
    `(step e${at} (cl (not @e_${at}) (not @p_${at}) @p_${at + 1}) :rule equiv_pos2)`,
    `(step r${at + 1} (cl @p_${at + 1}) :rule resolution :premises (e${at} c${at} r${at}))`,
  ];
  const end = [`(assume goal (not @p_${rounds}))`, `(step end (cl) :rule resolution :premises (goal r${rounds}))\n`];
  return {
    proof: ["(assume r0 (! (p c0) :named @p_0))", ...links.flatMap(round), ...end].join("\n"),
    problem: problemOf(
      ["(declare-sort U 0)", "(declare-fun p (U) Bool)", ...range(rounds + 1).map((at) => `(declare-const c${at} U)`)],
      ["(p c0)", ...links, `(not (p c${rounds}))`],
    ),
  };
}

/** One clause of that many literals, reordered and then resolved away. */
export function manyLiterals(count: number): Generated {
  const atoms = range(count).map((at) => `p${at}`);
  const disjunction = `(or ${atoms.join(" ")})`;
  const proof = [
    `(assume all ${disjunction})`,
    ...atoms.map((atom) => `(assume not-${atom} (not ${atom}))`),
    `(step t1 (cl ${atoms.join(" ")}) :rule or :premises (all))`,
    `(step t2 (cl ${[...atoms].reverse().join(" ")}) :rule reordering :premises (t1))`,
    `(step t3 (cl) :rule resolution :premises (t2 ${atoms.map((atom) => `not-${atom}`).join(" ")}))\n`,
  ];
  return {
    proof: proof.join("\n"),
    problem: problemOf(
      atoms.map((atom) => `(declare-const ${atom} Bool)`),
      [disjunction, ...atoms.map((atom) => `(not ${atom})`)],
    ),
  };
}

/** That many `bind` subproofs inside each other, each renaming one variable. */
export function deepSubproofs(depth: number): Generated {
  const closing = (at: number): string => {
    const side = (variable: string): string =>
      `(! (forall ((${variable}${at} Int)) @${variable}_${at + 1}) :named @${variable}_${at})`;
    return `(step t${at} (cl (= ${side("x")} ${side("y")})) :rule bind)`;
  };
  const proof = [
    "(assume h false)",
    ...range(depth).map((at) => `(anchor :step t${at} :args ((y${at} Int) (:= (x${at} Int) y${at})))`),
    `(step core (cl (= (! (> x${depth - 1} 0) :named @x_${depth}) (! (> y${depth - 1} 0) :named @y_${depth}))) :rule refl)`,
    ...range(depth).reverse().map(closing),
    "(step f (cl (not false)) :rule false)",
    "(step end (cl) :rule resolution :premises (h f))\n",
  ];
  return { proof: proof.join("\n"), problem: problemOf([], ["false"]) };
}

/** That many definitions, each using the last and each asserted. The assumptions hold only once they are unfolded. */
export function manyDefinitions(count: number): Generated {
  const definitions = range(count).map((at) => `(define-fun d${at + 1} () Bool (f d${at}))`);
  const proof = [
    `(assume last (! ${"(f ".repeat(count)}d0${")".repeat(count)} :named @last))`,
    "(assume denial (not @last))",
    "(step end (cl) :rule resolution :premises (last denial))\n",
  ];
  return {
    proof: proof.join("\n"),
    problem: problemOf(
      ["(declare-fun f (Bool) Bool)", "(declare-const d0 Bool)", ...definitions],
      [...range(count).map((at) => `d${at + 1}`), `(not d${count})`],
    ),
  };
}

/** That many rounds of `push`, `check-sat` and `pop`, which declare the same names. Each has its proof. */
export function manyQueries(count: number): Generated {
  const round = (at: number): string =>
    `(push 1) (declare-const x Int) (define-fun p () Bool (> x ${at})) (assert p) (assert (not p)) (check-sat) (get-proof) (pop 1)\n`;
  const answer = (at: number): string =>
    `unsat\n(assume h1 (> x ${at}))\n(assume h2 (not (> x ${at})))\n(step end (cl) :rule resolution :premises (h1 h2))\n`;
  return {
    proof: range(count).map(answer).join(""),
    problem: `(set-logic ALL)\n${range(count).map(round).join("")}`,
  };
}

/** Like `manySteps`, but the problem stays the same: the proof goes back and forth between two constants. */
export function longDetour(rounds: number): Generated {
  const round = (at: number): string[] => {
    const [from, to] = at % 2 === 0 ? ["a", "b"] : ["b", "a"];
    return [
      `(step c${at} (cl (= (p ${from}) (p ${to}))) :rule cong :premises (s${at}))`,
      `(step e${at} (cl (not (= (p ${from}) (p ${to}))) (not (p ${from})) (p ${to})) :rule equiv_pos2)`,
      `(step r${at + 1} (cl (p ${to})) :rule resolution :premises (e${at} c${at} r${at}))`,
      `(step s${at + 1} (cl (= ${to} ${from})) :rule symm :premises (s${at}))`,
    ];
  };
  const last = rounds | 1;
  const start = ["(assume s0 (= a b))", "(assume r0 (p a))", "(assume goal (not (p b)))"];
  return {
    proof: [
      ...start,
      ...range(last).flatMap(round),
      `(step end (cl) :rule resolution :premises (goal r${last}))\n`,
    ].join("\n"),
    problem: problemOf(
      ["(declare-sort U 0)", "(declare-fun p (U) Bool)", "(declare-const a U)", "(declare-const b U)"],
      ["(= a b)", "(p a)", "(not (p b))"],
    ),
  };
}
