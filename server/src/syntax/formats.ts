import type { Source } from "./source";

/** How much of a file's start decides what kind of file it is. */
export const SNIFFED = 65536;

/** Other tools use these for Alethe, but for other formats too. The manifest lists them as well. */
export const SHARED_EXTENSIONS = ["pf", "vtlog", "cvc5pf", "veritpf", "smt_inproofnew", "certs"];

const ALETHE_STEP = /\(\s*step\s+\S+\s+\(\s*cl[\s()]|\(\s*anchor\s+:step/;
const ASSUMPTION = /\(\s*(assume|define-fun\s+veriT_sk\d+)\s/;
const ASK_CVC5 = "Ask cvc5 for Alethe with --proof-format-mode=alethe.";

const OTHER_FORMATS: [RegExp, string][] = [
  [/\0|^\x1f\x8b/, "This is a binary file, not a proof in text."], // eslint-disable-line no-control-regex
  [/\(\s*set\s+\.c\d+\s/, "This is a proof in veriT's old format, (set .c1 …). veriT 2021 prints Alethe."],
  [
    /\(\s*step(-pop)?\s+@p\d+\s|\(\s*assume(-push)?\s+@p\d+\s|\(\s*define\s+@t\d+\s/,
    `This is a proof in cvc5's CPC format. ${ASK_CVC5}`,
  ],
  [/\(\s*check\s|\(\s*holds\s|\(\s*define\s+cvc\./, `This is a proof in the LFSC format. ${ASK_CVC5}`],
  [
    /\(\s*proof\s|\(\s*asserted\s|\(\s*(infer|del)\s.*\b(rup|tseitin)\b/,
    "This is a proof in Z3's own format. Z3 does not print Alethe; veriT and cvc5 do.",
  ],
];
const PROBLEM = /\(\s*(assert|check-sat|set-logic)[\s()]/;
const NOT_A_PROOF = "This is an SMT-LIB problem, not a proof. Run a solver on it, and check the solver's output.";

/** Whether a file whose name does not tell is an Alethe proof. */
export function isAlethe(source: Source): boolean {
  const head = headOf(source);
  return (
    !head.includes("\0") && (ALETHE_STEP.test(head) || (ASSUMPTION.test(head) && otherFormat(source) === undefined))
  );
}

function headOf(source: Source): string {
  return source.slice(0, SNIFFED).replace(/;.*|"[^"]*"/g, "");
}

/** Says what the text is when it is plainly not an Alethe proof. */
export function otherFormat(source: Source): string | undefined {
  const head = headOf(source);
  if (ALETHE_STEP.test(head)) return undefined;
  const format = OTHER_FORMATS.find(([sign]) => sign.test(head));
  if (format) return format[1];
  return PROBLEM.test(head) && !ASSUMPTION.test(head) ? NOT_A_PROOF : undefined;
}
