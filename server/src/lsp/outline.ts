// The requests for a file's structure: outline and folding.
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { type EntryLabel, entryLabels } from "../features/navigate/entries";
import { foldingSpans, outline, type OutlineEntry } from "../features/navigate/structure";
import { idOf, ruleOf } from "../features/show";
import { idSpan } from "../features/spans";
import type { Command } from "../proof/command";
import { Kind } from "../proof/heading";
import type { Proof } from "../proof/proof";
import type { Replay } from "../replay/replay";
import { shortened } from "../terms/layout";
import { rangeOf } from "./convert";
import { Question } from "./question";
import type { Workspace } from "./workspace";

const MOST_SYMBOLS = 2000;
const MOST_FOLDS = 5000;
/** As much of an entry's hash as leaves room for its verdict. */
const SHOWN_DIGITS = 8;

export function symbolKindOf(step: Command): SymbolKind {
  return step.closes ? SymbolKind.Namespace : step.kind === Kind.Assume ? SymbolKind.Constant : SymbolKind.Function;
}

function symbolOf(proof: Proof, { step, span, children }: OutlineEntry): DocumentSymbol {
  return {
    name: idOf(proof, step),
    detail: shortened(ruleOf(proof, step), 60),
    kind: symbolKindOf(step),
    range: rangeOf(proof.source, span),
    selectionRange: rangeOf(proof.source, idSpan(proof, step)),
    children: children.length > 0 ? children.map((child) => symbolOf(proof, child)) : undefined,
  };
}

function underEntries(proof: Proof, labels: readonly EntryLabel[], steps: readonly OutlineEntry[]): DocumentSymbol[] {
  let next = 0;
  return labels.map(({ entry, heading, result }) => {
    const first = next;
    while (next < steps.length && steps[next].step.start < entry.end) next++;
    return {
      name: entry.name.slice(0, SHOWN_DIGITS),
      detail: result,
      kind: SymbolKind.Module,
      range: rangeOf(proof.source, { start: entry.start, end: Math.max(entry.end - 1, heading.end) }),
      selectionRange: rangeOf(proof.source, heading),
      children: steps.slice(first, next).map((step) => symbolOf(proof, step)),
    };
  });
}

function* symbolsOf(replay: Replay): Generator<undefined, DocumentSymbol[]> {
  const { proof } = replay;
  const labels = yield* entryLabels(replay);
  const { entries: steps, isCut } = outline(proof, MOST_SYMBOLS);
  const symbols = labels.length > 0 ? underEntries(proof, labels, steps) : steps.map((step) => symbolOf(proof, step));
  const range = rangeOf(proof.source, { start: 0, end: 0 });
  const name = "(a long proof: only failed steps, subproofs and assumptions are listed)";
  return isCut ? [{ name, kind: SymbolKind.Null, range, selectionRange: range }, ...symbols] : symbols;
}

function flattened(uri: string, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}

export function serveOutline(workspace: Workspace): void {
  const { connection } = workspace;

  connection.onDocumentSymbol(async ({ textDocument: { uri } }, token) => {
    const symbols = await new Question(workspace, uri, token).inSlices(symbolsOf);
    const isNested = workspace.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return symbols && !isNested ? flattened(uri, symbols) : symbols;
  });

  connection.onFoldingRanges(({ textDocument: { uri } }, token) =>
    new Question(workspace, uri, token).whenRead(({ proof, source }) =>
      foldingSpans(proof, workspace.capabilities.textDocument?.foldingRange?.rangeLimit ?? MOST_FOLDS)
        // The line where the span ends has the closing step or the next heading, which stays in sight.
        .map(({ start, end }) => ({
          startLine: source.positionAt(start).line,
          endLine: source.positionAt(end).line - 1,
        }))
        .filter(({ startLine, endLine }) => endLine > startLine),
    ),
  );
}
