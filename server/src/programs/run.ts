// Running another program, never through a shell.
import { spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { Limits, TOO_LARGE } from "../syntax/limits";

/** Why a program did not give an answer. The message is for the user. */
export class ProgramFailure extends Error {}

export interface Run {
  /** Null if a signal ended it. */
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
  isTimedOut: boolean;
}

const LONGEST_OUTPUT = Limits.fileBytes;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A relative entry of PATH is passed over: it would run a program from the folder that happens to be open. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  const candidates = isAbsolute(name)
    ? [name]
    : folders.map((folder) => join(folder, process.platform === "win32" ? `${name}.exe` : name));
  return candidates.find(isProgram);
}

/** Aborting, or the time running out, ends the program. The result then has what it had printed. */
export function runProgram(
  path: string,
  args: readonly string[],
  cwd: string,
  signal?: AbortSignal,
  milliseconds?: number,
): Promise<Run> {
  return new Promise((resolve, reject) => {
    const child = spawn(path, args, { cwd, stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
    const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
    // A child of the program may hold the pipes open.
    const stop = (): void => {
      child.kill("SIGKILL");
      child.stdout.destroy();
      child.stderr.destroy();
    };
    let isTimedOut = false;
    const timer =
      milliseconds === undefined ? undefined : setTimeout(() => ((isTimedOut = true), stop()), milliseconds);
    let size = 0;
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].on("data", (chunk: Buffer) => {
        if ((size += chunk.length) <= LONGEST_OUTPUT) return void chunks[stream].push(chunk);
        stop();
        reject(new ProgramFailure(`The output of ${path} cannot be read: ${TOO_LARGE}.`));
      });
    }
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    child.on("error", (error) => reject(new ProgramFailure(`${path} could not be run: ${error.message}`)));
    child.on("close", (status, endedBy) => {
      signal?.removeEventListener("abort", stop);
      clearTimeout(timer);
      resolve({
        status,
        signal: endedBy,
        isTimedOut,
        stdout: Buffer.concat(chunks.stdout).toString(),
        stderr: Buffer.concat(chunks.stderr).toString(),
      });
    });
  });
}
