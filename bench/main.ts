// `npm run bench [FOLDER]`. docs/performance.md explains the figures.
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import carcara from "./carcara.json";
import { editing, opening } from "./editor";
import { deepSubproofs, type Generated, manyDefinitions, manyLiterals, manyQueries, manySteps } from "./generate";
import { measure, type Measurement } from "./measure";

const REFERENCE: Record<string, { timesGzip: number; peakMiB: number } | undefined> = carcara;
// With this set, Node spends 40 ms on certificates before it runs any program.
delete process.env.NODE_EXTRA_CA_CERTS;
const scratch = mkdtempSync(join(tmpdir(), "alethe-bench-"));

function write(name: string, { proof, problem }: Generated): string {
  writeFileSync(join(scratch, `${name}.smt2`), problem);
  writeFileSync(join(scratch, `${name}.alethe`), proof);
  return join(scratch, `${name}.alethe`);
}

function unpack(folder: string): string[] {
  for (const name of readdirSync(folder).filter((entry) => /\.(alethe|proof|smt2)(\.gz)?$/.test(entry))) {
    if (name.endsWith(".gz")) {
      writeFileSync(join(scratch, name.slice(0, -3)), gunzipSync(readFileSync(join(folder, name))));
    } else copyFileSync(join(folder, name), join(scratch, name));
  }
  return readdirSync(scratch)
    .filter((name) => !name.endsWith(".smt2"))
    .map((name) => join(scratch, name));
}

function row(first: string, ...cells: (string | number | undefined)[]): void {
  console.log(
    first.padEnd(34) +
      cells
        .map((cell) =>
          (typeof cell === "number" ? cell.toFixed(cell < 0.2 ? 3 : cell < 20 ? 2 : 0) : (cell ?? "-")).padStart(12),
        )
        .join(""),
  );
}

function nameOf(file: string): string {
  return basename(file).replace(/\.(alethe|proof)$/, "");
}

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
    ? unpack(resolve(process.env.INIT_CWD ?? ".", folder))
    : [write("steps-80000", manySteps(20_000)), write("steps-400000", manySteps(100_000))];
  if (files.length === 0) throw new Error(`There is no proof in ${folder}`);
  const measured = wholeProofs(files.sort((a, b) => statSync(a).size - statSync(b).size));
  scaling();
  await inTheEditor(measured);
}

void main(process.argv.at(2)).finally(() => rmSync(scratch, { recursive: true }));
