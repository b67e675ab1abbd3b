import { basename } from "node:path";
import { parseArgs } from "node:util";
import { queryFor } from "../features/slice/query";
import { findStep, sliceName, sliceOf } from "../features/slice/slice";
import { Replay } from "../replay/replay";
import { WRITING_OPTIONS } from "./derived";
import { problemBeside, readPiped, readSource, Refusal, STANDARD_INPUT } from "./files";
import { Output } from "./output";

export async function slice(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...WRITING_OPTIONS, smt2: { type: "boolean" } },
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
  const outputs = [...files].map(([path, text]) => ({ output: new Output(path, [file, problem], values.force), text }));
  for (const { output, text } of outputs) {
    output.write(text);
    process.stdout.write(`${output.path}\n`);
  }
}
