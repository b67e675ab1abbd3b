import { createRequire } from "node:module";
import { version } from "../../../package.json";
import { Unelaborable } from "../elaborate/unelaborable";
import { Unsliceable } from "../features/slice/slice";
import { ProgramFailure } from "../programs/run";
import { certify } from "./certify";
import { elaborate } from "./elaborate";
import { start } from "./entry";
import { explain } from "./explain";
import { Refusal } from "./files";
import { prove } from "./prove";
import { slice } from "./slice";

const USAGE = `Usage:
  alethe check [options] PROOF|FOLDER|- ...   Check Alethe proofs.
  alethe check [options] PROOF PROBLEM.smt2
    --problem FILE   the SMT-LIB problem (default: NAME.smt2 beside NAME.alethe)
    --json           one line of JSON for each proof
    --stats          steps by rule and result, holes by kind, assumptions used
    --strict         refuse implicit steps, and leave every hole unchecked
    --elaborated     take only what alethe elaborate writes: no search, nothing implicit
    --allow-holes    exit with 0 for a holey proof
    --allowed-rules A,B   exit with 0 if only steps of these rules are unchecked

  alethe carcara check [flags] PROOF [PROBLEM]   Take Carcara's flags, and print only the verdict.

  alethe prove [options] PROBLEM.smt2         Have a solver prove a problem, save the proof and check it.
    --solver NAME    cvc5, verit or builtin (default: the first that is installed)
    --timeout N      seconds for cvc5 or veriT (default: 60)
    --output FILE    default: NAME.alethe; - is standard output
    --force          overwrite a file that exists

  alethe explain [options] PROOF              Print the argument of a proof.
    --problem FILE   as above
    --levels N       show only so many levels of a long argument's outline
    --details        add weights, chains of equalities, and each line's steps
    --markdown       print it as Markdown

  alethe elaborate [options] PROOF            Write the proof with every hole and implicit step spelt out.
    --problem FILE   as above
    --output FILE    default: NAME.elaborated.alethe; - is standard output
    --force          overwrite a file that exists

  alethe certify [options] PROOF              Write the proof as a theorem of Rocq, and have its kernel check that.
    --problem FILE   as above
    --output FILE    default: NAME.v; - is standard output
    --no-run         only write the file
    --force          overwrite a file that exists

  alethe slice [options] PROOF STEP           Cut one step out as a proof and problem of its own.
    --problem FILE   as above
    --smt2           write the step as a query for any solver instead
    --output NAME    write NAME.alethe and NAME.smt2; with --smt2, - is standard output
    --force          overwrite files that exist

  alethe lsp --stdio                          Run the language server.

Exit status: 0 valid, 1 invalid, 2 could not run, 3 holey: something is left open.
`;

async function run([command, ...args]: (string | undefined)[]): Promise<number> {
  if (command === "help" || [command, ...args].some((arg) => arg === "--help" || arg === "-h")) {
    process.stdout.write(USAGE);
  } else if (command === "--version") process.stdout.write(`${version}\n`);
  else if (command === "elaborate") return elaborate(args as string[]);
  else if (command === "certify") return certify(args as string[]);
  else if (command === "explain") return explain(args as string[]);
  else if (command === "prove") return prove(args as string[]);
  else if (command === "slice") await slice(args as string[]);
  else if (command === "lsp") serve(args as string[]);
  else {
    throw new Refusal(`${command === undefined ? "name a command" : `there is no command "${command}"`}\n\n${USAGE}`);
  }
  return 0;
}

/** The server is a bundle of its own, so that checking does not pay for loading it. */
function serve(args: string[]): void {
  if (!args.includes("--stdio")) process.argv.push("--stdio");
  createRequire(__filename)("./server.js");
}

start(run, (error) => [Refusal, Unsliceable, Unelaborable, ProgramFailure].some((kind) => error instanceof kind));
