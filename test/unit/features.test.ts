import assert from "node:assert/strict";
import { notesFor } from "../../server/src/features/explain/diagnostics";
import { colouredWords, inlayHints } from "../../server/src/features/navigate/annotations";
import { complete } from "../../server/src/features/navigate/completion";
import { definitionAt } from "../../server/src/features/navigate/definition";
import { hover } from "../../server/src/features/navigate/hover";
import { type Occurrence, occurrenceAt } from "../../server/src/features/navigate/occurrences";
import { referencesTo } from "../../server/src/features/navigate/references";
import { rename } from "../../server/src/features/navigate/rename";
import { foldingSpans, outline } from "../../server/src/features/navigate/structure";
import { problemNames } from "../../server/src/features/problem-names";
import { neededCommands } from "../../server/src/replay/needed";
import { summarise } from "../../server/src/replay/summary";
import { applied, check, replayed, SIGNATURE, withCursor } from "../support/check";
import { example } from "../support/scratch";

const SKOLEMS = `(define-fun k0 () U (choice ((m U)) (exists ((n U)) (R m n)))) (define-fun k1 () U (choice ((n U)) (R k0 n)))
(anchor :step t :args ((:= m k0) (:= n k1))) (step t.1 (cl (= (R m n) (R k0 k1))) :rule refl)
(step t (cl (= (exists ((m U) (n U)) (R m n)) (R k0 k1))) :rule sko_ex)`;

describe("hover", () => {
  const textAt = (marked: string, isMarkdown = false) => {
    const { replay, offset } = withCursor(marked);
    return hover(replay, offset, isMarkdown)?.text ?? "";
  };
  const cases = [
    [
      "(step e (cl (= (! (f a) :named n) n)) :rule refl) (step t (cl (= n n)) :rule symm :premises (^e))",
      "e by refl — valid\n\n(cl (= (f a) (f a)))",
    ],
    ["(step e (cl (= (! (f a) :named n) ^n)) :rule refl)", "n : U — a shared term\n\n(f a)"],
    ["(step t (cl (P (^f a))) :rule hole)", "f : (-> U U) — a symbol of the problem"],
    ["(step t (cl (forall ((a Int)) (Q ^a))) :rule hole)", "A bound variable\n\n(a Int)"],
    ["(step t (cl (not (= p q)) (not p) q) :rule equiv^_pos2)", "equiv_pos2 — `(cl (not (= p q)) (not p) q)` holds."],
    [
      "(step ^t (cl (= (+ i 0) i)) :rule hole)",
      "t by hole — valid: decided by the checker's own procedures\n\n(cl (= (+ i 0) i))",
    ],
    [
      "(step ^t (cl (not (< (* 2 x) 0)) (< x 1)) :rule la_generic)",
      /Coefficients found: 1\/2 1$|Coefficients found: 1 2$/,
    ],
    [
      SKOLEMS.replace("t.1", "^t.1"),
      "t.1 by refl — valid\n\n(cl (= (R m n) (R k0 k1)))\n\nIn the context\n\n(:= m k0)\n(:= n k1)",
    ],
    [
      SKOLEMS.replace("k1)))", "^k1)))"),
      "k1 : U — a Skolem constant\n\n(choice ((n U)) (R k0 n))\n\nSkolems inside it: k0\n\nRemoves a quantifier in t",
    ],
  ] as const;
  for (const [marked, expected] of cases) {
    it(String(expected).split("\n")[0], () =>
      typeof expected === "string" ? assert.equal(textAt(marked), expected) : assert.match(textAt(marked), expected),
    );
  }

  it("cuts a huge term to a budget, over lines, and leaves the cut parts as their names", () => {
    const doubling = Array.from(
      { length: 60 },
      (_, at) => `(step t${at} (cl (P (! (g s${at} s${at}) :named s${at + 1}))) :rule hole)`,
    );
    const text = textAt(`(assume e (P (! (f a) :named s0))) ${doubling.join("\n").replace("t59", "^t59")}`);
    assert.ok(text.length < 8000 && text.split("\n").length > 10);
    assert.match(text, /\(g s5\d s5\d\)/);
  });

  it("lets no text of the proof out of a code span", () => {
    assert.equal(
      textAt("(step ^|`[a](command:b)``| (cl true) :rule true)", true).split("\n")[0],
      "``` |`[a](command:b)``| ``` by `true` — **valid**",
    );
  });
});

