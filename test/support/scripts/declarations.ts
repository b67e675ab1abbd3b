// Random declarations and definitions. Each function returns its commands, and enters their names in the scope.
import type { Declared, Scope, UserSort } from "./scope";
import type { TermWriter } from "./terms";

const SORT_NAMES = ["S", "T", "D"];

function sortName(scope: Scope) {
  const free = SORT_NAMES.filter((name) => scope.userSorts.every((sort) => sort.name !== name));
  return free.length > 0 ? scope.random.pick(free) : scope.unsharedName();
}

/** Each sort gets a constant that nothing hides, so that it always has a term. */
function introduce(scope: Scope, userSort: UserSort) {
  scope.userSorts.push(userSort);
  return userSort.instances.map(({ sort }) => {
    const name = scope.unsharedName();
    scope.symbols.push({ name, parameters: [], result: sort });
    return `(declare-const ${name} ${sort})`;
  });
}

export function declareFunction(scope: Scope, writer: TermWriter) {
  const { random } = scope;
  const parameters = random.several(0, random.pick([0, 1, 2]), () => scope.anySort());
  const result = scope.anySort();
  const name = scope.overloadingName(parameters, result);
  scope.symbols.push({ name, parameters, result, mayBeOverloaded: true });
  if (parameters.length === 0 && random.below(2) === 0) return [`(declare-const ${name} ${writer.sort(result)})`];
  return [`(declare-fun ${name} (${parameters.map((sort) => writer.sort(sort)).join(" ")}) ${writer.sort(result)})`];
}

/** Declares a name again with `Int` and `Real` exchanged, which only exact sorts tell apart. */
export function overloadNumerically(scope: Scope) {
  if (!scope.sorts.includes("Int") || !scope.sorts.includes("Real")) return [];
  const [name, isConstant] = [scope.name(), scope.random.below(2) === 0];
  return scope.random
    .pick([
      ["Int", "Real"],
      ["Real", "Int"],
    ])
    .map((sort) => {
      const [parameters, result] = isConstant ? [[], sort] : [[sort], "Bool"];
      scope.symbols.push({ name, parameters, result, mayBeOverloaded: true });
      return `(declare-fun ${name} (${parameters.join(" ")}) ${result})`;
    });
}

/** Asserts a new predicate of a term. Unlike a random formula, that never hides what the term means. */
export function observe(scope: Scope, writer: TermWriter) {
  const { random } = scope;
  const symbol = random.pick([undefined, ...scope.symbols]);
  const sort = symbol && random.below(2) === 0 ? symbol.result : scope.anySort();
  const term = sort === symbol?.result ? writer.underBinder(symbol) : writer.term(sort, 1 + random.below(2));
  const predicate = scope.unsharedName();
  return [`(declare-fun ${predicate} (${sort}) Bool)`, `(assert (${predicate} ${term}))`];
}

/** Gives a name to a constant, which a binder may then try to capture. */
export function nameConstant(scope: Scope, writer: TermWriter) {
  const [[constant, sort]] = writer.binderVariables();
  const isDeclared = scope.symbols.some(
    (symbol) => symbol.name === constant && symbol.result === sort && !symbol.parameters[0],
  );
  const term = isDeclared ? `(as ${constant} ${sort})` : writer.term(sort, 1);
  const name = scope.name();
  scope.symbols.push({ name, parameters: [], result: sort });
  const naming = `(assert (= (! ${term} :named ${name}) ${writer.term(sort, 0)}))`;
  if (name === constant || scope.random.below(2) === 0) return [naming];
  return [naming, `(assert (exists ((${constant} ${sort})) (distinct ${constant} ${name})))`];
}

function bodyOf(writer: TermWriter, sort: string, variables: [string, string][]) {
  writer.mayName = false;
  const body = writer.term(sort, 2, new Map(variables));
  writer.mayName = true;
  return body;
}

export function defineFunction(scope: Scope, writer: TermWriter) {
  const variables = writer.variables(scope.random.several(0, 2, () => scope.anySort()));
  const result = scope.anySort();
  const body = bodyOf(writer, result, variables);
  const name = scope.name();
  scope.symbols.push({ name, parameters: variables.map(([, sort]) => sort), result });
  return variables.length === 0 && scope.random.below(3) === 0
    ? [`(define-const ${name} ${writer.sort(result)} ${body})`]
    : [`(define-fun ${name} ${writer.sorted(variables)} ${writer.sort(result)} ${body})`];
}

/** The recursion is on a Boolean, so that it ends. */
export function defineRecursively(scope: Scope, writer: TermWriter) {
  const [flag, result] = [scope.unsharedName(), scope.anySort()];
  const body = bodyOf(writer, result, [[flag, "Bool"]]);
  const name = scope.name();
  scope.symbols.push({ name, parameters: ["Bool"], result });
  const [head, whole] = [`${name} ((${flag} Bool)) ${result}`, `(ite ${flag} (${name} false) ${body})`];
  return [scope.random.pick([`(define-fun-rec ${head} ${whole})`, `(define-funs-rec ((${head})) (${whole}))`])];
}

