// Drives a real VS Code, with the packaged extension installed, through Chromium.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { installCodeServer, startCodeServer } from "../../scripts/code-server.mjs";
import { findOnPath } from "../../scripts/run.mjs";
import { ROOT, scratch } from "./scratch";

const SCREENSHOTS = join(ROOT, ".cache/screenshots");
const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "files.autoSave": "off",
  "chat.commandCenter.enabled": false,
  "window.dialogStyle": "custom",
};

export async function eventually(check: () => Promise<unknown> | unknown, milliseconds = 30_000) {
  for (const deadline = Date.now() + milliseconds; ; await new Promise((resolve) => setTimeout(resolve, 100))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function shows(locator: Locator, pattern: RegExp, milliseconds?: number) {
  return eventually(
    async () => assert.match((await locator.allInnerTexts()).join("\n").replaceAll("\u00a0", " "), pattern),
    milliseconds,
  );
}

export class Editor {
  page!: Page;
  folder!: string;
  private browser!: Browser;
  private server!: Awaited<ReturnType<typeof startCodeServer>>;

  /** @param inBrowser Whether to run the extension's `browser` entry, as VS Code for the web does. */
  async start(files: Record<string, string>, { settings = {}, inBrowser = false, isTrusted = true } = {}) {
    installCodeServer();
    const state = scratch({ "user/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }) });
    this.folder = join(
      scratch(Object.fromEntries(Object.entries(files).map(([name, text]) => [`proofs/${name}`, text]))),
      "proofs",
    );
    this.server = await startCodeServer({
      state,
      vsix: join(ROOT, "alethe.vsix"),
      password: undefined,
      flags: isTrusted ? ["--disable-workspace-trust"] : [],
    });
    if (inBrowser) {
      // Without `main`, only the web worker can host the extension.
      const installed = readdirSync(join(state, "extensions")).find((name) => name.startsWith("alethe")) as string;
      const manifest = join(state, "extensions", installed, "package.json");
      writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, "utf8")), main: undefined }));
    }
    const executablePath = process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
    assert.ok(executablePath, "The editor tests need Chromium on PATH, or its path in CHROMIUM.");
    this.browser = await chromium.launch({ executablePath, args: FLAGS });
  }

  async stop() {
    await this.browser?.close();
    this.server?.stop();
  }

  /** A new window on one file. Windows share a profile, as they do for a user. */
  async open(name: string) {
    const context =
      this.browser.contexts()[0] ?? (await this.browser.newContext({ viewport: { width: 1400, height: 760 } }));
    await this.page?.close();
    this.page = await context.newPage();
    await this.page.goto(this.server.urlFor(this.folder, join(this.folder, name)));
    await this.page.locator(".tab.active", { hasText: name }).waitFor({ timeout: 90_000 });
  }

  /** The process of the language server, which descends from this editor's. */
  languageServerPid() {
    const read = (pid: string, file: string) => {
      try {
        return readFileSync(`/proc/${pid}/${file}`, "utf8");
      } catch {
        return "";
      }
    };
    const isOurs = (pid: string): boolean =>
      pid === String(this.server.pid) ||
      (Number(pid) > 1 && isOurs(/PPid:\s*(\d+)/.exec(read(pid, "status"))?.[1] ?? "0"));
    return readdirSync("/proc")
      .filter((pid) => read(pid, "cmdline").includes("dist/server.js") && isOurs(pid))
      .map(Number)
      .sort((a, b) => b - a)[0];
  }

  status(pattern: RegExp, milliseconds?: number) {
    return shows(this.page.locator('[id="alethe.alethe.alethe.status"], [id$="alethe.status"]'), pattern, milliseconds);
  }

  cursorAt(pattern: RegExp) {
    return shows(this.page.locator('[id="status.editor.selection"]'), pattern);
  }

  async pick(text: string) {
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first().click();
  }

  async command(title: string) {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-widget input").fill(`>${title}`);
    await this.pick(title);
  }

  async goTo(line: number, column = 1) {
    await this.page.locator(".tab.active .label-name").first().click();
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press("Control+g");
    await this.page.locator(".quick-input-widget input").fill(`:${line}:${column}`);
    await this.page.keyboard.press("Enter");
    await this.cursorAt(new RegExp(`Ln ${line},`));
  }

  /** Rests the mouse on a place of the text, and gives the hover. */
  async hover(line: number, column: number) {
    await this.goTo(line, column);
    const cursor = await this.page.locator(".editor-instance .cursor").first().boundingBox();
    assert.ok(cursor);
    await this.page.mouse.move(cursor.x + 40, cursor.y + 200);
    await this.page.mouse.move(cursor.x + 4, cursor.y + 8, { steps: 4 });
    return this.page.locator(".monaco-hover:not(.hidden)");
  }

  get view() {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  async screenshot(name: string) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    if (name.startsWith("view")) await this.page.mouse.move(20, 500);
    await this.page.waitForTimeout(400);
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  }
}

/** An editor for one suite. A failing test leaves a screenshot. */
export function editorWith(files: () => Record<string, string>, options?: Parameters<Editor["start"]>[1]) {
  const editor = new Editor();
  before(function () {
    this.timeout(900_000);
    return editor.start(files(), options);
  });
  afterEach(async function () {
    if (this.currentTest?.state === "failed") {
      await editor.screenshot(`failed ${this.currentTest.title.slice(0, 40).replace(/\W+/g, "-")}`);
    }
  });
  after(() => editor.stop());
  return editor;
}

export function exampleFiles() {
  return Object.fromEntries(
    readdirSync(join(ROOT, "examples")).map((name) => [name, readFileSync(join(ROOT, "examples", name), "utf8")]),
  );
}