describe("go to definition", () => {
  // `$` marks where it must lead.
  const cases = [
    "(assume $e p) (step t (cl p) :rule contraction :premises (^e))",
    "(anchor :step t) (assume $t.h1 p) (step t (cl (not p) p) :rule subproof :discharge (^h1))",
    "(assume e (! p :named $n)) (step t (cl ^n) :rule hole)",
    "(assume e (! p :named n)) (assume o (! q :named $n)) (step t (cl ^n) :rule hole)",
    "(define-fun $k () U (choice ((m U)) (P m))) (step t (cl (P ^k)) :rule hole)",
    "(assume e (forall ((m U)) (and (exists (($m U)) (P ^m)) (P m))))",
    "(assume e (forall (($m U)) (let ((m (f ^m))) (P m))))",
    "(anchor :step t :args ((n U) (:= ($m U) n))) (step u (cl (= ^m n)) :rule refl)",
    "(anchor :step ^t) (step u (cl true) :rule true) (step $t (cl true) :rule subproof)",
    "(anchor :step $t) (step u (cl true) :rule true) (step ^t (cl true) :rule subproof)",
  ];
  for (const marked of cases) {
    it(marked, () => {
      const { proof, offset } = withCursor(marked.replace("$", ""));
      assert.equal(definitionAt(proof, offset)?.span.start, marked.replace("^", "").indexOf("$"));
    });
  }

  it("leads into the problem, from a symbol, a sort and an assumption", () => {
    const problem = `${SIGNATURE} (assert q) (assert (forall ((m U)) (P m)))`;
    const reached = ["(assume ^e (forall ((n U)) (P n)))", "(assume e (^P a))", "(assume e (exists ((n ^U)) p))"].map(
      (marked) => {
        const { proof, offset } = withCursor(marked, problem);
        const target = definitionAt(proof, offset);
        return target?.isInProblem && problem.slice(target.span.start - 4, target.span.end);
      },
    );
    assert.deepEqual(reached, ["ert (forall ((m U)) (P m))", "fun P", "ort U"]);
  });
});

describe("references and rename", () => {
  const text = `(anchor :step t) (assume t.h1 (! p :named n)) (step u (cl n) :rule hole :premises (t.h1) :args (n))
(step t (cl (not n) (forall ((n Bool)) n)) :rule subproof :discharge (h1)) (step o (cl) :rule hole :premises (t))`;
  const at = (place: string) => {
    const { proof } = replayed(text);
    return { proof, word: occurrenceAt(proof, text.indexOf(place) + place.length - 1) as Occurrence };
  };
  const renamed = (place: string, name: string) => {
    const { proof, word } = at(place);
    const changes = rename(proof, word, name);
    return typeof changes === "string" ? changes : applied(text, changes);
  };

  it("finds every step that uses a step", () => {
    const { proof, word } = at("(assume t.h1");
    assert.deepEqual(
      [...referencesTo(proof, word)].map(({ command }) => proof.terms.names.text(command.id)),
      ["t.h1", "u", "t"],
    );
  });

  it("renames a shared name, but not a variable that hides it", () => {
    assert.equal(
      renamed(":named n", "new name"),
      text
        .replace(":named n", ":named |new name|")
        .replace("(cl n)", "(cl |new name|)")
        .replace("(n))", "(|new name|))")
        .replace("(not n)", "(not |new name|)"),
    );
  });

  it("renames a step with its anchor, and keeps a relative :discharge working", () => {
    assert.equal(
      renamed("(step t", "outer"),
      text
        .replace(":step t", ":step outer")
        .replace("(step t ", "(step outer ")
        .replace("(h1)", "(t.h1)")
        .replace("(t))", "(outer))"),
    );
  });

  it("refuses a name that is taken or is no symbol", () => {
    for (const name of ["q", "and", "forall"]) assert.match(renamed(":named n", name), /already in use/);
    assert.match(renamed("(step u", "o"), /already in use/);
    assert.match(renamed("(step u", "a|b"), /not a symbol/);
  });
});

describe("completion", () => {
  const offered = (marked: string) => {
    const { replay, offset } = withCursor(marked);
    return complete(replay, offset).suggestions.map(({ label, detail }) => `${label} ${detail}`.trim());
  };
  const before =
    "(assume e (! (P a) :named @n)) (anchor :step o) (step o.1 (cl true) :rule true) (step o (cl true) :rule subproof)\n";

  it("offers rules", () => assert.ok(offered("(step t (cl) :rule res^").includes("resolution")));
  it("offers the premises in scope with their clauses", () =>
    assert.deepEqual(offered(`${before}(step t (cl) :rule resolution :premises (^`), ["o (cl true)", "e (cl (P a))"]));
  it("offers the names in scope with their terms", () =>
    assert.deepEqual(offered(`${before}(step t (cl @^) :rule hole)\n(assume l (! q :named @later))`), ["@n (P a)"]));
});

