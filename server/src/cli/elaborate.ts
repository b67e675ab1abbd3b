import { isAscii } from "node:buffer";
import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { elaborationAsSource } from "../features/explain/elaboration";
import { elaboratedName } from "../features/problem-names";
import { count } from "../terms/message";
import { EXIT_STATUS, openProof, tell, withProgressBar, WRITING_OPTIONS } from "./derived";
import { STANDARD_INPUT } from "./files";
import { Output, STANDARD_OUTPUT } from "./output";
import { plainFindings, plainList } from "./plain";

export async function elaborate(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: WRITING_OPTIONS });
  const { replay, subject } = await openProof("elaborate", positionals, values.problem);
  const { file, problem } = subject;
  const path =
    values.output ?? (file === STANDARD_INPUT ? STANDARD_OUTPUT : join(dirname(file), elaboratedName(basename(file))));
  const output = new Output(path, [file, problem], values.force);
  const { verdict, source, steps, findings } = withProgressBar(elaborationAsSource(replay));
  if (source === undefined) {
    tell([...plainFindings(subject, findings), `${file}: invalid, so nothing was written`]);
  } else {
    output.write(source.codes instanceof Uint8Array && isAscii(source.codes) ? source.codes : source.text());
    const open = findings.length > 0 ? `, ${findings.length} left open` : "";
    tell([
      ...plainFindings(subject, findings),
      ...plainList(subject, findings),
      `${output.name}: elaborated, ${count(steps, "step")}${open}`,
    ]);
  }
  return EXIT_STATUS[verdict];
}
