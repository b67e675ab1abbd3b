// Rewrites a script so that a solver, reading it for itself, compares each assertion with our version of it.
import { commandsOf, type Expression } from "../expressions";
import { hasError, RESET, type Solver } from "../solvers";
import type { UnderstoodQuery } from "./understanding";

export interface Script {
  text: string;
  /** The solver that is more likely to accept it. */
  solver?: Solver;
  /** Doubt is expected, so no solver need be asked whether it was called for. */
  isDamaged?: boolean;
  /** For each command that no solver here can read, monomorphic commands that mean the same. */
  twins?: ReadonlyMap<string, string>;
}

export interface ProbedQuery {
  start: number;
  /** Undefined if we did not see a query there. */
  ours: UnderstoodQuery | undefined;
  /** The offsets of the formulas of a `check-sat-assuming`. */
  assumed: number[];
}

/** These would have the solver search, print or stop, and change no meaning. */
const LEFT_OUT = /^(get-|simplify |check-sat-using |set-info :status|set-option (?!:global-decl))/;

/**
 * We write a `match` with testers, which the solvers lack for a constructor that is overloaded or in bars.
 * cvc5 also loses an overload that a binder has once hidden, and cannot overload a parametric datatype's selector.
 */
const INEXPRESSIBLE =
  /ambiguous function declaration|macros\) cannot be referenced|No constructor \||Overloaded constants must be|Cannot (get|find unambiguous) overloaded/;
const OUT_OF_WORK = /resource limit|canceled/;

function mark(kind: string, offset: number) {
  return `\n(echo "@${kind} ${offset}")\n`;
}

/** A formula is not asserted but given a name, so that a contradiction among them cannot hide a difference. */
function named(prefix: string, { text, start }: Expression) {
  return `(declare-const ${prefix}!${start} Bool)(assert (= ${prefix}!${start} ${text}))`;
}

function comparison({ start, ours, assumed }: ProbedQuery) {
  const listing = `${mark("alive", start)}(get-assertions)`;
  if (!ours || ours.isDoubted) return listing;
  const claims = ours.assertions.flatMap(({ start, forms }) =>
    forms.map((form) => `(= ${assumed.includes(start) ? "assumed" : "own"}!${start} ${form})`),
  );
  const denial = `(assert (not (and true true\n${[...claims, ...ours.equations].join("\n")})))`;
  return `${listing}(push 1)${mark("claims", start)}${ours.constants.join("")}${denial}${mark("answer", start)}(check-sat)(pop 1)`;
}

export function probeOf({ text: script, twins }: Script, understood: readonly UnderstoodQuery[]) {
  const { commands, isWhole } = commandsOf(script);
  const queries: ProbedQuery[] = [];
  const ask = (start: number, ours: UnderstoodQuery | undefined, assumed: readonly Expression[] = []) => {
    queries.push({ start, ours, assumed: assumed.map((formula) => formula.start) });
    return assumed.map((formula) => named("assumed", formula)).join("") + comparison(queries[queries.length - 1]);
  };
  const rewritten = ({ text, start, parts }: Expression) => {
    const [keyword, argument] = [parts.at(0)?.text, parts.at(1)];
    const ours = () => understood.find((query) => query.start === start);
    if (keyword === "assert" && parts.length === 2) return named("own", parts[1]);
    if (keyword === "check-sat" && !argument) return ask(start, ours());
    if (keyword === "check-sat-assuming" && parts.length === 2 && argument?.text.startsWith("(")) {
      return ask(start, ours(), argument.parts);
    }
    if (keyword === "reset" && !argument) return RESET;
    return LEFT_OUT.test(`${keyword} ${argument?.text}`) ? "" : (twins?.get(text) ?? text);
  };
  let text = commands.map((command) => mark("command", command.start) + rewritten(command)).join("");
  if (queries.length === 0 && isWhole) text += ask(script.length, understood.at(-1));
  // The solvers here are older than these names.
  text = text.replaceAll("(ubv_to_int ", "(bv2nat ").replaceAll("(_ int_to_bv ", "(_ int2bv ");
  return { text, queries, isWhole };
}

export type Judgement =
  | { kind: "confirmed" | "undecided" | "not claimed" }
  | { kind: "rejected"; command: number; reason: string }
  | { kind: "misread"; reason: string };

/** What a solver's output says of each query. */
export function judgementsOf(queries: readonly ProbedQuery[], output: string): Judgement[] {
  const sections = new Map<string, string>();
  const pieces = output.split(/^"?@(\w+ \d+)"?$/m);
  for (let at = 1; at < pieces.length; at += 2) sections.set(pieces[at], pieces[at + 1].trim());
  const [label, reason] = [...sections].find(([key, text]) => key.startsWith("command") && hasError(text)) ?? [];
  const command = Number(label?.split(" ")[1]);

  return queries.map(({ start, ours, assumed }): Judgement => {
    if (reason && command <= start) return { kind: "rejected", command, reason };
    const [alive, claims, answer] = ["alive", "claims", "answer"].map((kind) => sections.get(`${kind} ${start}`));
    if (!alive || hasError(alive)) return { kind: "undecided" };
    if (!ours) return { kind: "misread", reason: "a query is missing" };
    if (ours.isDoubted) return { kind: "not claimed" };
    const theirs = new Set([...assumed, ...Array.from(alive.matchAll(/\bown!(\d+)/g), ([, at]) => Number(at))]);
    if (ours.assertions.some((assertion) => !theirs.has(assertion.start))) {
      return { kind: "misread", reason: "we assert what is not in force" };
    }
    if (!ours.isPartial && ours.assertions.length < theirs.size) {
      return { kind: "misread", reason: "an assertion is missing" };
    }
    if (claims && (INEXPRESSIBLE.test(claims) || OUT_OF_WORK.test(claims))) return { kind: "undecided" };
    if (claims && hasError(claims)) return { kind: "misread", reason: `our version is ill-formed\n${claims}` };
    if (answer === "sat") return { kind: "misread", reason: "our version means something else" };
    return { kind: answer === "unsat" ? "confirmed" : "undecided" };
  });
}
