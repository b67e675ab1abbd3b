// Random well-sorted terms, whose binders reuse the script's few names.
import type { Random } from "../random";
import type { Declared, Scope } from "./scope";
import { SORT_SYNONYMS, TEMPLATES } from "./theories";

/** The sort of each bound name. It is undefined where the name hides a declaration but may not be used. */
export type Bound = ReadonlyMap<string, string | undefined>;

const PLACEHOLDER = /\{([A-Z(][^{}]*)\}(?=[ )])/g;

export class TermWriter {
  private readonly random: Random;
  /** cvc5 names nothing under a binder, and a definition counts as one. */
  mayName = true;

  constructor(private readonly scope: Scope) {
    this.random = scope.random;
  }

  /** Any of the sort's spellings. */
  sort(sort: string) {
    const aliases = this.scope.userSorts.flatMap(({ alias }) => (alias?.sort === sort ? [alias.text] : []));
    return this.random.pick([sort, SORT_SYNONYMS.get(sort) ?? sort, ...aliases]);
  }

  variables(sorts: readonly string[]): [string, string][] {
    const names = [...this.scope.names];
    return sorts.map((sort) => [names.splice(this.random.below(names.length), 1)[0], sort]);
  }

  /** Often a twin of a constant, which is what a careless reader lets a binder capture. */
  binderVariables(): [string, string][] {
    const { random, scope } = this;
    const constants = scope.symbols.filter(({ name, parameters }) => !parameters[0] && scope.names.includes(name));
    if (constants.length === 0 || random.below(2) === 0) {
      return this.variables(random.several(1, 2, () => scope.anySort()));
    }
    const { name, result } = random.pick(constants);
    return [[name, result]];
  }

  /** A use of the symbol under a binder that hides another. */
  underBinder(symbol: Declared) {
    const variables = this.binderVariables().filter(([name]) => name !== symbol.name);
    const bindings = variables.map(([name, sort]) => `(${name} ${this.term(sort, 0)})`);
    const use = this.application(symbol, (sort) => this.term(sort, 0, new Map(variables)));
    return variables.length > 0 ? `(let (${bindings.join(" ")}) ${use})` : use;
  }

  sorted(variables: readonly [string, string][]) {
    return `(${variables.map(([name, sort]) => `(${name} ${this.sort(sort)})`).join(" ")})`;
  }

  term(sort: string, depth: number, bound: Bound = new Map()): string {
    const { random, scope } = this;
    const inner = (wanted: string) => this.term(wanted, depth - 1, bound);
    const variables = [...bound].flatMap(([name, own]) => (own === sort ? [() => this.spelled(name)] : []));
    const symbols = scope.symbols
      .filter(({ name, result, parameters }) => result === sort && !bound.has(name) && (depth > 0 || !parameters[0]))
      .map((symbol) => () => this.application(symbol, inner));
    const templates = this.templates(sort, depth).map(
      (template) => () => template.replace(PLACEHOLDER, (_, wanted) => inner(wanted)),
    );
    const compounds = depth > 0 && sort !== "RegLan" ? this.compounds(sort, depth, bound) : [];
    const kinds = [variables, variables, symbols, symbols, symbols, templates, compounds, compounds];
    return random.pick(random.pick(kinds.filter((kind) => kind.length > 0)))();
  }

  private templates(sort: string, depth: number) {
    const { sorts, solver } = this.scope;
    const { both = [], [solver]: own = [] } = TEMPLATES[sort] ?? {};
    const numerals = sort === "Real" && !sorts.includes("Int") ? ["1", "2"] : [];
    return [...both, ...own, ...numerals].filter((template) =>
      [...template.matchAll(PLACEHOLDER)].every(([, wanted]) => depth > 0 && sorts.includes(wanted)),
    );
  }

