// `npm run bench [FOLDER [SUITES]]`. docs/performance.md explains the figures.
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import carcara from "./carcara.json";
import { editing, opening } from "./editor";
import { deepSubproofs, manyDefinitions, manyLiterals, manyQueries, manySteps } from "./generate";
import { casesOf, nameOf, unpack, write, writeFolder } from "./inputs";
import { measure, type Measurement } from "./measure";
import { row } from "./table";

const REFERENCE: Record<string, { timesGzip: number; peakMiB?: number } | undefined> = carcara;

/** Returns its time as a multiple of Carcara's, if that is known. */
function report(name: string, text: string, result: Measurement): number | undefined {
  const { timesGzip, peakMiB } = REFERENCE[name] ?? {};
  const ratio = timesGzip && result.timesGzip / timesGzip;
  row(
    name,
    statSync(text).size / 1e6,
    result.check,
    result.timesGzip,
    ratio,
    timesGzip && result.floorTimesGzip / timesGzip,
    result.timesBaseline,
    result.peakMiB,
    peakMiB && result.peakMiB / peakMiB,
  );
  return ratio;
}

function wholeProofs(files: string[]): Map<string, Measurement> {
  row("alethe check", "MB", "ms", "÷ gzip", "÷ Carcara", "floor", "÷ baseline", "peak MiB", "÷ Carcara");
  const results = new Map(files.map((file) => [file, measure(file, file)]));
  const ratios = [...results].flatMap(([file, result]) => report(nameOf(file), file, result) ?? []);
  if (ratios.length > 0) {
    row("geometric mean", "", "", "", ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length));
  }
  return results;
}

function folders(suites: string): void {
  const small = casesOf(join(suites, "verit.jsonl.gz")).filter(({ id }) => !id.endsWith("-skolems"));
  for (const [name, cases] of [
    ["folder", small],
    ["cvc5-regress", casesOf(join(suites, "cvc5-regress.jsonl.gz"))],
  ] as const) {
    const [folder, text] = writeFolder(name, cases);
    report(name, text, measure(folder, text));
  }
}

function scaling(): void {
  row("\nten times the…", " time ×", " memory ×");
  for (const [name, generate, size] of [
    ["steps", manySteps, 20_000],
    ["literals in a clause", manyLiterals, 40_000],
    ["depth of subproofs", deepSubproofs, 9_000],
    ["definitions in a chain", manyDefinitions, 2_000],
    ["queries of a script", manyQueries, 2_000],
  ] as const) {
    const [small, large] = [size, 10 * size].map((amount) => measure(write("scaled", generate(amount))));
    row(name, large.check / small.check, large.peakMiB / small.peakMiB);
  }
}

async function inTheEditor(measured: Map<string, Measurement>): Promise<void> {
  const files = [...measured.keys()];
  const largest = files[files.length - 1];
  const edited = files.find((file) => nameOf(file) === "sched-8.verit") ?? files[files.length >> 1];
  const against =
    (file: string) =>
    (label: string, time: number): void => {
      const { gzip } = measured.get(file) as Measurement;
      const known = REFERENCE[nameOf(file)];
      row(label, time, time / gzip, known && time / (gzip * known.timesGzip));
    };
  const { edit, slowestEdit, memoryGrowth, memoryKept } = await editing(edited, true);
  row(`\nediting ${nameOf(edited)}`, " ms", " ÷ gzip", " ÷ Carcara");
  against(edited)("edit to diagnostics, p95", edit);
  against(edited)("the slowest of those edits", slowestEdit);
  against(edited)("the same with no problem, p95", (await editing(edited, false)).edit);
  row("memory after 5,000 edits ×", memoryGrowth);
  row("share kept after closing", memoryKept);
  const { firstFault, hover, answered, features } = await opening(largest);
  row(`\nopening ${nameOf(largest)}`, " ms", " ÷ gzip", " ÷ Carcara");
  against(largest)("to a fault near the top", firstFault);
  against(largest)("hover while it is read, p95", hover);
  row("share of those answered", answered);
  for (const [method, time] of Object.entries(features)) against(largest)(`${method}, p95`, time);
}

async function main(folder: string | undefined, suites: string | undefined): Promise<void> {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  const files = folder
    ? unpack(folder)
    : [write("steps-80000", manySteps(20_000)), write("steps-400000", manySteps(100_000))];
  if (files.length === 0) throw new Error(`There is no proof in ${folder}`);
  const measured = wholeProofs(files.sort((a, b) => statSync(a).size - statSync(b).size));
  if (suites) folders(suites);
  scaling();
  await inTheEditor(measured);
}

void main(process.argv.at(2), process.argv.at(3));
