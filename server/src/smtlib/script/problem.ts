import type { Source, Span } from "../../syntax/source";
import type { Terms } from "../../terms/store";
import type { Logic } from "../logic";
import type { ReadError } from "../read-error";
import { type Assertion, FunctionDefinitions } from "./definitions";
import { isAlive, type Lifetime } from "./lifetimes";
import { Signature } from "./signature";
import { Unfolding } from "./unfolding";

/** A command that could not be read. */
export interface ScriptError {
  error: ReadError;
  span: Span;
  /** Its first word, if it starts as a command does. */
  keyword: string | undefined;
}

/** A `check-sat`, or the end of a script that has none. */
export interface Query {
  span: Span;
  logic: Logic;
  asksForProof: boolean;
  /** The first command before it that could not be read and might have changed what is asserted. */
  doubt: ScriptError | undefined;
  /** Whether it may have assertions beyond those listed: some that could not be read, or instances of polymorphic ones. */
  mayAssertMore: boolean;
}

/** A command that could not be read, in which a `check-sat` or `get-proof` may be lost. */
export interface Gap {
  cause: ScriptError;
  /** For so many queries it was known before the gap whether their proofs are asked for. */
  settled: number;
}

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
  /** The first one. */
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
