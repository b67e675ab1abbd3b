// What can be written where a command starts: the problem's assertions as assumptions, and a snippet for each command.
import type { Command } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { assertionOf } from "../../rules/assumption";
import type { Assertion } from "../../smtlib/script/definitions";
import type { Problem } from "../../smtlib/script/problem";
import { shortened } from "../../terms/layout";
import { count } from "../../terms/message";
import { freshNames } from "../../terms/sharing";
import type { Fix } from "../explain/trial";
import type { Suggestion } from "./suggestion";

const MOST_SINGLE_ASSUMPTIONS = 80;
const LABEL = 60;
/** Past this size a proof is a solver's, and finding what it has assumed would hold up typing. */
const MOST_COMMANDS = 20_000;

function freshIds({ steps, terms }: Proof, prefix: string): () => string {
  return freshNames((id) => steps.before(terms.names.of(id), Infinity) !== undefined, prefix);
}

/** The text of each assertion that the proof has not assumed. The problem's own spelling is the one its author knows. */
function unassumed(proof: Proof, previous: Command | undefined): string[] {
  const { problem, commands } = proof;
  if (!problem || (previous?.opens ?? previous?.frame)?.parent || commands.length > MOST_COMMANDS) return [];
  const answers = previous?.frame.answers ?? 0;
  const assumed = new Set(
    commands
      .filter(({ kind, frame, fault }) => kind === Kind.Assume && frame.answers === answers && !fault)
      .map((command) => assertionOf(proof, command)?.term),
  );
  return problem
    .assertionsOf(proof.queries.after(answers))
    .filter(({ isDefinition, term }) => !isDefinition && assumed.size < assumed.add(term).size)
    .map((assertion) => textOf(problem, assertion));
}

function textOf({ source }: Problem, { span }: Assertion): string {
  return source.slice(span.start, span.end);
}

function assumeAll(proof: Proof, formulas: readonly string[]): string {
  const freshId = freshIds(proof, "h");
  return formulas.map((formula) => `(assume ${freshId()} ${formula})`).join("\n");
}

/** For a file with no step yet. */
export function openingFixes(proof: Proof): Fix[] {
  const { commands, source } = proof;
  if (!proof.isRead || !commands.every(({ kind }) => kind === Kind.Answer)) return [];
  const formulas = unassumed(proof, commands.at(-1));
  if (formulas.length === 0) return [];
  const lineBreak = source.positionAt(source.length).character > 0 ? "\n" : "";
  const span = { start: source.length, end: source.length };
  return [
    {
      title: `Assume the problem's ${count(formulas.length, "assertion")}`,
      changes: [{ span, text: `${lineBreak}${assumeAll(proof, formulas)}\n` }],
    },
  ];
}

function snippets(proof: Proof): Suggestion[] {
  const [step, assumption] = ["t", "h"].map((prefix) => freshIds(proof, prefix)());
  const id = `\${1:${step}}`;
  const rows = [
    ["step", "a step", `(step ${id} (cl $2) :rule $3)`],
    ["step with premises", "a step that cites others", `(step ${id} (cl $2) :rule $4 :premises ($3))`],
    ["assume", "an assumption", `(assume \${1:${assumption}} $2)`],
    [
      "anchor subproof",
      "a subproof with a local assumption",
      `(anchor :step ${id})\n(assume $1.h1 $2)\n(step $1.t1 (cl $3) :rule $4)\n(step $1 (cl (not $2) $3) :rule subproof :discharge ($1.h1))`,
    ],
    [
      "anchor bind",
      "a subproof that renames a bound variable",
      `(anchor :step ${id} :args ((\${2:y} \${3:Int}) (:= (\${4:x} $3) $2)))\n(step $1.t1 (cl (= $5 $6)) :rule \${7:refl})\n(step $1 (cl (= (\${8:forall} (($4 $3)) $5) ($8 (($2 $3)) $6))) :rule bind)`,
    ],
    ["define-fun", "a name for a term, such as a Skolem", "(define-fun ${1:name} () ${2:Int} $3)"],
  ];
  return rows.map(([label, detail, text]) => ({ label, kind: "snippet", detail, text }));
}

/** Whole commands, with their parentheses, to follow `previous`. */
export function commandSuggestions(proof: Proof, previous: Command | undefined): Suggestion[] {
  const formulas = unassumed(proof, previous);
  const id = freshIds(proof, "h")();
  const all = { label: `assume all ${formulas.length} assertions`, text: assumeAll(proof, formulas) };
  const single = formulas.slice(0, MOST_SINGLE_ASSUMPTIONS).map((formula) => ({
    label: `assume ${shortened(formula.slice(0, 4 * LABEL).replace(/\s+/g, " "), LABEL)}`,
    text: `(assume ${id} ${formula})`,
  }));
  const assumptions = [...(formulas.length > 1 ? [all] : []), ...single].map((entry): Suggestion => ({
    ...entry,
    kind: "assumption",
    detail: "from the problem",
  }));
  const hasSteps = proof.commands.some(({ kind }) => kind === Kind.Step);
  return hasSteps ? [...snippets(proof), ...assumptions] : [...assumptions, ...snippets(proof)];
}
