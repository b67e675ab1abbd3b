// A subproof shows that two formulas are equal. The edit makes them differ, and has the context cover that up.
import { byEquality, hole, lines, step } from "./refutations";
import { type Clash, type Clashes, type Editor, sideFormula } from "./scene";

interface Subproof {
  anchor: string;
  inside: string[];
  rule: string;
  premises?: string;
}

/** The subproof in a few dresses, since each takes another path through the closing rule. */
function equated(yes: string, no: string, { anchor, inside, rule, premises }: Subproof, given: string[] = []): Clash {
  const assertions = [yes, `(not ${no})`, ...given];
  const assumptions = assertions.map((formula, at) => `(assume ${["yes", "no", "given"][at]} ${formula})`);
  const anchors = [anchor, anchor.replace(/\(:= \((\w+) \w+\) /g, "(:= $1 ")];
  const endings = [
    [step("same", [`(= ${yes} ${no})`], rule, premises), ...byEquality(yes, no)],
    [step("same", [`(= ${no} ${yes})`], rule, premises), hole("end", [], "same yes no")],
    [step("same", [`(= (! ${yes} :named @p_1) (! ${no} :named @p_2))`], rule, premises), ...byEquality("@p_1", "@p_2")],
  ];
  const proofs = anchors.flatMap((args) =>
    endings.map((ending) => lines(assumptions, `(anchor :step same :args (${args}))`, inside, ending)),
  );
  return { declarations: [], assertions, proofs };
}

/** Where the context maps `p` to its negation, this derives the step `id` with any clause. */
function explosion(id: string, formula: string) {
  return [
    step("loop", ["(= p (not p))"], "refl"),
    step("off", ["(not p)", "(not p)"], "equiv1", "loop"),
    step("on", ["p", "(not (not p))"], "equiv2", "loop"),
    step("absurd", [], "resolution", "off on"),
    step(id, [formula], "weakening", "absurd"),
  ];
}

function element({ random }: Editor) {
  return random.pick(["u", "v", "(h u)", "(h v)", "(h (h v))"]);
}

function refl(left: string, right: string, id = "body") {
  return step(id, [`(= ${left} ${right})`], "refl");
}

export const CONTEXTS: Clashes = {
  "let with a premise from a cyclic context"(editor) {
    const before = sideFormula(editor.random);
    const [value, after] = [editor.edit("(not q)", "(not p)"), editor.edit(before, "(P (h (h (h u))))", "false")];
    const premise = editor.edit([refl(before, after, "value")], explosion("value", `(= ${before} ${after})`));
    return equated(`(let ((p ${value}) (y ${before})) y)`, after, {
      anchor: `(:= (p Bool) ${value}) (:= (y Bool) ${after})`,
      inside: [...premise, refl("y", after)],
      rule: "let",
      premises: "value",
    });
  },

  "let with a cyclic context and nothing asserted"(editor) {
    const [value, after] = editor.edit(["(not q)", "true"], ["(not p)", "false"]);
    const premise = editor.edit([refl("true", after, "value")], explosion("value", `(= true ${after})`));
    const source = `(let ((p ${value}) (y true)) y)`;
    const clash = equated(source, after, {
      anchor: `(:= (p Bool) ${value}) (:= (y Bool) ${after})`,
      inside: [...premise, refl("y", after)],
      rule: "let",
      premises: "value",
    });
    const unassumed = (proof: string) =>
      proof.replace(/^\(assume (\w+) (.*)\)$/gm, "(step $1 (cl $2) :rule all_simplify)");
    return { ...clash, ...editor.edit({}, { assertions: [], proofs: clash.proofs.map(unassumed) }) };
  },

  "let with a premise about its own variable"(editor) {
    const target = editor.random.pick(["v", "(h v)", "(h (h v))"]);
    const source = editor.edit(target, "u");
    const yes = `(let ((u ${target}) (y ${source})) (R u y))`;
    return equated(yes, `(R ${target} ${target})`, {
      anchor: `(:= (u U) ${target}) (:= (y U) ${target})`,
      inside: [refl(source, target, "value"), refl("(R u y)", `(R ${target} ${target})`)],
      rule: "let",
      premises: "value",
    });
  },

  "bind_let with a premise from inside"(editor) {
    const value = element(editor);
    const [before, after] = editor.edit([value, value], ["u", "v"], ["(h u)", "(h v)"]);
    const [from, to] = editor.edit(["x", "y"], ["u", "v"]);
    return equated(`(let ((${from} ${before})) (P ${from}))`, `(let ((${to} ${after})) (P ${to}))`, {
      anchor: `(${to} U) (:= (${from} U) ${to})`,
      inside: [refl(before, after, "value"), refl(`(P ${from})`, `(P ${to})`)],
      rule: "bind_let",
      premises: "value",
    });
  },

  "a closing rule with a cyclic binding to spare"(editor) {
    const { random } = editor;
    const [own, other] = [element(editor), "(h (h (h u)))"];
    const [witness, counterexample] = [`(choice ((x U)) (R x ${own}))`, `(choice ((x U)) (not (R x ${own})))`];
    const body = `(R x ${own})`;
    const guarded = (x: string, y: string) => `(=> (= ${x} v) (R ${x} ${y}))`;
    const y = editor.edit(own, other);
    const [rule, anchor, yes, left, right, no = right] = random.pick([
      ["bind", "(z U) (:= (x U) z)", `(exists ((x U)) ${body})`, body, `(R z ${y})`, `(exists ((z U)) (R z ${y}))`],
      ["bind_let", "(z U) (:= (x U) z)", `(let ((x v)) ${body})`, body, `(R z ${y})`, `(let ((z v)) (R z ${y}))`],
      ["let", "(:= (x U) v)", `(let ((x v)) ${body})`, body, `(R v ${y})`],
      ["sko_ex", `(:= (x U) ${witness})`, `(exists ((x U)) ${body})`, body, `(R ${witness} ${y})`],
      ["sko_forall", `(:= (x U) ${counterexample})`, `(forall ((x U)) ${body})`, body, `(R ${counterexample} ${y})`],
      ["onepoint", "(:= (x U) v)", `(forall ((x U)) ${guarded("x", own)})`, guarded("x", own), guarded("v", y)],
    ]);
    const spare = editor.edit("", "(:= (p Bool) (not p))", "(p Bool) (:= (p Bool) (not p))");
    const inside = editor.edit([refl(left, right)], explosion("body", `(= ${left} ${right})`));
    const clash = equated(yes, no, {
      anchor: random.below(2) ? `${spare} ${anchor}` : `${anchor} ${spare}`,
      inside,
      rule,
    });
    if (!rule.startsWith("sko")) return clash;
    // A problem has no `choice`, so it denies every instance.
    const all = `(forall ((z U)) (not (R z ${y})))`;
    const denial = lines(
      `(assume all ${all})`,
      step(
        "instance",
        [`(not ${all})`, `(not ${no})`],
        "forall_inst",
        "",
        rule === "sko_ex" ? witness : counterexample,
      ),
      step("no", [`(not ${no})`], "resolution", "instance all"),
    );
    const proofs = clash.proofs.map((proof) => proof.replace(/^\(assume no .*/m, denial));
    return { ...clash, assertions: [yes, all], proofs };
  },

  "a closing rule whose own binding is cyclic"(editor) {
    const [value, body] = [editor.edit("(not q)", "(not p)"), sideFormula(editor.random)];
    const guarded = (x: string) => `(=> (= ${x} ${value}) ${body})`;
    const no = editor.edit(guarded(value), "false", "(P (h (h (h u))))");
    const inside = editor.edit([refl(guarded("p"), no)], explosion("body", `(= ${guarded("p")} ${no})`));
    const [rule, binder] = editor.random.pick([
      ["let", `let ((p ${value}))`],
      ["onepoint", "forall ((p Bool))"],
    ]);
    return equated(`(${binder} ${guarded("p")})`, no, { anchor: `(:= (p Bool) ${value})`, inside, rule });
  },

  "bind that captures"(editor) {
    const free = editor.random.pick(["v", "(h v)", "(h (h v))"]);
    const [binder, to] = [editor.random.pick(["forall", "exists"]), editor.edit("y", "v")];
    const [left, right] = [`(R x ${free})`, `(R ${to} ${free})`];
    return equated(`(${binder} ((x U)) ${left})`, `(${binder} ((${to} U)) ${right})`, {
      anchor: `${editor.edit("(y U)", "(v U)", "")} (:= (x U) ${to})`,
      inside: [refl(left, right)],
      rule: "bind",
    });
  },

  "bind over a symbol that is spoken of outside"(editor) {
    const [x, target] = [editor.edit("x", "u"), editor.random.pick(["v", "(h v)", "(h (h v))"])];
    const [left, right] = editor.edit(["(R x u)", `(R x ${target})`], ["(R u u)", `(R u ${target})`]);
    const subproof = {
      anchor: editor.edit("(x U)", "(u U)", "(:= (u U) u)", "(z U)"),
      inside: [refl(x, x, "kept"), step("body", [`(= ${left} ${right})`], "cong", "kept given")],
      rule: "bind",
    };
    return equated(`(forall ((${x} U)) ${left})`, `(forall ((${x} U)) ${right})`, subproof, [`(= u ${target})`]);
  },

  "onepoint without its point"(editor) {
    const point = element(editor);
    const shape = editor.edit(
      `(=> (= $ ${point}) (P $))`,
      `(and (= $ ${point}) (P $))`,
      `(or (= $ ${point}) (P $))`,
      "(=> (= $ (h (h (h u)))) (P $))",
      `(=> (or q (= $ ${point})) (P $))`,
    );
    const [left, right] = [shape.replaceAll("$", "x"), shape.replaceAll("$", point)];
    const subproof = { anchor: `(:= (x U) ${point})`, inside: [refl(left, right)], rule: "onepoint" };
    return equated(right, `(forall ((x U)) ${left})`, subproof);
  },

  "a step that leaves its subproof"(editor) {
    const [yes, no] = [sideFormula(editor.random), `(R (h (h (h u))) ${element(editor)})`];
    const implication = `(or (not ${yes}) ${no})`;
    const start = [
      `(assume all ${implication})`,
      `(assume no (not ${no}))`,
      ...editor.edit([`(assume yes ${yes})`], []),
      step("either", [`(not ${yes})`, no], "or", "all"),
      "(anchor :step sub)",
      `(assume local ${yes})`,
      step("inner", [no], "resolution", "either local"),
    ];
    const closed = step("sub", [`(not ${yes})`, no], "subproof").replace(/\)$/, " :discharge (local))");
    const end = (premises: string) => step("end", [], "resolution", premises);
    const cheats = [
      [closed, end("inner no")],
      [closed, end("sub local no")],
      [step("sub", [no], "subproof"), end("sub no")],
      [step("sub", [no], "subproof").replace(/\)$/, " :discharge ())"), end("sub no")],
      [step("sub", [no], "reordering", "inner"), end("sub no")],
      [hole("sub", [no], "inner"), end("sub no")],
      [end("inner no")],
    ];
    const proofs = cheats.map((cheat) => lines(start, editor.edit([closed, end("sub yes no")], cheat)));
    return { declarations: [], assertions: [implication, `(not ${no})`, ...editor.edit([yes], [])], proofs };
  },
};
