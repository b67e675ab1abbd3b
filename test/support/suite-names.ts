/** Every suite that has problems. */
export function suiteNames() {
  return `carcara-output cvc5 cvc5-1.0 cvc5-bitvectors cvc5-holes cvc5-regress cvc5-strings false-holes field mutants
    mutants-strict paper reports rules smtlib traps verit verit-2019`.split(/\s+/);
}
