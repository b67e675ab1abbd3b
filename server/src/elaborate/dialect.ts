// What older solvers call things, and how cvc5 1.0 shares terms.
import { type Command, NONE } from "../proof/command";
import type { Proof } from "../proof/proof";
import { RULES } from "../rules/table";
import { Has, type Terms } from "../terms/store";

/** Rules that say no more than another, once its arguments are given. */
const SYNONYMS: Record<string, string | undefined> = {
  th_resolution: "resolution",
  strict_resolution: "resolution",
  strict_refl: "refl",
  lia_generic: "la_generic",
  mod_simplify: "evaluate",
};

export function todaysRule(terms: Terms, command: Command): string {
  const name = terms.names.text(command.rule);
  return RULES.get(name)?.renamedTo ?? (RULES.has(name) ? SYNONYMS[name] : undefined) ?? name;
}

/** Whether the proof's `let`s only share terms, and mean nothing to its rules. */
export function sharesByLet({ terms, commands }: Proof): boolean {
  const hasLet = ({ clause = NONE }: Command): boolean => clause.some((literal) => terms.has(literal, Has.Let));
  const departs = commands.some(
    (command) => command.fault?.code === "departure" && [command, ...command.premises].some(hasLet),
  );
  return (
    departs && !commands.some((command) => command.closes && ["let", "bind_let"].includes(todaysRule(terms, command)))
  );
}