  private compounds(sort: string, depth: number, bound: Bound) {
    const { random, scope } = this;
    const inner = (wanted: string, more: Iterable<[string, string | undefined]> = []) =>
      this.term(wanted, depth - 1, new Map([...bound, ...more]));
    const variables = () => this.binderVariables();
    const datatypes = scope.instances.filter(({ constructors }) => constructors.length > 0);
    const all = [
      () => `(ite ${inner("Bool")} ${inner(sort)} ${inner(sort)})`,
      () => {
        const own = variables();
        const couldName = this.mayName;
        this.mayName &&= scope.solver === "z3";
        const bindings = own.map(([name, wanted]) => `(${name} ${inner(wanted)})`);
        this.mayName = couldName;
        return `(let (${bindings.join(" ")}) ${inner(sort, own)})`;
      },
    ];
    if (this.mayName && (bound.size === 0 || scope.solver === "z3")) {
      all.push(() => {
        const closed = inner(
          sort,
          [...bound.keys()].map((name) => [name, undefined]),
        );
        const name = scope.name();
        scope.symbols.push({ name, parameters: [], result: sort });
        return `(! ${closed} :named ${name})`;
      });
    }
    if (datatypes.length > 0) all.push(() => this.match(random.pick(datatypes), sort, bound, inner));
    if (datatypes.length > 0 && scope.solver === "z3") {
      all.push(() => {
        const datatype = random.pick(datatypes);
        const hiding: [string, string] = [datatype.constructors[0].name, "Bool"];
        const within = (wanted: string, more: [string, string][] = []) => inner(wanted, [hiding, ...more]);
        return `(let ((${hiding[0]} true)) ${this.match(datatype, sort, bound, within)})`;
      });
    }
    if (sort !== "Bool") return all;
    const comparison = () => {
      const compared = scope.anySort();
      return `(${random.pick(["=", "=", "distinct"])} ${random.several(2, 3, () => inner(compared)).join(" ")})`;
    };
    all.push(comparison, comparison, comparison, () => {
      const own = variables();
      return `(${random.pick(["forall", "exists"])} ${this.sorted(own)} ${inner(sort, own)})`;
    });
    for (const { sort: datatype, constructors } of datatypes.slice(-1)) {
      const { name } = random.pick(constructors);
      if (this.isPlain(name, bound)) all.push(() => `((_ is ${name}) ${inner(datatype)})`);
    }
    return all;
  }

  private match(
    { sort: datatype, constructors }: Scope["instances"][number],
    sort: string,
    bound: Bound,
    inner: (wanted: string, more?: [string, string][]) => string,
  ) {
    const { random, scope } = this;
    const couldName = this.mayName;
    const subject = inner(datatype);
    this.mayName = false;
    // cvc5 looks a pattern up among all the names in scope, not among the subject's constructors.
    const isZ3 = scope.solver === "z3";
    const listed = constructors.filter(
      ({ name }) => this.isPlain(name, isZ3 ? new Map() : bound) && random.below(4) > 0,
    );
    const cases = (random.below(2) === 0 ? listed : listed.reverse()).map(({ name, parameters }) => {
      const fields = this.variables(parameters);
      const pattern = fields.length > 0 ? `(${name} ${fields.map(([field]) => field).join(" ")})` : name;
      return `(${pattern} ${inner(sort, fields)})`;
    });
    if (listed.length < constructors.length) {
      const others = scope.names.filter((name) => constructors.every((each) => each.name !== name));
      const name = isZ3 ? random.pick(others) : scope.unsharedName();
      cases.push(`(${name} ${inner(sort, [[name, datatype]])})`);
    }
    this.mayName = couldName;
    return `(match ${subject} (${cases.join(" ")}))`;
  }

  /** Neither hidden nor overloaded, but for the instances of one constructor. */
  private isPlain(name: string, bound: Bound) {
    const all = this.scope.symbols.filter((symbol) => symbol.name === name);
    return !bound.has(name) && (all.length === 1 || !all[0].mayBeOverloaded);
  }

  private application(symbol: Declared, inner: (wanted: string) => string) {
    const { random, scope } = this;
    const { name, parameters, result } = symbol;
    const others = scope.symbols.filter((other) => other !== symbol && other.name === name);
    const isAmbiguous = others.some(
      (other) => parameters.length === 0 || other.parameters.join() === parameters.join(),
    );
    const head = isAmbiguous ? `(as ${this.spelled(name)} ${this.sort(result)})` : this.spelled(name);
    const mayCoerce = scope.solver === "z3" && others.length === 0 && scope.sorts.includes("Int");
    const args = parameters.map((sort) => inner(sort === "Real" && mayCoerce && random.below(2) === 0 ? "Int" : sort));
    return args.length > 0 ? `(${head} ${args.join(" ")})` : head;
  }

  private spelled(name: string) {
    return /^\w+$/.test(name) && this.random.below(12) === 0 ? `|${name}|` : name;
  }
}