export function declareSort(scope: Scope) {
  const name = sortName(scope);
  const arity = scope.random.pick([0, 0, 1]);
  const sorts = arity === 0 ? [name] : scope.theorySorts.slice(0, 2).map((sort) => `(${name} ${sort})`);
  const instances = sorts.map((sort) => ({ sort, constructors: [] }));
  return [`(declare-sort ${name} ${arity})`, ...introduce(scope, { name, instances })];
}

export function defineSort(scope: Scope) {
  const [name, sort] = [sortName(scope), scope.anySort()];
  const [, family, argument] = /^\((\w+) (\w+)\)$/.exec(sort) ?? [];
  scope.userSorts.push({ name, instances: [], alias: { text: family ? `(${name} ${argument})` : name, sort } });
  return [family ? `(define-sort ${name} (X) (${family} X))` : `(define-sort ${name} () ${sort})`];
}

export function declareDatatype(scope: Scope) {
  const { random } = scope;
  const name = sortName(scope);
  const isParametric = random.below(3) === 0;
  const self = isParametric ? `(${name} X)` : name;
  const own: Declared[] = [];
  const declare = (parameters: string[], result: string) => {
    const isTaken = (earlier: Declared) => own.includes(earlier) || earlier.parameters.join() === parameters.join();
    const chosen = scope.name((earlier) => !isParametric && earlier.mayBeOverloaded === true && !isTaken(earlier));
    const symbol = { name: chosen, parameters, result, mayBeOverloaded: !isParametric };
    own.push(symbol);
    scope.symbols.push(symbol);
    return symbol;
  };
  const constructors = [0, 1].map((position) => {
    const fieldSort = () => random.pick([scope.anySort(), isParametric ? "X" : "Int", position > 0 ? self : "Bool"]);
    const fields = random.several(position, position + 1, fieldSort);
    return { constructor: declare(fields, self), selectors: fields.map((field) => declare([self], field)) };
  });
  const texts = constructors.map(({ constructor, selectors }) =>
    [constructor.name, ...selectors.map((selector) => `(${selector.name} ${selector.result})`)].join(" "),
  );
  const list = isParametric ? `(par (X) ((${texts.join(") (")})))` : `((${texts.join(") (")}))`;

  scope.symbols = scope.symbols.filter((symbol) => !own.includes(symbol));
  const instances = (isParametric ? ["Int", scope.sorts.includes("Real") ? "Real" : "Bool"] : [""]).map((argument) => {
    const at = (sort: string) => sort.replace("X", argument);
    const instance = (symbol: Declared) => ({
      ...symbol,
      parameters: symbol.parameters.map(at),
      result: at(symbol.result),
    });
    scope.symbols.push(...own.map(instance));
    return { sort: at(self), constructors: constructors.map(({ constructor }) => instance(constructor)) };
  });
  const command =
    random.below(2) === 0 && (!isParametric || scope.solver === "cvc5")
      ? `(declare-datatype ${name} ${list})`
      : `(declare-datatypes ((${name} ${Number(isParametric)})) (${list}))`;
  return [command, ...introduce(scope, { name, instances })];
}

/** A function with a sort parameter of SMT-LIB 2.7. Its twin is a function of that name for each of a few sorts. */
export function declarePolymorphic(scope: Scope, writer: TermWriter, twins: Map<string, string>) {
  const { random } = scope;
  const parameter = scope.unsharedName();
  const parameters = random.pick([[parameter], [parameter, parameter], ["Bool", parameter]]);
  const result = random.pick([parameter, "Bool"]);
  let rest = `(${parameters.join(" ")}) ${result}`;
  // Only z3 overloads a definition.
  const isDefined = scope.solver === "z3" && random.below(2) === 0;
  if (isDefined) {
    const variables = writer.variables(parameters);
    const [[first], [last]] = [variables[0], variables[variables.length - 1]];
    const condition = bodyOf(writer, "Bool", variables);
    const [other] = writer.variables([parameter])[0];
    const body =
      result === "Bool"
        ? `(xor ${condition} (forall ((${other} ${parameter})) (= ${other} ${last})))`
        : `(ite ${condition} ${last} ${parameters[0] === parameter ? first : last})`;
    rest = `${writer.sorted(variables)} ${result} ${body}`;
  }
  const name = scope.name();
  const commands = [
    `(declare-sort-parameter ${parameter})`,
    `(${isDefined ? "define" : "declare"}-fun ${name} ${rest})`,
  ];
  const instances = [...new Set(["Bool", scope.anySort(), scope.anySort()])].map((sort) => {
    const at = (text: string) => text.replace(new RegExp(`\\b${parameter}\\b`, "g"), sort);
    scope.symbols.push({ name, parameters: parameters.map(at), result: at(result) });
    return at(commands[1]);
  });
  twins.set(commands[0], "").set(commands[1], instances.join(""));
  return commands;
}
