import { parseArgs } from "node:util";
import { argumentOf, conclusionsOf } from "../features/argument/argument";
import { errorsOf } from "../features/explain/elaboration";
import { argumentAsMarkdown, argumentAsText } from "../features/view/argument-text";
import { checked } from "../replay/progress";
import { EXIT_STATUS, openProof, tell, withProgressBar, WRITING_OPTIONS } from "./derived";
import { Refusal } from "./files";
import { Output, STANDARD_OUTPUT } from "./output";
import { harmless, plainFindings } from "./plain";

export async function explain(args: string[]): Promise<number> {
  const options = {
    ...WRITING_OPTIONS,
    levels: { type: "string" },
    details: { type: "boolean" },
    markdown: { type: "boolean" },
  } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const levels = Number(values.levels ?? Infinity);
  if (!(levels >= 1)) throw new Refusal("--levels takes a number from 1");
  const { replay, subject } = await openProof("explain", positionals, values.problem);
  const output = new Output(values.output ?? STANDARD_OUTPUT, [subject.file, subject.problem], values.force);
  const summary = withProgressBar(checked(replay));
  if (summary.verdict === "invalid") {
    tell([...plainFindings(subject, errorsOf(replay, summary)), `${subject.file}: invalid, so it has no argument`]);
    return EXIT_STATUS.invalid;
  }
  const { proof } = replay;
  const conclusions = conclusionsOf(proof);
  const texts = conclusions.map((conclusion) => {
    const lines = withProgressBar(argumentOf(replay, conclusion));
    const title =
      conclusions.length > 1
        ? `The proof that ends at line ${proof.source.positionAt(conclusion.start).line + 1}:\n\n`
        : "";
    return (
      title +
      (values.markdown
        ? argumentAsMarkdown(proof, lines)
        : `${argumentAsText(proof, lines, { levels, hasDetails: values.details ?? false }).join("\n")}\n`)
    );
  });
  output.write(harmless(texts.join("\n")));
  if (summary.verdict === "holey") {
    tell([`${subject.file}: holey: not all of this has been checked. alethe check says what is left open`]);
  }
  return EXIT_STATUS[summary.verdict];
}
