import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { askKernel } from "../../server/src/programs/kernel";
import { findProgram } from "../../server/src/programs/run";
import { RULES } from "../../server/src/rules/table";
import { CASES } from "../rules/cases";
import { snippetOf } from "../rules/snippet";
import { check, SIGNATURE } from "../support/check";
import { alethe } from "../support/cli";
import { hole, needing } from "../support/elaboration";
import { randomClause, THEORIES } from "../support/formulas";
import { Random, rounds, SEED } from "../support/random";
import { certificate, coqc, refusals } from "../support/rocq";
import { example, ROOT, scratch, VALID_EXAMPLES } from "../support/scratch";

const axiomsOf = ({ findings }: ReturnType<typeof certificate>) =>
  findings.map(({ step }) => step).filter((step) => step !== "end");
const byHole = (...ids: string[]) => `(step t (cl) :rule hole :premises (${ids.join(" ")}))`;

/** A problem of these assertions, and a proof that assumes them all and leaves the rest to search. */
function refuting(declarations: string, ...formulas: string[]) {
  const proof =
    formulas.map((formula, at) => `(assume h${at} ${formula})`).join("\n") +
    byHole(...formulas.map((_, at) => `h${at}`));
  return certificate(proof, `${declarations} ${formulas.map((formula) => `(assert ${formula})`).join(" ")}`);
}

describe("alethe certify", () => {
  const { proof, problem } = example("socrates.verit");
  const files = {
    "my-x.alethe": proof,
    "my-x.smt2": problem,
    "bare.alethe": proof,
    "bits.alethe": `(assume h (bvult v v)) ${byHole("h")}`,
    "bits.smt2": `${SIGNATURE} (assert (bvult v v))`,
    "bad.alethe": example("faulty").proof,
  };

  it("exits with 0 once the kernel accepts, and leaves only its file", () => {
    const folder = scratch(files);
    const { status, stderr } = alethe(folder, ["certify", "my-x.alethe"]);
    assert.deepEqual([status, stderr], [0, "my_x.v: certified by Rocq\n"]);
    assert.deepEqual(
      readdirSync(folder).filter((name) => !(name in files)),
      ["my_x.v"],
    );
    assert.match(readFileSync(join(folder, "my_x.v"), "utf8"), /Theorem unsat : statement.\nProof. .* Qed.\n$/);
    assert.equal(alethe(folder, ["certify", "my-x.alethe"]).status, 2);
  });

  it("lists a step that is an axiom, says what a theorem with no problem is about, and refuses an invalid proof", () => {
    const folder = scratch(files);
    const [bits, bare, bad] = ["bits", "bare", "bad"].map((name) => alethe(folder, ["certify", `${name}.alethe`]));
    assert.deepEqual([bits.status, bare.status, bad.status], [3, 0, 1]);
    assert.match(bits.stderr, /left open: t \(hole\)\nbits.v: accepted by Rocq, but for 1 step taken as an axiom/);
    assert.match(readFileSync(join(folder, "bits.v"), "utf8"), /^Parameter BitVec_2 : Type[^]*^Axiom axiom_t : /m);
    assert.match(bare.stderr + readFileSync(join(folder, "bare.v"), "utf8"), /own assumptions[^]*own assumptions/);
  });

  it("says how to install Rocq, which --no-run does without", () => {
    const folder = scratch(files);
    const [missing, written] = [[], ["--no-run"]].map((flags) =>
      alethe(folder, ["certify", ...flags, "my-x.alethe"], undefined, { PATH: folder }),
    );
    assert.deepEqual([missing.status, written.status], [2, 0]);
    assert.match(missing.stderr, /apt install coq/);
  });

  it("takes no program's silence for the kernel's word", () => {
    const folder = scratch(files);
    symlinkSync(findProgram("true") as string, join(folder, "rocq"));
    const { status, stderr } = alethe(folder, ["certify", "my-x.alethe"], undefined, { PATH: folder });
    assert.deepEqual([status, /did not finish/.test(stderr)], [2, true]);
  });
});

