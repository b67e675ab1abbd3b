// `npm run bench:elaborate FOLDER [SUITE]`. docs/performance.md explains the figures.
import { elaborateProof } from "../server/src/library";
import { CLI } from "./lsp-client";
import { medianOf, milliseconds, percentile } from "./measure";
import { row } from "./table";
import { casesOf, nameOf, unpack } from "./inputs";

const RUNS = Number(process.env.RUNS ?? 3);

function times(folder: string): void {
  row("alethe elaborate", "check ms", "ms", "÷ check");
  for (const file of unpack(folder)) {
    const pairs = Array.from({ length: RUNS }, () =>
      [
        ["check", file],
        ["elaborate", "--output", "-", file],
      ].map((args) => milliseconds(process.execPath, [CLI, ...args])),
    );
    row(
      nameOf(file),
      medianOf(pairs, ([check]) => check),
      medianOf(pairs, ([, ours]) => ours),
      medianOf(pairs, ([check, ours]) => ours / check),
    );
  }
}

function growth(suite: string): void {
  const ratios = casesOf(suite).flatMap(({ proof, problem }) => {
    const { verdict, steps } = elaborateProof(proof, { problem });
    return verdict === "valid" ? steps / (proof.match(/\((step|assume)\s/g) as string[]).length : [];
  });
  row("\nsteps ÷ the input's", " proofs", "median", "p95");
  row("", String(ratios.length), percentile(ratios, 0.5), percentile(ratios, 0.95));
}

const [folder, suite] = process.argv.slice(2) as (string | undefined)[];
if (folder === undefined) throw new Error("Name a folder of proofs.");
times(folder);
if (suite !== undefined) growth(suite);
