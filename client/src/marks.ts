// The gutter, the scroll bar and faded steps.
import {
  type Disposable,
  type ExtensionContext,
  OverviewRulerLane,
  Range,
  type TextEditor,
  type TextEditorDecorationType,
  ThemeColor,
  Uri,
  window,
} from "vscode";
import { isProof } from "./documents";
import type { Server } from "./server";
import { throttled } from "./throttle";
import { serverUri } from "./uris";

/** So many lines above and below the screen are prepared, so that scrolling shows no gap. */
const MARGIN = 200;

export function drawMarks(server: Server, context: ExtensionContext): Disposable[] {
  const { client } = server;
  const mark = (name: string, colour: string): TextEditorDecorationType =>
    window.createTextEditorDecorationType({
      gutterIconPath: Uri.joinPath(context.extensionUri, `media/${name}.svg`),
      gutterIconSize: "contain",
      overviewRulerColor: new ThemeColor(colour),
      overviewRulerLane: OverviewRulerLane.Left,
    });
  const types = {
    pending: mark("pending", "editorInfo.foreground"),
    invalid: mark("invalid", "editorError.foreground"),
    unchecked: mark("unchecked", "editorWarning.foreground"),
    unused: window.createTextEditorDecorationType({ opacity: "0.5" }),
  };

  const draw = async (editor: TextEditor): Promise<void> => {
    const { document, visibleRanges } = editor;
    if (!isProof(document)) return Object.values(types).forEach((type) => editor.setDecorations(type, []));
    if (visibleRanges.length === 0 || !client.isRunning()) return;
    const uri = serverUri(document.uri);
    const [top, bottom] = [visibleRanges[0].start.line, visibleRanges[visibleRanges.length - 1].end.line];
    const lines = (margin: number): Range => new Range(Math.max(top - margin, 0), 0, bottom + 1 + margin, 0);
    await client.sendNotification("alethe/viewport", { uri, range: client.code2ProtocolConverter.asRange(lines(0)) });
    const marks = await server.request("alethe/marks", {
      uri,
      range: client.code2ProtocolConverter.asRange(lines(MARGIN)),
    });
    if (marks?.version !== document.version) return;
    for (const name of ["pending", "invalid", "unchecked", "unused"] as const) {
      editor.setDecorations(
        types[name],
        marks[name].map((range) => client.protocol2CodeConverter.asRange(range)),
      );
    }
  };
  const drawAll = throttled(() => Promise.all(window.visibleTextEditors.map(draw)));
  return [
    ...Object.values(types),
    server.onStatus(drawAll),
    window.onDidChangeVisibleTextEditors(drawAll),
    window.onDidChangeTextEditorVisibleRanges(drawAll),
  ];
}
