// `npm run bench [FOLDER]`. docs/performance.md explains the figures.
import { statSync } from "node:fs";
import { cpus } from "node:os";
import carcara from "./carcara.json";
import { editing, opening } from "./editor";
import { deepSubproofs, manyDefinitions, manyLiterals, manyQueries, manySteps } from "./generate";
import { nameOf, unpack, write } from "./inputs";
import { measure, type Measurement } from "./measure";
import { row } from "./table";

const REFERENCE: Record<string, { timesGzip: number; peakMiB: number } | undefined> = carcara;
function wholeProofs(files: string[]): Map<string, Measurement> {
  row("alethe check", "MB", "ms", "÷ gzip", "÷ Carcara", "peak MiB", "÷ Carcara");
  const ratios: number[] = [];
  const results = files.map((file): [string, Measurement] => {
    const result = measure(file);
    const known = REFERENCE[nameOf(file)];
    if (known) ratios.push(result.timesGzip / known.timesGzip);
    row(
      nameOf(file),
      statSync(file).size / 1e6,
      result.check,
      result.timesGzip,
      known && ratios.at(-1),
      result.peakMiB,
      known && result.peakMiB / known.peakMiB,
    );
    return [file, result];
  });
  if (ratios.length > 0) {
    row("geometric mean", "", "", "", ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length));
  }
  return new Map(results);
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
  const { edit, slowestEdit, memoryGrowth, memoryKept } = await editing(edited);
  row(`\nediting ${nameOf(edited)}`, " ms", " ÷ gzip", " ÷ Carcara");
  against(edited)("edit to diagnostics, p95", edit);
  against(edited)("the slowest of those edits", slowestEdit);
  row("memory after 5,000 edits ×", memoryGrowth);
  row("share kept after closing", memoryKept);
  const { firstFault, hover, answered, features } = await opening(largest);
  row(`\nopening ${nameOf(largest)}`, " ms", " ÷ gzip", " ÷ Carcara");
  against(largest)("to a fault near the top", firstFault);
  against(largest)("hover during replay, p95", hover);
  row("share of those answered", answered);
  for (const [method, time] of Object.entries(features)) against(largest)(`${method}, p95`, time);
}

async function main(folder: string | undefined): Promise<void> {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  const files = folder
    ? unpack(folder)
    : [write("steps-80000", manySteps(20_000)), write("steps-400000", manySteps(100_000))];
  if (files.length === 0) throw new Error(`There is no proof in ${folder}`);
  const measured = wholeProofs(files.sort((a, b) => statSync(a).size - statSync(b).size));
  scaling();
  await inTheEditor(measured);
}

void main(process.argv.at(2));