describe("structure", () => {
  const nested =
    "(anchor :step a)(anchor :step b)(step c (cl true) :rule true)(step b (cl true) :rule subproof)(step a (cl true) :rule subproof)(anchor :step d)(step e (cl true) :rule true)(step d (cl true) :rule subproof)";
  const { proof } = replayed(nested);

  it("folds each anchor up to its closing step, and over the limit keeps the outermost", () => {
    const folded = (limit: number) =>
      foldingSpans(proof, limit).map(({ start, end }) => nested[start + 14] + nested[end + "(step ".length]);
    assert.deepEqual([folded(10), folded(2), folded(1)], [["aa", "bb", "dd"], ["aa", "dd"], ["aa"]]);
  });

  it("nests subproofs in the outline", () => {
    const names = (entries: ReturnType<typeof outline>["entries"]): string =>
      entries.map(({ step, children }) => `${proof.terms.names.text(step.id)}(${names(children)})`).join("");
    assert.equal(names(outline(proof, 100).entries), "a(b(c()))d(e())");
  });

  it("knows the steps that the refutation does not use", () => {
    const { proof: faulty } = replayed(example("faulty").proof, example("faulty").problem);
    const needed = neededCommands(faulty);
    assert.deepEqual(
      faulty.commands.filter(({ index }) => !needed[index]).map(({ id }) => faulty.terms.names.text(id)),
      ["h3"],
    );
  });
});

describe("annotations", () => {
  const text = `(define-fun k () U (choice ((m U)) (P m))) (assume e (! (P k) :named n)) (assume o (! (and n n n n n n n n) :named long)) (assume u (or n long))`;
  const { proof } = replayed(text);

  it("tells Skolems, shared names and bound variables apart", () => {
    const words = [...colouredWords(proof, { start: 0, end: text.indexOf("(assume o") })].map(
      ({ span, role }) => `${text.slice(span.start, span.end)} ${role}`,
    );
    assert.deepEqual(words, ["k skolem", "m bound", "m bound", "k skolem", "n shared"]);
  });

  it("hints at short shared terms only", () => {
    assert.deepEqual(
      [...inlayHints(proof, { start: text.indexOf("(assume u"), end: text.length })],
      [{ offset: text.indexOf("n long") + 1, text: "(P k)" }],
    );
  });
});

describe("diagnostics", () => {
  it("gathers what is no error by reason, and says how many errors are over the limit", () => {
    const forms = [
      "(cl p) :rule hole",
      "(cl p) :rule magic",
      "(cl (or (not p) q) p) :rule or_neg",
      "(cl false) :rule true",
    ];
    const replay = replayed(
      `${[0, 1, 2, 3, 4].flatMap((round) => forms.map((form, at) => `(step t${round}.${at} ${form})`)).join("\n")} (step end (cl) :rule hole)`,
    );
    const notes = [...notesFor(replay.proof, summarise(replay).findings, 2)].map(
      ({ code, text }) => `${code} ${/^\d+ \w+/.exec(text) ?? ""}`,
    );
    assert.deepEqual(notes, [
      "wrong-form ",
      "wrong-form ",
      "undefined 3 more",
      "refuted-hole 6 steps",
      "unknown-rule 5 steps",
      "implicit-step 5 steps",
    ]);
  });

  const explained = (proof: string) => check(proof).findings.find(({ step }) => step === "t")?.message ?? "";

  it("cuts a difference down to the smallest subterm", () => {
    assert.match(
      explained("(step t (cl (= (g (f (g a b)) c) (g (f (g a (h b))) c))) :rule refl)"),
      /expected: b\n {3}found: \(h b\)\n/,
    );
  });

  it("names a slight difference, and finds the nearest of several candidates", () => {
    assert.match(explained("(step t (cl (=> p q) q) :rule implies_neg2)"), /found: q — a negation is missing/);
    assert.match(
      explained("(step t (cl (not (and r (or p q))) (and p q)) :rule and_pos)"),
      /nearest one differs here:\nexpected: \(or p q\)\n.*`and` in place of `or`/,
    );
    assert.match(explained("(step t (cl (xor p q) p q) :rule xor_pos1)"), /A negation is missing/);
  });

  it("shows the weighted sum, and that the clause is true anyway", () => {
    assert.match(
      explained("(step t (cl (< x 1) (> x 0)) :rule la_generic :args (2 1))"),
      /give `\(>= x 2\)`, which is no contradiction[^]*true anyway/,
    );
  });

  it("shows the counterexample of a false clause", () => {
    assert.match(
      explained("(step t (cl (< i 1) (> i 1)) :rule la_generic :args (1 1))"),
      /is false.*solver has a bug\.\ncounterexample: i = 1$/,
    );
  });
});

describe("the problem's name", () => {
  it("comes from stripping one extension at a time", () => {
    assert.deepEqual(["x.smt2.alethe", "x.verit.alethe", "x.proof", "x.alethe.gz"].map(problemNames), [
      ["x.smt2", "x.smt_in"],
      ["x.verit.smt2", "x.smt2", "x.verit.smt_in", "x.smt_in"],
      ["x.smt2", "x.smt_in"],
      ["x.alethe.smt2", "x.smt2", "x.alethe.smt_in", "x.smt_in"],
    ]);
  });
});
