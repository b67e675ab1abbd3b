import { type Diagnostic, type ExtensionContext, Uri, workspace } from "vscode";

/** Points each diagnostic's code at its line in the manual: VS Code follows `#L12` in a file, but not a heading. */
export class CodeLinks {
  readonly page: Uri;
  private lines: string[] = [];

  constructor(context: ExtensionContext) {
    this.page = Uri.joinPath(context.extensionUri, "docs/diagnostics.md");
    void workspace.fs
      .readFile(this.page)
      .then((bytes) => (this.lines = new TextDecoder().decode(bytes).split(/\r?\n/)));
  }

  withLines(diagnostics: Diagnostic[]): Diagnostic[] {
    for (const { code } of diagnostics) {
      const line = typeof code === "object" ? this.lines.indexOf(`## ${code.value}`) : -1;
      if (typeof code === "object" && line >= 0) code.target = this.page.with({ fragment: `L${line + 1}` });
    }
    return diagnostics;
  }
}
