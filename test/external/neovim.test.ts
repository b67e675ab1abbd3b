import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "../../bench/lsp-client";
import { ROOT, scratch } from "../support/scratch";

describe("Neovim, set up as the manual says", () => {
  it("shows diagnostics, hovers, goes to a premise, and follows an edit", () => {
    const setup = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/other-editors.md"), "utf8"))?.[1] as string;
    const home = scratch({ "init.lua": setup });
    symlinkSync(CLI, join(home, "alethe"));
    const env = {
      ...process.env,
      HOME: home,
      XDG_CACHE_HOME: home,
      PATH: `${home}:${process.env.PATH}`,
      PROOF: join(ROOT, "examples/faulty.alethe"),
    };
    const args = [
      "--headless",
      "-n",
      "-i",
      "NONE",
      "-u",
      join(home, "init.lua"),
      "-c",
      `luafile ${join(__dirname, "neovim.lua")}`,
      "-c",
      "cquit",
    ];
    const { stdout, stderr, error } = spawnSync("nvim", args, { env, encoding: "utf8", timeout: 90_000 });
    assert.ok(stdout.startsWith("{"), error ?? stderr);
    const { hover, ...rest } = JSON.parse(stdout);
    assert.deepEqual(rest, { line: 17, code: "leftover-literal", jumped: 16, mended: true });
    assert.match(hover, /\(cl \(not \(human socrates\)\) \(mortal socrates\)\)/);
  });
});
