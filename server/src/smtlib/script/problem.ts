import type { Source, Span } from "../../syntax/source";
import type { Terms } from "../../terms/store";
import { type Assertion, FunctionDefinitions } from "./definitions";
import type { Gap } from "./gap";
import { isAlive, type Lifetime } from "./lifetimes";
import type { Query, ScriptError } from "./query";
import { Signature } from "./signature";
import { Unfolding } from "./unfolding";

/** What an SMT-LIB script declares, defines, asserts and asks. */
export class Problem {
  readonly signature: Signature;
  readonly definitions: FunctionDefinitions;
  readonly unfolding: Unfolding;
  /** In the order of the script. */
  readonly assertions: Assertion[] = [];
  /** Never empty once the script is read. */
  readonly queries: Query[] = [];
  readonly errors: ScriptError[] = [];
  gap: Gap | undefined = undefined;
  /** The commands that declare sorts, for writing slices. */
  readonly sortDeclarations: { span: Span; lifetime: Lifetime }[] = [];
  /** See `ScriptScope.readsAsOldSlice`. */
  readsAsOldSlice = false;

  constructor(
    readonly source: Source,
    readonly terms: Terms,
  ) {
    this.signature = new Signature(terms);
    this.definitions = new FunctionDefinitions(terms);
    this.unfolding = new Unfolding(terms, this.signature, this.definitions);
  }

  assertionsOf(query: number): Assertion[] {
    return this.assertions.filter(({ lifetime }) => isAlive(lifetime, query));
  }
}
