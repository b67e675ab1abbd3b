// The lines of a derivation as definitions of Rocq, one after another.
import { Line, type Scope } from "../elaborate/derivation";
import { LineIds } from "../elaborate/ids";
import type { Item } from "../elaborate/ordering";
import { type Binding, type Command, type Frame, NONE, Status } from "../proof/command";
import { type Fault, unchecked } from "../proof/fault";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import type { FunctionDefinition } from "../smtlib/script/definitions";
import { ObjectTable } from "../syntax/arrays";
import { withinBudget } from "../terms/budget";
import { say } from "../terms/message";
import { Op } from "../terms/operators";
import { BOOL } from "../terms/sorts";
import { Has, type Terms } from "../terms/store";
import type { Term } from "../terms/term";
import { subterms } from "../terms/traverse";
import { type Fact, Goal, lambda, type Local, type Method, type Theory } from "./goal";
import { byComputing } from "./methods/equality";
import { methodFor } from "./methods/table";
import { SharedTerms } from "./shared-terms";
import { comment } from "./statement/identifiers";
import { applied, atom, infix, type Phrase, written } from "./statement/phrases";
import { valueOf } from "./statement/statement";
import type { Vocabulary } from "./statement/vocabulary";

/** A command of the file, and the step of the proof that it serves. */
export interface Passage {
  text: string;
  origin?: Command;
}

export class Steps implements Theory {
  readonly shared: SharedTerms;
  readonly lemmas: Passage[] = [];
  /** Definitions of terms, which all come before the hypotheses. */
  readonly termDefinitions: Passage[] = [];
  readonly passages: Passage[] = [];
  /** The assertions that the proof assumes, each with its place among the statement's. */
  readonly hypotheses: { name: string; type: Phrase; position: number }[] = [];
  readonly axioms = new Map<Command, Fault>();
  readonly axiomNames: string[] = [];
  private readonly terms: Terms;
  private readonly facts = new ObjectTable<Fact>();
  private readonly locals = new Map<Frame, Map<Term, Local>>();
  private readonly localNames = new Map<string, string>();
  private readonly scopes = new Map<Frame, Scope>();
  private readonly lemmaNames = new Map<string, string>();
  private readonly ids: LineIds;
  private readonly defined = new Set<Term>();
  private origin: Command | undefined = undefined;
  private localCount = 0;

  /** @param positionOf Where an assumption is among the statement's formulas; -1 if it only restates a definition. */
  constructor(
    proof: Proof,
    readonly vocabulary: Vocabulary,
    bound: ReadonlySet<Term>,
    private readonly positionOf: (assumption: Line) => number | undefined,
  ) {
    this.terms = proof.terms;
    this.ids = new LineIds(proof);
    this.shared = new SharedTerms(
      vocabulary,
      bound,
      (symbol) => this.global(symbol),
      (text) => this.termDefinitions.push({ text, origin: this.origin }),
    );
  }

  /** Those that it depends on must have been defined. */
  define(definition: FunctionDefinition): void {
    const value = this.shared.write(valueOf(this.terms, definition), (symbol) => atom(this.global(symbol)));
    this.defined.add(definition.symbol);
    this.termDefinitions.push({
      text: `Definition ${this.vocabulary.nameOf(definition.symbol)} := ${written(value)}.`,
    });
  }

  global(symbol: Term): string {
    return this.defined.has(symbol) ? this.vocabulary.nameOf(symbol) : this.vocabulary.declare(symbol);
  }

  factOf(line: Line): Fact {
    return this.facts.get(line.index) as Fact;
  }

  localOf({ variable, frame }: Binding): Local {
    const { terms, vocabulary, localNames } = this;
    const own = this.locals.get(frame) ?? new Map<Term, Local>();
    this.locals.set(frame, own);
    if (!own.has(variable)) {
      // Subproofs side by side may use one name, but not one inside another.
      const key = `${variable} ${frame.depth}`;
      if (!localNames.has(key)) {
        localNames.set(key, vocabulary.identifiers.fresh(terms.names.text(terms.name(variable))));
      }
      const type = vocabulary.typeOf(terms.sort(variable)).text;
      own.set(variable, {
        name: localNames.get(key) as string,
        type,
        order: this.localCount++,
        scope: this.scopes.get(frame) as Scope,
        needs: NONE,
        variable,
      });
    }
    return own.get(variable) as Local;
  }

  lemma(text: string): string {
    let name = this.lemmaNames.get(text);
    if (name === undefined) {
      this.lemmaNames.set(text, (name = this.vocabulary.identifiers.fresh(`arithmetic_${this.lemmas.length + 1}`)));
      this.lemmas.push({ text: `Lemma ${name}${text}`, origin: this.origin });
    }
    return name;
  }

