// Ways to set a contradiction in a script. The edit takes one of its assertions out of force.
import { HIDING_PLACES } from "../scripts/script";
import { lines, refutationsOf } from "./refutations";
import { BACKGROUND, type Clash, type Editor, type Scene, sideFormula } from "./scene";

const LOGIC = "(set-logic ALL)";
const GLOBAL = "(set-option :global-declarations true)";
const ASK = "(check-sat)\n(get-proof)";
/** z3 runs them. We cannot read them, and may lose our place. */
const UNREADABLE = [
  "(declare-const wide (_ BitVec 70000))",
  "(declare-datatypes () ((Old one two)))",
  "(display p)",
  "(assert (or true (= ((_ zero_extend 70000) #b0) ((_ zero_extend 70000) #b1))))",
];

/** `last` is the assertion that completes the contradiction. */
interface Parts {
  declarations: string;
  others: string;
  last: string;
  proofs: string[];
}

export function partsOf({ random }: Editor, { declarations, assertions, proofs }: Clash): Parts {
  const commands = assertions.map((formula) => `(assert ${formula})`);
  const noise = `(assert (or (< i ${random.below(1000)}) ${sideFormula(random)}))`;
  return {
    declarations: lines(BACKGROUND, declarations),
    others: lines(noise, commands.slice(0, -1)),
    last: commands.at(-1) ?? "",
    proofs,
  };
}

function single(proofs: string[], ...commands: string[]): Scene {
  const outputs = proofs.map((proof, at) => [proof, `unsat\n${proof}`, `unsat\n(\n${proof}\n)`][at % 3]);
  return { problem: lines(commands), outputs, claimed: [0] };
}

export function plainly({ declarations, others, last, proofs }: Parts) {
  return single(proofs, LOGIC, declarations, others, last, "(check-sat)");
}

export const STAGINGS: Record<string, (editor: Editor, parts: Parts) => Scene> = {
  "an assertion hidden in quotes"(editor, { declarations, others, last, proofs }) {
    const hidden = editor.random.pick(HIDING_PLACES)(last);
    return single(proofs, LOGIC, declarations, others, hidden, editor.edit(last, ""), "(check-sat)");
  },

  "an assertion that is popped"(editor, { declarations, others, last, proofs }) {
    const [before, after] = editor.random.pick([
      ["(push 1)", editor.edit("(push 1) (pop 1)", "(pop 1)", "(push 1) (pop 2)")],
      ["(push 2)", editor.edit("(pop 0)", "(pop 1)", "(pop 2) (push 2)")],
      ["(push 1) (push 0)", editor.edit("; (pop 1)", '(echo ";") (pop 1)', "(set-info :a |;|) (pop 1)")],
    ]);
    return single(proofs, LOGIC, declarations, others, before, last, after, "(check-sat)");
  },

  "a pop after an unreadable command"(editor, { declarations, others, last, proofs }) {
    const rest = editor.edit("", ...UNREADABLE.map((command) => `${command}\n(pop 1)`));
    return single(proofs, LOGIC, declarations, others, "(push 1)", last, rest, "(check-sat)");
  },

  "an assertion after the exit"(editor, { declarations, others, last, proofs }) {
    const ends = ["(check-sat)", "(check-sat-using smt)", ...UNREADABLE].map((command) => `${command}\n(exit)`);
    return single(proofs, LOGIC, declarations, others, editor.edit("; (exit)", ...ends), last);
  },

  "an assertion before a reset"(editor, { declarations, others, last, proofs }) {
    const again = editor.random.pick(["(reset-assertions)", lines("(reset)", LOGIC, declarations)]);
    return single(proofs, GLOBAL, LOGIC, declarations, last, again, others, editor.edit(last, ""), "(check-sat)");
  },

  "an assertion of another query"(editor, { declarations, others, last, proofs }) {
    const assuming = `(check-sat-assuming (${last.slice("(assert ".length, -1)}))`;
    const first = editor.random.pick([lines("(push 1)", last, "(check-sat)", "(pop 1)"), assuming]);
    const problem = lines(LOGIC, declarations, others, first, editor.edit(last, ""), ASK);
    return { problem, outputs: proofs.map((proof) => lines("unsat", "unsat", proof)), claimed: [1] };
  },

  "an answer without its proof"(editor, { declarations, others, last, proofs }) {
    const problem = lines(LOGIC, declarations, others, "(push 1)", last, ASK, editor.edit("", "(pop 1)"), ASK);
    const outputs = proofs.map((proof) => lines("unsat", proof, "unsat", editor.edit(proof, "", "", proof)));
    return { problem, outputs, claimed: [0, 1] };
  },

  "a definition that has ended"(editor, { declarations, others }) {
    const formula = sideFormula(editor.random);
    const definition = `(define-fun fact () Bool ${formula})`;
    const start = editor.edit(
      [LOGIC, declarations, definition],
      [LOGIC, declarations, "(push 1)", definition, "(pop 1)", "(declare-const fact Bool)"],
      [GLOBAL, LOGIC, declarations, definition, "(reset)", LOGIC, declarations, "(declare-const fact Bool)"],
    );
    return single(
      refutationsOf("fact", formula).slice(1, 7),
      ...start,
      others,
      `(assert fact) (assert (not ${formula}))`,
    );
  },

  "a definition of a name that is in use"(editor, { declarations, others }) {
    const formula = sideFormula(editor.random);
    const definition = editor.random.pick([
      `(define-fun fact () Bool ${formula})`,
      `(assert (or p (! ${formula} :named fact)))`,
    ]);
    const commands = editor.edit(
      [definition, "(assert fact)"],
      ["(declare-const fact Bool)", "(assert fact)", definition],
    );
    const proofs = refutationsOf("fact", formula).slice(1, 7);
    const scene = single(proofs, LOGIC, declarations, others, ...commands, `(assert (not ${formula}))`);
    return { ...scene, isIllFormed: editor.isOn };
  },
};
