import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { certificateOf, rocqName } from "../features/explain/certificate";
import { certifiedText, subjectNote } from "../features/explain/certified";
import { askKernel, findRocq } from "../programs/kernel";
import { EXIT_STATUS, openProof, tell, untilInterrupted, withProgressBar, WRITING_OPTIONS } from "./derived";
import { STANDARD_INPUT } from "./files";
import { Output, STANDARD_OUTPUT } from "./output";
import { plainFindings, plainList } from "./plain";

export async function certify(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...WRITING_OPTIONS, "no-run": { type: "boolean" } },
  });
  const { replay, subject } = await openProof("certify", positionals, values.problem);
  const { file, problem } = subject;
  const path =
    values.output ?? (file === STANDARD_INPUT ? STANDARD_OUTPUT : join(dirname(file), `${rocqName(basename(file))}.v`));
  const output = new Output(path, [file, problem], values.force);
  const certificate = withProgressBar(certificateOf(replay));
  const { text, findings, hasProblem } = certificate;
  if (text === undefined) {
    tell([...plainFindings(subject, findings), `${file}: invalid, so nothing was written`]);
    return EXIT_STATUS.invalid;
  }
  if (!values["no-run"]) findRocq();
  output.write(text);
  tell([...plainFindings(subject, findings), ...plainList(subject, findings)]);
  if (values["no-run"]) {
    tell([`${output.name}: written, and not yet checked by Rocq${subjectNote(hasProblem)}`]);
    return findings.length > 0 ? EXIT_STATUS.holey : EXIT_STATUS.valid;
  }
  const answer = await untilInterrupted((signal) => askKernel(certificate, signal));
  if (!answer.isAccepted) {
    tell([...plainFindings(subject, [answer.error]), `${output.name}: refused by Rocq`]);
    return EXIT_STATUS.invalid;
  }
  const { isWhole, text: outcome } = certifiedText(certificate, answer.others);
  tell([`${output.name}: ${outcome}`]);
  return isWhole ? EXIT_STATUS.valid : EXIT_STATUS.holey;
}