  add(item: Item): void {
    if (!(item instanceof Line)) return void this.scopes.set(item.opens.frame, item.opens);
    const goal = new Goal(this, item);
    const id = this.ids.of(item);
    const name = this.vocabulary.identifiers.fresh(`step_${id}`);
    this.origin = item.origin.opens?.closer ?? item.origin;
    const type = goal.typeOf(item.clause);
    if (item.kind === Kind.Assume && item.scope.parent) {
      const local = {
        name,
        type: written(type),
        order: this.localCount++,
        scope: item.scope,
        needs: inOrder(goal.needs),
      };
      return this.facts.set(item.index, { name, needs: [...local.needs, local] });
    }
    const position = item.kind === Kind.Assume ? this.positionOf(item) : undefined;
    if (position !== undefined && position >= 0) {
      this.hypotheses.push({ name, type, position });
      return this.facts.set(item.index, { name, needs: NONE });
    }
    const method = position !== undefined ? ofDefinition : item.left ? undefined : methodFor(item.ruleName);
    const proof = (method && withinBudget(() => method(goal))) ?? this.axiom(goal, id, type);
    const needs = inOrder(goal.needs);
    const head = `${comment(`${id}: ${item.ruleName}`)}\nDefinition ${name}${binders(needs)} : ${written(type)} :=`;
    this.passages.push({ text: `${head}\n  ${written(proof)}.`, origin: this.origin });
    this.facts.set(item.index, { name, needs });
  }

  /** States that the clause follows from the premises, and uses that. */
  private axiom(goal: Goal, id: string, type: Phrase): Phrase {
    const { line } = goal;
    const origin = this.origin as Command;
    for (const local of goal.needs) if (local.scope === line.inner?.scope) goal.needs.delete(local);
    // A closing step may rest on any assumption around it.
    const around: Line[] = [];
    for (let scope = line.scope; line.inner && scope.parent; scope = scope.parent) around.push(...scope.assumptions);
    const premises = [...line.premises.filter((premise) => premise.frame.depth <= line.frame.depth), ...around];
    const claim = infix("->", [
      ...premises.map((premise) =>
        goal.typeOf(
          premise.clause,
          goal.environment(premise.frame.scope === line.frame.scope || line.inner ? premise.frame : line.frame),
        ),
      ),
      type,
    ]);
    const variables = inOrder(goal.needs).filter(({ variable }) => variable !== undefined);
    const name = this.vocabulary.identifiers.fresh(`axiom_${id}`);
    this.passages.push({
      text: `Axiom ${name} : ${variables.length > 0 ? `forall${binders(variables)}, ` : ""}${written(claim)}.`,
      origin,
    });
    this.axiomNames.push(name);
    const isOwn = origin.status === Status.Valid || !origin.fault;
    this.axioms.set(
      origin,
      isOwn
        ? unchecked("not-certified", say`The step is valid, but is an axiom for Rocq: ${obstacle(this.terms, line)}.`)
        : (origin.fault as Fault),
    );
    return applied(name, [
      ...variables.map((local) => atom(local.name)),
      ...premises.map((premise) => goal.proofOf(premise, line.inner ? premise.frame : line.frame)),
    ]);
  }
}

function obstacle(terms: Terms, { clause }: Line): string {
  const isForeign = (term: Term): boolean =>
    terms.has(term, Has.Foreign) || terms.width(term) > 0 || [Op.Pow2, Op.Log2, Op.IsPow2].includes(terms.op(term));
  return subterms(terms, clause).some(isForeign)
    ? "it needs a theory that has no model there, such as bit-vectors or strings"
    : "no derivation was found within the budget";
}

/** The equation of a definition holds by computing. */
const ofDefinition: Method = (goal) => {
  const { terms, vocabulary } = goal;
  const [formula] = goal.clause;
  if (terms.op(formula) !== Op.Forall) return byComputing(goal);
  const equation = terms.body(formula);
  return lambda(
    terms.variables(formula).map((variable) => vocabulary.binding(variable, "_")),
    atom(terms.sort(terms.arg(equation, 0)) === BOOL ? "iff_refl _" : "eq_refl"),
  );
};

function inOrder(locals: Iterable<Local>): Local[] {
  return [...locals].sort((a, b) => a.order - b.order);
}

function binders(locals: readonly Local[]): string {
  return locals.map(({ name, type }) => ` (${name} : ${type})`).join("");
}
