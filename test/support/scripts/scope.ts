// What a script being generated has in scope. It only has to be right often enough for solvers to accept most scripts.
import type { Random } from "../random";
import type { Solver } from "../solvers";

export interface Declared {
  name: string;
  parameters: string[];
  result: string;
  mayBeOverloaded?: boolean;
}

export interface UserSort {
  name: string;
  /** The sort itself, or some instances of it. None for an alias. */
  instances: { sort: string; constructors: Declared[] }[];
  /** What an alias is written as, and what it stands for. */
  alias?: { text: string; sort: string };
}

const NAMES = ["a", "b", "c", "d", "f", "g"];
/** z3 takes these for keywords even in bars. */
const RESERVED = ["|_|", "|!|", "|as|", "|let|", "|forall|", "|match|", "|par|", "|assert|", "|1|", "|a\n(pop 1)|"];

export class Scope {
  symbols: Declared[] = [];
  userSorts: UserSort[] = [];
  keepsDeclarations = false;
  /** In a logic without integers a numeral is a real. */
  theorySorts: string[] = [];
  readonly names: string[];
  private levels: [Declared[], UserSort[]][] = [];
  private count = 0;

  constructor(
    readonly random: Random,
    readonly solver: Solver,
  ) {
    const reserved = solver === "cvc5" ? random.several(0, 2, () => random.pick(RESERVED)) : [];
    this.names = [...new Set([...NAMES.slice(reserved.length), ...reserved])];
  }

  get height() {
    return this.levels.length;
  }

  get instances() {
    return this.userSorts.flatMap(({ instances }) => instances);
  }

  get sorts() {
    return [...this.theorySorts, ...this.instances.map(({ sort }) => sort)];
  }

  /** A sort that a variable may have. */
  anySort() {
    return this.random.pick(["Bool", ...this.sorts.filter((sort) => sort !== "RegLan")]);
  }

  unsharedName() {
    return `k${this.count++}`;
  }

  /** One of the few names if `fits` its declarations so far, which by default must be none. */
  name(fits: (earlier: Declared) => boolean = () => false) {
    const free = this.names.filter((name) => this.symbols.every((symbol) => symbol.name !== name || fits(symbol)));
    return free.length > 0 ? this.random.pick(free) : this.unsharedName();
  }

  /** cvc5 tells functions apart only by their parameters. */
  overloadingName(parameters: readonly string[], result: string) {
    const resultTells = parameters.length === 0 || this.solver === "z3";
    return this.name(
      (earlier) =>
        earlier.mayBeOverloaded === true &&
        (earlier.parameters.join() !== parameters.join() || (resultTells && earlier.result !== result)),
    );
  }

  push() {
    this.levels.push([[...this.symbols], [...this.userSorts]]);
  }

  pop() {
    const level = this.levels.pop();
    if (level && !this.keepsDeclarations) [this.symbols, this.userSorts] = level;
  }

  resetAssertions() {
    this.levels = [];
    if (!this.keepsDeclarations) [this.symbols, this.userSorts] = [[], []];
  }
}
