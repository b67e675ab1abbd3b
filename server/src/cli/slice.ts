import { existsSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { queryFor } from "../features/slice/query";
import { findStep, sliceName, sliceOf } from "../features/slice/slice";
import { Replay } from "../replay/replay";
import { attempt, problemBeside, readPiped, readSource, Refusal, STANDARD_INPUT } from "./files";

export async function slice(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      problem: { type: "string" },
      output: { type: "string", short: "o" },
      smt2: { type: "boolean" },
      force: { type: "boolean" },
    },
  });
  if (positionals.length !== 2) throw new Refusal("name a proof and one of its steps: alethe slice PROOF STEP");
  const [file, id] = positionals;
  const problem = values.problem ?? problemBeside(file);
  const piped = await readPiped([file, problem]);
  const replay = new Replay(readSource(file, piped), problem === undefined ? undefined : readSource(problem, piped));
  const command = findStep(replay, id);
  if (!command) throw new Refusal(`${file} has no step or assumption called ${id}`);

  const name =
    values.output?.replace(/\.(alethe|smt2)$/, "") ??
    sliceName(file === STANDARD_INPUT ? "proof" : basename(file), id, values.smt2 ?? false);
  const files = new Map<string, string>();
  if (values.smt2) {
    const query = queryFor(replay.proof, command);
    if (query === undefined) {
      throw new Refusal(`${id} or one of its premises cannot be read or is too large, so there is no query for it`);
    }
    if (name === "-") return void process.stdout.write(query);
    files.set(`${name}.smt2`, query);
  } else {
    if (name === "-") throw new Refusal("a slice is two files, so it cannot go to standard output");
    const parts = sliceOf(replay.proof, command);
    files.set(`${name}.alethe`, parts.proof);
    if (parts.problem !== undefined) files.set(`${name}.smt2`, parts.problem);
  }
  for (const path of files.keys()) {
    if ([file, problem].some((input) => input !== undefined && resolve(input) === resolve(path))) {
      throw new Refusal(`${path} is an input; choose another --output`);
    }
    if (!values.force && existsSync(path)) {
      throw new Refusal(`${path} exists; choose another --output, or overwrite it with --force`);
    }
  }
  for (const [path, text] of files) {
    attempt("write", path, () => writeFileSync(path, text, { flag: values.force ? "w" : "wx" }));
    process.stdout.write(`${path}\n`);
  }
}
