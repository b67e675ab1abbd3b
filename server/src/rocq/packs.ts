// Rocq gives each definition of a section a parameter for each variable that it depends on. So a long list of symbols or
// assertions is packed into a few variables, or the last steps would take thousands.
import { range } from "../syntax/arrays";
import { lambda } from "./goal";
import type { Identifiers } from "./statement/identifiers";
import { applied, atom, infix, Level, type Phrase, phrase, written } from "./statement/phrases";

const MOST_VARIABLES = 16;

export interface Member {
  name: string;
  type: Phrase;
  /** What the theorem gives for it. */
  value: Phrase;
}

/** How to make one variable of two. The theorem has thousands of names in scope, where each type left to infer is slow. */
export interface Packing {
  keyword: string;
  type: (types: readonly Phrase[]) => Phrase;
  /** @param types Written without the section's definitions. */
  value: (types: () => Phrase[], values: readonly Phrase[]) => Phrase;
  half: (at: number, types: readonly Phrase[], pack: Phrase) => Phrase;
}

export const OF_SYMBOLS: Packing = {
  keyword: "Variable",
  type: (types) => applied("prod", types),
  value: (types, values) => applied("@Datatypes.pair", [...types(), ...values]),
  half: (at, types, pack) => applied(at === 0 ? "@fst" : "@snd", [...types, pack]),
};

/** A conjunction as what follows from it. Unlike `conj`, that can be built without naming its two formulas. */
export const OF_FACTS: Packing = {
  keyword: "Hypothesis",
  type: (types) =>
    phrase(Level.Binder, ["forall _r : Prop, (", [infix("->", [...types, atom("_r")]), Level.Infix], ") -> _r"]),
  value: (_, values) => lambda(["_", "_k"], applied("_k", values)),
  half: (at, types, pack) => applied(pack, [types[at], lambda(["_a", "_b"], atom(at === 0 ? "_a" : "_b"))]),
};

interface Pack extends Member {
  halves?: Pack[];
}

/** The section's variables, and the commands that declare them and give each member its name. */
export function packed(
  members: readonly Member[],
  packing: Packing,
  identifiers: Identifiers,
): { variables: Member[]; commands: string[] } {
  const commands: string[] = [];
  const pack = (some: readonly Member[]): Pack => {
    if (some.length === 1) return some[0];
    const halves = [some.slice(0, some.length >> 1), some.slice(some.length >> 1)].map(pack);
    const [type, name] = ["Pack", "pack"].map((wanted) => identifiers.fresh(wanted));
    commands.push(`Definition ${type} := ${written(packing.type(halves.map((half) => half.type)))}.`);
    const value = packing.value(
      () => halves.map(spelledOut),
      halves.map((half) => half.value),
    );
    return { name, type: atom(type), value, halves };
  };
  const spelledOut = ({ type, halves }: Pack): Phrase => (halves ? packing.type(halves.map(spelledOut)) : type);
  const unpack = ({ name, halves = [] }: Pack): void =>
    halves.forEach((half, at) => {
      const projection = packing.half(
        at,
        halves.map(({ type }) => type),
        atom(name),
      );
      commands.push(`Definition ${half.name} : ${written(half.type)} := ${written(projection)}.`);
      unpack(half);
    });
  const size = Math.ceil(members.length / MOST_VARIABLES);
  const variables = range(size && Math.ceil(members.length / size)).map((at) =>
    pack(members.slice(at * size, (at + 1) * size)),
  );
  for (const variable of variables) {
    commands.push(`${packing.keyword} ${variable.name} : ${written(variable.type)}.`);
    unpack(variable);
  }
  return { variables, commands };
}
