import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "../..");

function folderUntilExit() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "alethe-test-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

// A parallel worker is killed if it takes a second to exit. So mocha's main process loads this file too, and owns the folder.
const PARENT = (process.env.ALETHE_TEST_FOLDER ??= folderUntilExit());

/** A new folder with these files, which is removed when the tests end. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(PARENT, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function example(name: string) {
  return {
    proof: readFileSync(join(ROOT, `examples/${name}.alethe`), "utf8"),
    problem: readFileSync(join(ROOT, `examples/${name.split(".")[0]}.smt2`), "utf8"),
  };
}

export const VALID_EXAMPLES = ["ancestors", "schedule", "socrates"].flatMap((name) => [
  `${name}.verit`,
  `${name}.cvc5`,
]);
