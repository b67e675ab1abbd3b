// `alethe carcara check`, for scripts that were written for Carcara.
import type { Verdict } from "../replay/summary";
import { ruleNames } from "./check";
import { readPiped, Refusal, STANDARD_INPUT } from "./files";
import { runJob } from "./job";

interface Request {
  files: string[];
  allowedRules: string[];
  ignoresUnknownRules: boolean;
}

/** What these switch on in Carcara is always on here, or has no counterpart. */
const WITHOUT_EFFECT = /^--(allow-int-real-subtyping|expand-let-bindings|apply-function-defs|no-color)$/;
const VALUED_WITHOUT_EFFECT = /^(--rare-file|--num-threads|--log|-u)$/;

/** Node's parser cannot give one flag several values. */
function parse(words: readonly string[]): Request {
  const args = words.flatMap((word) => /^(--[\w-]+)=(.*)$|^(-u)=?(\d+)$/s.exec(word)?.slice(1).filter(Boolean) ?? word);
  const request: Request = { files: [], allowedRules: [], ignoresUnknownRules: false };
  const isFlag = (word: string): boolean => word.startsWith("-") && word !== STANDARD_INPUT;
  // A rule's name has no dot or slash, so the files may follow the rules.
  const isRule = (word: string | undefined): word is string => word !== undefined && /^\w[\w,-]*$/.test(word);
  for (let word = args.shift(); word !== undefined; word = args.shift()) {
    if (word === "--") request.files.push(...args.splice(0));
    else if (word === "-i" || word === "--ignore-unknown-rules") request.ignoresUnknownRules = true;
    else if (word === "--allowed-rules") {
      while (isRule(args[0])) request.allowedRules.push(...ruleNames(args.shift() as string));
    } else if (VALUED_WITHOUT_EFFECT.test(word)) {
      if (args.shift() === undefined) throw new Refusal(`${word} needs a value`);
    } else if (!isFlag(word)) request.files.push(word);
    else if (!WITHOUT_EFFECT.test(word)) throw new Refusal(`alethe carcara has no flag ${word}. Try alethe --help.`);
  }
  return request;
}

export async function carcara(args: readonly string[]): Promise<number> {
  const { files, allowedRules, ignoresUnknownRules } = parse(args);
  const [command, file, problem] = files as (string | undefined)[];
  if (command !== "check" || file === undefined || files.length > 3) {
    throw new Refusal("of Carcara's commands there is one: alethe carcara check [flags] PROOF [PROBLEM]");
  }
  const piped = await readPiped([file, problem]);
  const { results, output, errors } = runJob({
    file,
    problem,
    piped,
    strict: false,
    elaborated: false,
    json: false,
    stats: false,
    hasColour: false,
  });
  process.stderr.write(errors);
  if (results.length === 0) return 2;
  const refused = ignoresUnknownRules
    ? []
    : results.flatMap(({ unknownRules }) => unknownRules.filter((rule) => !allowedRules.includes(rule)));
  const has = (verdict: Verdict): boolean => results.some((result) => result.verdict === verdict);
  const verdict = has("invalid") || refused.length > 0 ? "invalid" : has("holey") ? "holey" : "valid";
  if (verdict !== "valid") process.stderr.write(output);
  if (refused.length > 0) {
    process.stderr.write(
      "alethe: as in Carcara, an unknown rule counts as invalid unless -i or --allowed-rules permits it\n",
    );
  }
  process.stdout.write(`${verdict}\n`);
  return verdict === "invalid" ? 1 : 0;
}
