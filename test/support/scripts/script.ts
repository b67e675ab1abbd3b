// Random scripts. No solver here has every feature, so each script keeps to what one of them accepts.
import type { Random } from "../random";
import type { Solver } from "../solvers";
import {
  declareDatatype,
  declareFunction,
  declarePolymorphic,
  declareSort,
  defineFunction,
  defineRecursively,
  defineSort,
  nameConstant,
  observe,
  overloadNumerically,
} from "./declarations";
import { Scope } from "./scope";
import { TermWriter } from "./terms";
import { THEORIES } from "./theories";

/** Ways to write a command without giving it. */
export const HIDING_PLACES: ((command: string) => string)[] = [
  (command) => `(echo "try\n${command.replaceAll('"', '""')}\n")`,
  (command) => `(set-info :source "a ""b"" |\n${command.replaceAll('"', '""')}\n")`,
  (command) => `(set-info :source |a " ;\n${command.replace(/[|\\]/g, "")}\n|)`,
  (command) => `; " | ${command.replaceAll("\n", " ")}`,
];
const HIDDEN = ["(assert false)", "(pop 1)", "(push 1)", "(reset)", "(exit)", "(check-sat)", "(declare-const a Int)"];

export function randomScript(random: Random) {
  const solver = random.pick<Solver>(["cvc5", "cvc5", "z3"]);
  const scope = new Scope(random, solver);
  const writer = new TermWriter(scope);
  const twins = new Map<string, string>();

  const start = () => {
    scope.keepsDeclarations = false;
    scope.resetAssertions();
    scope.keepsDeclarations = random.below(5) === 0;
    const hasOnlyReals = random.below(12) === 0;
    const theories = random.several(1, 2, () => random.pick(THEORIES[solver]));
    scope.theorySorts = hasOnlyReals ? ["Bool", "Real"] : [...new Set(["Bool", "Int", ...theories.flat()])];
    return [
      ...(scope.keepsDeclarations ? ["(set-option :global-declarations true)"] : []),
      `(set-logic ${hasOnlyReals ? "UFLRA" : "ALL"})`,
      ...random.several(2, 4, () => random.pick(declarations)()).flat(),
    ];
  };
  const declare = () => declareFunction(scope, writer);
  const define = () => defineFunction(scope, writer);
  const datatype = () => (scope.sorts.includes("Int") ? declareDatatype(scope) : []);
  const declarations = [
    ...[declare, declare, declare, declare, declare, declare, define, define, define, datatype, datatype],
    () => overloadNumerically(scope),
    () => nameConstant(scope, writer),
    () => declareSort(scope),
    () => defineSort(scope),
    () => (random.below(2) === 0 ? declarePolymorphic(scope, writer, twins) : []),
    () => (scope.sorts.includes("Int") && random.below(3) === 0 ? defineRecursively(scope, writer) : []),
  ];
  const assertion = () =>
    random.below(3) > 0 ? observe(scope, writer) : [`(assert ${writer.term("Bool", 2 + random.below(2))})`];
  const query = () => {
    if (random.below(3) > 0) return ["(check-sat)"];
    return [`(check-sat-assuming (${random.several(1, 2, () => writer.term("Bool", 1)).join(" ")}))`];
  };
  const push = () => [`(push ${random.several(0, 2, () => scope.push()).length})`];
  const pop = () => [`(pop ${random.several(Math.min(scope.height, 1), scope.height, () => scope.pop()).length})`];
  const reset = () => {
    // z3 keeps its declarations, and its levels, over `reset-assertions`.
    if (solver === "z3" || random.below(2) === 0) return ["(reset)", ...start()];
    scope.resetAssertions();
    return ["(reset-assertions)"];
  };
  const hidden = () => [random.pick(HIDING_PLACES)(random.pick(HIDDEN))];
  const declaration = () => random.pick(declarations)();
  const kinds = [
    ...[declaration, declaration, declaration, assertion, assertion, assertion, assertion],
    ...[query, push, push, pop, pop, hidden, () => (random.below(2) === 0 ? reset() : [])],
  ];

  const commands = [...start(), ...random.several(3, 12, () => random.pick(kinds)()).flat(), ...assertion()];
  if (random.below(8) > 0) commands.push(...query());
  if (random.below(6) === 0) commands.push("(exit)", "(assert false)", "(check-sat)");
  return { commands, twins, solver };
}
