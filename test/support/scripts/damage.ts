// Small faults in a script. Many leave it well-formed, with another meaning.
import { TOKEN } from "../expressions";
import type { Random } from "../random";

/** Commands that are wrong, that only some solver knows, or that are past our limits. */
const INTRUDERS = [
  "(check-sat-using smt)",
  "(declare-const wide (_ BitVec 70000))",
  "(declare-datatypes () ((Old one two)))",
  "(frobnicate)",
  "(pop 1)",
  "(push 1)",
  "(define-fun a () Bool false)",
  "(declare-const a Bool)",
  "(assert (let ((a true)) (! (and a a) :named escaped)))\n(assert escaped)",
  "(assert (forall ((a Bool)) (! a :named escaped)))",
  "(assert (= (set.comprehension ((e Bool)) e e) (set.comprehension ((e Bool)) true e)))",
];
const ALIKE = [
  ["a", "b", "c", "d", "f", "g"],
  ["Bool", "Int", "Real", "S", "T", "D"],
  ["0", "1", "2", "1.0", "0.5", "true"],
  ["let", "|let|", "forall", "exists", "as", "|as|", "_", "|_|", "!", "|!|"],
];

function withTokenChanged(random: Random, command: string) {
  const tokens = [...command.matchAll(TOKEN)];
  const replaceable = tokens.filter(([text]) => ALIKE.some((group) => group.includes(text)));
  const isLexical = replaceable.length === 0 || random.below(5) === 0;
  const { 0: text, index } = random.pick(isLexical ? tokens : replaceable);
  const choices = isLexical
    ? ["", `${text} ${text}`, ...["(", ")", '"', "|", ";"].map((mark) => mark + text)]
    : (ALIKE.find((group) => group.includes(text)) as string[]);
  return command.slice(0, index) + random.pick(choices) + command.slice(index + text.length);
}

export function damaged(random: Random, original: readonly string[]) {
  const commands = [...original];
  // The first two may be settings, which the solvers take only there.
  const place = () => 2 + random.below(commands.length - 2);
  const change = (at = place()) => (commands[at] = withTokenChanged(random, commands[at]));
  random.pick<() => unknown>([
    change,
    change,
    change,
    () => commands.splice(place(), 1),
    () => commands.splice(place(), 0, commands[place()]),
    () => commands.splice(place(), 0, random.pick(INTRUDERS)),
  ])();
  return commands;
}
