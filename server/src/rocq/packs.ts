// Rocq gives each definition of a section a parameter for each variable that it depends on. So a long list of symbols or
// assertions is packed into a few variables, or the last steps would take thousands.
import { range } from "../syntax/arrays";
import type { Identifiers } from "./statement/identifiers";
import { applied, atom, type Phrase, written } from "./statement/phrases";

const MOST_VARIABLES = 16;

export interface Member {
  name: string;
  type: Phrase;
  /** What the theorem gives for it. */
  value: Phrase;
}

export interface Packing {
  keyword: string;
  product: string;
  parts: readonly [string, string];
  pair: string;
}

export const OF_SYMBOLS: Packing = {
  keyword: "Variable",
  product: "prod",
  parts: ["fst", "snd"],
  pair: "Datatypes.pair",
};
export const OF_FACTS: Packing = { keyword: "Hypothesis", product: "and", parts: ["proj1", "proj2"], pair: "conj" };

interface Pack extends Member {
  halves?: Pack[];
}

/** The section's variables, and the commands that declare them and give each member its name. */
export function packed(
  members: readonly Member[],
  { keyword, product, parts, pair }: Packing,
  identifiers: Identifiers,
): { variables: Member[]; commands: string[] } {
  const commands: string[] = [];
  const pack = (some: readonly Member[]): Pack => {
    if (some.length === 1) return some[0];
    const halves = [some.slice(0, some.length >> 1), some.slice(some.length >> 1)].map(pack);
    const [type, name] = ["Pack", "pack"].map((wanted) => identifiers.fresh(wanted));
    commands.push(
      `Definition ${type} := ${written(
        applied(
          product,
          halves.map((half) => half.type),
        ),
      )}.`,
    );
    return {
      name,
      type: atom(type),
      value: applied(
        pair,
        halves.map((half) => half.value),
      ),
      halves,
    };
  };
  const unpack = ({ name, halves = [] }: Pack): void =>
    halves.forEach((half, at) => {
      const projection = applied(`@${parts[at]}`, [...halves.map(({ type }) => type), atom(name)]);
      commands.push(`Definition ${half.name} : ${written(half.type)} := ${written(projection)}.`);
      unpack(half);
    });
  const size = Math.ceil(members.length / MOST_VARIABLES);
  const variables = range(size && Math.ceil(members.length / size)).map((at) =>
    pack(members.slice(at * size, (at + 1) * size)),
  );
  for (const variable of variables) {
    commands.push(`${keyword} ${variable.name} : ${written(variable.type)}.`);
    unpack(variable);
  }
  return { variables, commands };
}
