// Drives a real VS Code, with the packaged extension installed, through Chromium.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { installCodeServer, startCodeServer } from "../../scripts/code-server.mjs";
import { findOnPath } from "../../scripts/run.mjs";
import { ROOT, scratch } from "./scratch";

type Files = Record<string, string | Uint8Array>;
/** Long, because the machine may be busy. A test that passes never waits it out. */
const PATIENCE = 60_000;

const VIEW_GROUP = ".editor-group-container.locked";
const SCREENSHOTS = join(ROOT, ".cache/screenshots");
const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
  "--disable-gpu",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  "editor.cursorBlinking": "solid",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "files.autoSave": "off",
  "chat.disableAIFeatures": true,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "terminal.integrated.gpuAcceleration": "off",
  "window.dialogStyle": "custom",
};

export async function eventually(check: () => Promise<unknown> | unknown, milliseconds = PATIENCE) {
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
  async start(files: Files, { settings = {}, inBrowser = false, isTrusted = true } = {}) {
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

  /** Opens a file of the folder, or one at a path from there. The first starts the window, and the rest use Ctrl+P. */
  async open(name: string) {
    const path = join(this.folder, name);
    if (this.page) {
      await eventually(async () => {
        await this.quickInput("Control+p", path);
        await this.row(basename(name)).click({ timeout: 10_000 });
      });
    } else {
      const context = await this.browser.newContext({ viewport: { width: 1400, height: 760 } });
      context.setDefaultTimeout(PATIENCE);
      this.page = await context.newPage();
      await this.page.goto(this.server.urlFor(this.folder, path), { timeout: 2 * PATIENCE });
    }
    // VS Code can hand the focus back to a proof view that had it before Ctrl+P.
    if ((await this.page.locator(VIEW_GROUP).count()) === 0) await this.isOn(basename(name));
    else await this.tab(basename(name)).and(this.page.locator(".active")).waitFor();
  }

  /** Reloads the window, once VS Code has stored a text that shows that its state is saved. */
  async reloadOnceStored(pattern: RegExp) {
    await eventually(async () => assert.match(JSON.stringify(await this.stored()), pattern));
    await this.page.goto(this.server.urlFor(this.folder), { timeout: 2 * PATIENCE });
    await this.page.locator(".statusbar").waitFor({ timeout: 2 * PATIENCE });
  }

  /** VS Code's global and workspace state, which it keeps in the browser. `additions` go into the global state. */
  stored(additions: Record<string, string> = {}): Promise<Record<string, string>> {
    return this.page.evaluate(`(async (additions) => {
      const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const state = {};
      for (const { name } of await indexedDB.databases()) {
        if (!name.startsWith("vscode-web-state-db")) continue;
        const database = await settled(indexedDB.open(name));
        const table = database.transaction("ItemTable", "readwrite").objectStore("ItemTable");
        const scope = name.endsWith("-global") ? "global" : "other";
        if (scope === "global") for (const [key, value] of Object.entries(additions)) table.put(value, key);
        const [keys, values] = await Promise.all([settled(table.getAllKeys()), settled(table.getAll())]);
        keys.forEach((key, at) => (state[scope + " " + key] = values[at]));
        database.close();
      }
      return state;
    })(${JSON.stringify(additions)})`);
  }

  write(name: string, content: string | Uint8Array) {
    writeFileSync(join(this.folder, name), content);
  }

  tab(name: string) {
    return this.page.locator(`.tab[data-resource-name="${name}"]`);
  }

  isOn(name: string) {
    return this.page
      .locator(`.editor-group-container.active .tab.active[data-resource-name="${name}"]`)
      .waitFor({ timeout: 2 * PATIENCE });
  }

  /** Closes every tab, and drops what is unsaved. */
  async closeAll() {
    await this.command("View: Close All Editors");
    await eventually(async () => {
      const discard = this.page.locator(".monaco-dialog-box .monaco-button", { hasText: "Don't Save" });
      if (await discard.isVisible()) await discard.click();
      assert.equal(await this.page.locator(".tab").count(), 0);
    });
    await this.count(VIEW_GROUP, 0);
  }

  count(selector: string, wanted: number) {
    return eventually(async () => assert.equal(await this.page.locator(selector).count(), wanted));
  }

  /** The numbers of errors and warnings in the Problems panel. */
  problems(errors: number, warnings: number) {
    return shows(this.page.locator('[id="status.problems"]'), new RegExp(`^\\s*${errors}\\s+${warnings}\\s*$`));
  }

  text(pattern: RegExp, milliseconds?: number) {
    return shows(this.page.locator(".editor-group-container.active .view-lines"), pattern, milliseconds);
  }

  notice(text: string) {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  /** The images in the gutter. */
  icons() {
    return this.page
      .locator(".glyph-margin-widgets > div")
      .evaluateAll((all) => all.map((icon) => getComputedStyle(icon).backgroundImage).join());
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
    await this.row(text).click();
  }

  row(hasText: string | RegExp) {
    return this.page.locator(".quick-input-list .monaco-list-row", { hasText }).first();
  }

  /** A key is lost while the window starts or the focus is on its way, so it is pressed until the box is there. */
  private quickInput(key: string, text: string) {
    return eventually(async () => {
      await this.page.keyboard.press(key);
      await this.page.locator(".quick-input-widget input").fill(text, { timeout: 5000 });
    });
  }

  /** The palette lists only the commands that were enabled when it opened. */
  command(title: string) {
    return eventually(async () => {
      await this.quickInput("F1", `>${title}`);
      const row = this.row(title);
      await row.waitFor({ timeout: 5000 }).catch(async (error) => {
        await this.page.keyboard.press("Escape");
        throw error;
      });
      // An editor that takes the focus closes the palette.
      await row.click({ timeout: 5000 });
    });
  }

  /** Opens the light bulb's menu, once it has this entry. */
  async quickFixes(title: string) {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+Period");
      await this.page.locator(".action-widget", { hasText: title }).waitFor({ timeout: 5000 });
    });
  }

  /**
   * For a fix that runs a command or is resolved late. VS Code forgets those if it asks for fixes again while its menu is
   * open, as it may just after the cursor has moved.
   */
  runQuickFix(title: string, hasRun: (milliseconds: number) => Promise<unknown>) {
    return eventually(async () => {
      await this.quickFixes(title);
      await this.page.keyboard.press("Enter");
      await hasRun(15_000);
    });
  }

  async goTo(line: number, column = 1) {
    await this.page.locator(".tab.active .label-name").first().click();
    // An editor that is still opening takes the focus and closes the box. Enter would then go into the text.
    await eventually(async () => {
      await this.quickInput("Control+g", `:${line}:${column}`);
      await this.row(new RegExp(`line ${line}\\b`, "i")).click({ timeout: 5000 });
    });
    await this.page.mouse.move(0, 0);
    await this.cursorAt(new RegExp(`Ln ${line},`));
  }

  /** Rests the mouse on a place of the text, and gives the hover. */
  async hover(line: number, column: number) {
    await this.goTo(line, column);
    // The cursor may have been on this line already, and is drawn a frame after it moves.
    await this.cursorAt(new RegExp(`Ln ${line}, Col ${column}\\b`));
    await this.page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
    const cursor = await this.page.locator(".editor-instance .cursor").first().boundingBox();
    assert.ok(cursor);
    await this.page.mouse.move(cursor.x + 40, cursor.y + 200);
    await this.page.mouse.move(cursor.x + 4, cursor.y + 8, { steps: 4 });
    return this.page.locator(".monaco-hover:not(.hidden)");
  }

  get view() {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  async focusView() {
    const tab = this.page.locator(`${VIEW_GROUP} .tab .label-name`);
    await eventually(async () => {
      await tab.click();
      await this.page.locator(`${VIEW_GROUP}.active`).waitFor({ timeout: 5000 });
    });
  }

  /** What a screenshot would tell, for a log. */
  async describe() {
    const parts = {
      tabs: ".tab",
      "active tab": ".editor-group-container.active .tab.active",
      "quick input": ".quick-input-widget:visible",
      dialog: ".monaco-dialog-box",
      notices: ".notification-toast",
      hover: ".monaco-hover:visible",
      status: ".statusbar",
    };
    const lines = Object.entries(parts).map(async ([name, selector]) => {
      const texts = await this.page.locator(selector).allInnerTexts();
      return `    ${name}: ${texts.join(" | ").replace(/\s+/g, " ").slice(0, 400)}`;
    });
    return (await Promise.all(lines)).join("\n");
  }

  async screenshot(name: string) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    if (name.startsWith("view")) {
      await this.page.mouse.move(20, 500, { steps: 4 });
      await this.count(".workbench-hover:visible", 0);
    }
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), animations: "disabled" });
  }
}

/** An editor for one suite. A failing test leaves a screenshot, and says what is on it. */
export function editorWith(files: () => Files, options?: Parameters<Editor["start"]>[1]) {
  const editor = new Editor();
  before(function () {
    this.timeout(900_000);
    return editor.start(files(), options);
  });
  afterEach(async function () {
    if (this.currentTest?.state === "failed") {
      console.log(`\n  On the screen when "${this.currentTest.title}" failed:\n${await editor.describe()}`);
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
