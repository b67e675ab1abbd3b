import { existsSync, statSync, writeFileSync } from "node:fs";
import { attempt, Refusal, STANDARD_INPUT } from "./files";

export const STANDARD_OUTPUT = "-";

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

/** A file to be written. It is refused before the work is done if it exists, and always if it is an input. */
export class Output {
  constructor(
    readonly path: string,
    inputs: readonly (string | undefined)[],
    private readonly force: boolean = false,
  ) {
    if (path === STANDARD_OUTPUT) return;
    if (inputs.some((input) => input !== undefined && input !== STANDARD_INPUT && isSameFile(input, path))) {
      throw new Refusal(`${path} is an input; choose another --output`);
    }
    if (!force && existsSync(path)) {
      throw new Refusal(`${path} exists; choose another --output, or overwrite it with --force`);
    }
  }

  get name(): string {
    return this.path === STANDARD_OUTPUT ? "standard output" : this.path;
  }

  write(text: string | Uint8Array): void {
    if (this.path === STANDARD_OUTPUT) process.stdout.write(text);
    else attempt("write", this.path, () => writeFileSync(this.path, text, { flag: this.force ? "w" : "wx" }));
  }
}