describe("Rocq's kernel", () => {
  it("accepts the examples, with no axiom of ours", () => {
    const files = VALID_EXAMPLES.map((name) => ({ name, ...certificate(example(name).proof, example(name).problem) }));
    assert.deepEqual([files.flatMap(axiomsOf), refusals(files)], [[], []]);
  });

  it("accepts the statement of a long problem, which leaves no type to infer", () => {
    const padding = "(assert true)".repeat(300);
    const files = [
      ...VALID_EXAMPLES.map(example).map(({ proof, problem }) =>
        certificate(proof, problem.replace("(assert", `${padding} (assert`)),
      ),
      refuting(
        `${SIGNATURE} (declare-const ex Bool) ${padding}`,
        "(exists ((m Int) (n Real)) (and (= n m) (= (store A m (ite ex 1 2)) B) (= (select B m) 0)))",
      ),
    ].map((file, at) => ({ name: String(at), ...file }));
    assert.match(
      files[files.length - 1].text,
      /@ex Z \(fun \(m : Z\) => @ex R .* :> R.*@store Z Z A m \(@ite Z ex' 1 2\)/,
    );
    assert.deepEqual([files.flatMap(axiomsOf), refusals(files)], [[], []]);
  });

  it("accepts each right use of each rule", () => {
    const files = Object.entries(CASES)
      .flatMap(([rule, entries]) => entries.map((entry) => ({ rule, ...snippetOf(rule, entry) })))
      .filter(({ code, proof }) => !code && check(needing(proof)).verdict !== "invalid")
      .map(({ rule, proof }) => ({ rule, name: proof, ...certificate(needing(proof)) }));
    const isBeyond = (proof: string) => /\b(v|w|text)\b|#b|bv|log2|pow2|"/.test(proof);
    assert.deepEqual(
      files.filter((file) => axiomsOf(file).includes("t") && !isBeyond(file.name)).map(({ name }) => name),
      [],
    );
    assert.deepEqual(refusals(files), []);
  });

  for (const theory of THEORIES.filter((name) => name !== "bits")) {
    it(`accepts random holes on ${theory}`, () => {
      const random = new Random(SEED);
      const holes = Array.from({ length: rounds("HOLES", 16) }, () => hole(randomClause(random, theory).join(" ")));
      const files = holes.filter((proof) => check(proof).decided === 1).map((name) => ({ name, ...certificate(name) }));
      assert.ok(files.filter((file) => axiomsOf(file).length === 0).length >= Math.max(0.9 * files.length, 1));
      assert.deepEqual(refusals(files), []);
    });
  }

  it("accepts quantifiers that are joined, also where a variable repeats", () => {
    const files = ["forall", "exists"]
      .flatMap((kind) =>
        [
          ["(m U)", "(n U)", "(m U) (n U)", "(R m n)"],
          ["(m U)", "(m U)", "(m U)", "(R m m)"],
          ["(m U) (z Int) (n U)", "(o U) (m U)", "(m U) (z Int) (n U) (o U)", "(and (R m n) (P o) (< z 1))"],
        ].map(([outer, inner, joined, body]) =>
          hole(`(= (${kind} (${outer}) (${kind} (${inner}) ${body})) (${kind} (${joined}) ${body}))`),
        ),
      )
      .flatMap((name) => [name, name.replace(":rule hole", ":rule qnt_join")])
      .map((name) => ({ name, ...certificate(name) }));
    assert.deepEqual([files.flatMap(axiomsOf).filter((id) => id !== "end"), refusals(files)], [[], []]);
  });

  it("accepts what is unusual in a problem", () => {
    const many = Array.from({ length: 70 }, (_, at) => `m${at}`);
    const problems: Record<string, [string, ...string[]]> = {
      "integers among reals": [SIGNATURE, "(< 0.0 i 1.0)"],
      "an integer for a real variable": [
        `${SIGNATURE} (declare-fun e (Real) Real)`,
        "(forall ((m Real)) (> (e m) (+ m 1)))",
        "(< (e i) i)",
      ],
      "division by zero": [
        SIGNATURE,
        "(= j 0)",
        "(not (and (= (div i j) (div i 0)) (= (mod i j) (mod i 0)) (= (/ x j) (/ x 0.0))))",
      ],
      definitions: [`${SIGNATURE} (define-fun two () Real 2) (define-fun big ((m Real)) Bool (> m two))`, "(big 1.5)"],
      recursion: ["(define-fun-rec d ((m Int)) Int (ite (<= m 0) 0 (d (- m 1))))", "(not (= (d 0) 0))"],
      "an integer body": [
        `${SIGNATURE} (define-fun e ((m Bool)) Real (ite m 1 0)) (define-fun-rec o ((m Int)) Real m)`,
        "(= (e true) 0.5)",
      ],
      "an integer argument": [`${SIGNATURE} (define-fun e ((m Real)) Real (+ m 1))`, "(not (= (e i) (+ i 1)))"],
      "a sum of integers as a divisor": [SIGNATURE, "(< 0.0 (/ x (+ 1 1)))", "(< x 0.0)"],
      "the name of a lemma": ["(declare-const ite_lifts Bool)", "ite_lifts", "(not ite_lifts)"],
      "a swap by let": [SIGNATURE, "(let ((a b) (b a)) (R a b))", "(not (R b a))"],
      "arrays of formulas": ["(declare-const S (Array Bool Bool))", "(not (= (store S true (select S true)) S))"],
      "a theory that the proof does not need": [SIGNATURE, '(= text "a")', "(bvult v w)", "(not (bvult v w))"],
      "many symbols and assertions": [
        many.map((name) => `(declare-const ${name} Bool)`).join(""),
        "m0",
        ...many.slice(1).map((name, at) => `(=> m${at} ${name})`),
        "(not m69)",
      ],
    };
    const files = Object.entries(problems).map(([name, parts]) => ({ name, ...refuting(...parts) }));
    assert.deepEqual(
      [files.filter((file) => axiomsOf(file).length > 0).map(({ name }) => name), refusals(files)],
      [[], []],
    );
  });

  it("accepts a `let` whose variable becomes the outer symbol of its name, and a datatype named as Rocq's numbers are", () => {
    const renaming = `(step e (cl (= b a)) :rule unknown) (anchor :step t :args ((:= (a U) a))) (step u (cl (= (P a) (P a))) :rule refl)
      (step t (cl (= (let ((a b)) (P a)) (P a))) :rule let :premises (e))`;
    const peano = certificate(
      `(assume h (and p (= O (S O)))) (step e (cl (= O (S O))) :rule and :premises (h)) ${byHole("e")}`,
      "(declare-datatype N ((O) (S (pred N)))) (declare-const p Bool) (assert (and p (= O (S O))))",
    );
    assert.deepEqual(
      refusals([
        { name: "let", ...certificate(needing(renaming)) },
        { name: "datatype", ...peano },
        {
          name: "scaling",
          ...certificate(
            needing("(step t (cl (=> (and (> 2 0) (< i (* 2 i))) (< (* 2 i) (* 2 (* 2 i))))) :rule la_mult_pos)"),
          ),
        },
      ]),
      [],
    );
  });

  it("certifies each proof of a file", async () => {
    const problem =
      "(declare-const p Bool) (push 1) (assert false) (check-sat) (pop 1) (assert (and p (not p))) (check-sat)";
    const result = certificate(
      `unsat (assume h false) ${byHole("h")} unsat (assume h (and p (not p))) ${byHole("h")}`,
      problem,
    );
    assert.deepEqual(
      [result.theorems, await askKernel(result)],
      [["Proof_1.unsat", "unsat"], { isAccepted: true, others: [] }],
    );
  });

  it("takes any name, string or comment of the input for no more than a name", async () => {
    const words = new Set(
      VALID_EXAMPLES.flatMap(
        (name) => certificate(example(name).proof, example(name).problem).text.match(/[A-Za-z_]\w*/g) ?? [],
      ),
    );
    const hostile = [
      "*) Axiom cheat : False. (*",
      'a"b',
      "é∀",
      "a.b",
      "_",
      "_0",
      "0",
      "",
      "a\nb",
      "x'",
      "classic",
      "ltac",
      "mod",
      "if",
      "Fail",
      "S",
      "O",
      "I",
    ];
    const names = [...new Set([...words, ...hostile])]
      .filter(
        (name) =>
          !/^(not|and|or|ite|xor|true|false|store|abs|mod|div|select|exists|forall|let|match|as|lambda|choice)$/.test(
            name,
          ),
      )
      .map((name) => `|${name}|`);
    const problem = `(declare-sort |Prop *)| 0) ${names.map((name) => `(declare-const ${name} Int)`).join("")} (declare-const text String)
      (assert (= text "*) Abort. """)) (assert (< (+ ${names.join(" ")}) (+ ${names.join(" ")})))`;
    const result = certificate(
      `; *) Quit.\n(assume |*) "| (< (+ ${names.join(" ")}) (+ ${names.join(" ")}))) (step |(* .| (cl) :rule hole :premises (|*) "|))`,
      problem,
    );
    assert.deepEqual(await askKernel(result), { isAccepted: true, others: [] });
  });

  const falseSteps = {
    and_pos: "(step t (cl (not (and p q)) r) :rule and_pos :args (0))",
    equiv1: "(step e (cl (= p q)) :rule unknown) (step t (cl p q) :rule equiv1 :premises (e))",
    resolution:
      "(step e (cl p q r) :rule unknown) (step f (cl (not p)) :rule unknown) (step t (cl q) :rule resolution :premises (e f) :args (p true))",
    refl: "(step t (cl (= a b)) :rule refl)",
    cong: "(step e (cl (= a b)) :rule unknown) (step t (cl (= (f a) (f c))) :rule cong :premises (e))",
    poly_simp: "(step t (cl (= (* i i) (* 2 i))) :rule poly_simp)",
    la_disequality: "(step t (cl (or (= i j) (not (<= i j)) (not (<= i j)))) :rule la_disequality)",
    forall_inst: "(step t (cl (or (not (forall ((m U)) (P m))) (P (f b)))) :rule forall_inst :args (a))",
    bind: "(anchor :step t :args ((:= (m U) a))) (step u (cl (= (P m) (P a))) :rule refl) (step t (cl (= (forall ((m U)) (P m)) (forall ((a U)) (P b)))) :rule bind)",
  };
  for (const [name, snippet] of Object.entries(falseSteps)) {
    it(`does not take a false step from an unsound \`${name}\``, async () => {
      const rule = RULES.get(name) as { check: unknown };
      const sound = rule.check;
      assert.equal(check(needing(snippet)).verdict, "invalid");
      rule.check = () => {};
      try {
        const result = certificate(needing(snippet));
        // A subproof that does not fit its step is never written, so the step is an axiom.
        if (name === "bind") return assert.deepEqual(axiomsOf(result), ["t"]);
        const answer = await askKernel(result);
        assert.ok(!answer.isAccepted);
        assert.deepEqual([answer.error.step, answer.error.rule, answer.error.code], ["t", name, "kernel-error"]);
      } finally {
        rule.check = sound;
      }
    });
  }

  it("compiles the manual's example", () => {
    const [problem, goal] = ["smt2", "coq"].map(
      (language) =>
        new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(
          readFileSync(join(ROOT, "docs/rocq.md"), "utf8"),
        )?.[1] as string,
    );
    const { text } = certificate(example("socrates.verit").proof, problem);
    const { status, stderr } = coqc(
      `Module socrates.\n${text}End socrates.\n${goal.replace(/^Require socrates.\n/m, "")}`,
    );
    assert.equal(status, 0, stderr);
    assert.ok(
      readFileSync(join(ROOT, "docs/rocq.md"), "utf8").includes(
        /Definition statement[^]*?False\./.exec(text)?.[0] as string,
      ),
    );
  });
});
