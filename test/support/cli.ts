import { spawnSync } from "node:child_process";
import { CLI } from "../../bench/lsp-client";

export function alethe(cwd: string, args: string[], input?: string | Buffer, env: Record<string, string> = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, input, encoding: "utf8", env: { ...process.env, ...env } });
}
