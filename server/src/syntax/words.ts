/** Every symbol table interns these first and in order, so their ids are constants. */
export const KNOWN_WORDS: string[] = [];

function word(text: string): number {
  return KNOWN_WORDS.push(text) - 1;
}

export const Word = {
  none: word("|none|"),
  // The words that begin a command of a proof come first: see `beginsCommand`.
  step: word("step"),
  assume: word("assume"),
  anchor: word("anchor"),
  defineFun: word("define-fun"),
  declareFun: word("declare-fun"),
  declareConst: word("declare-const"),
  declareSort: word("declare-sort"),
  defineSort: word("define-sort"),
  assert: word("assert"),
  checkSat: word("check-sat"),
  // The words that begin a special form of term come next: see `beginsSpecialForm`.
  annotate: word("!"),
  indexed: word("_"),
  as: word("as"),
  let: word("let"),
  match: word("match"),
  forall: word("forall"),
  exists: word("exists"),
  choice: word("choice"),
  lambda: word("lambda"),
  par: word("par"),
  apply: word("@"),
  cl: word("cl"),
  true: word("true"),
  false: word("false"),
  error: word("error"),
  sat: word("sat"),
  unsat: word("unsat"),
  unknown: word("unknown"),
  success: word("success"),
  unsupported: word("unsupported"),
  hole: word("hole"),
  rewriteMark: word("untranslated rewrite"),
  absComparison: word("la_mult_abs_comparison"),
  ruleKey: word(":rule"),
  premisesKey: word(":premises"),
  argsKey: word(":args"),
  dischargeKey: word(":discharge"),
  stepKey: word(":step"),
  namedKey: word(":named"),
  assignKey: word(":="),
} as const;

export function beginsCommand(name: number): boolean {
  return name >= Word.step && name <= Word.checkSat;
}

export function beginsScriptCommand(name: number): boolean {
  return name >= Word.defineFun && name <= Word.checkSat;
}

export function beginsSpecialForm(name: number): boolean {
  return name >= Word.annotate && name <= Word.lambda;
}

/** The words that every version of SMT-LIB reserves for terms. */
export function isReserved(name: number): boolean {
  return name >= Word.annotate && name <= Word.exists && name !== Word.match;
}

export function isAnswer(name: number): boolean {
  return name === Word.sat || name === Word.unsat || name === Word.unknown;
}
