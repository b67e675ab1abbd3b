// A gzipped proof opens as a read-only document of its unpacked text.
import {
  commands,
  type CustomReadonlyEditorProvider,
  type Disposable,
  EventEmitter,
  FileChangeType,
  type FileChangeEvent,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  languages,
  type Tab,
  TabInputText,
  type TextDocument,
  Uri,
  type ViewColumn,
  window,
  workspace,
} from "vscode";
import { LANGUAGE, POSSIBLE_PROOF_NAME, PROOF_NAME } from "./documents";
import { offerFileCheck } from "./large-files";
import type { Server } from "./server";
import { fileName, savedUri, serverUri, shownUri, UNPACKED } from "./uris";

function openUnpacked(file: Uri, viewColumn: ViewColumn | undefined): Thenable<unknown> {
  return commands.executeCommand("vscode.open", shownUri(file), { viewColumn, preview: false });
}

/** A file that VS Code was started on is opened before it knows of the extension, as a binary file. */
async function replaceIfPacked({ input, group }: Tab): Promise<void> {
  if (
    !(input instanceof TabInputText) ||
    !POSSIBLE_PROOF_NAME.test(input.uri.path) ||
    shownUri(input.uri) === input.uri
  ) {
    return;
  }
  await openUnpacked(input.uri, group.viewColumn);
  const left = group.tabs.filter(
    (other) => other.input instanceof TabInputText && other.input.uri.toString() === input.uri.toString(),
  );
  await window.tabGroups.close(left);
}

/**
 * Only a custom editor can claim a binary file. This one hands over to the text editor at once. The manifest lists its
 * schemes, or it would claim the unpacked document too, which has the same name.
 */
const handOver: CustomReadonlyEditorProvider = {
  openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
  resolveCustomEditor: ({ uri }, panel) => {
    const close = (): void => void panel.dispose();
    openUnpacked(uri, panel.viewColumn).then(close, close);
  },
};

async function unpackedText(server: Server, uri: Uri): Promise<string> {
  try {
    const text = await server.request("alethe/text", { uri: serverUri(uri) });
    if (text !== null) return text;
    void offerFileCheck(savedUri(uri), "is too large for VS Code to show unpacked");
    throw new Error(`${fileName(uri)} is too large to show. Check Proof File checks it from disk.`);
  } catch (error) {
    // On a failure VS Code keeps the text that it has, and with it a verdict on a file that is no more.
    if (!workspace.textDocuments.some((document) => document.uri.toString() === uri.toString())) throw error;
    return `; ${(error as Error).message.replace(/[\r\n]/g, " ")}\n`;
  }
}

function refuse(uri: Uri): never {
  throw FileSystemError.NoPermissions(uri);
}

function claim(document: TextDocument): void {
  const { uri, languageId } = document;
  if (uri.scheme === UNPACKED && PROOF_NAME.test(uri.path) && languageId !== LANGUAGE) {
    void languages.setTextDocumentLanguage(document, LANGUAGE);
  }
}

/** It is a file system, because VS Code brings back no other kind of document after a reload. */
export function registerPackedFiles(server: Server): Disposable[] {
  const changes = new EventEmitter<FileChangeEvent[]>();
  const changeCounts = new Map<string, number>();
  const changed = (uri: Uri): void => {
    changeCounts.set(uri.query, (changeCounts.get(uri.query) ?? 0) + 1);
    changes.fire([{ type: FileChangeType.Changed, uri }]);
  };
  const files: FileSystemProvider = {
    onDidChangeFile: changes.event,
    // The server watches each file whose text it has given.
    watch: () => ({ dispose: () => undefined }),
    // VS Code reads a file again only if its time has moved on.
    stat: ({ query }) => ({ type: FileType.File, ctime: 0, mtime: 1 + (changeCounts.get(query) ?? 0), size: 0 }),
    readFile: async (uri) => new TextEncoder().encode(await unpackedText(server, uri)),
    readDirectory: () => [],
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
  };
  const registration = workspace.registerFileSystemProvider(UNPACKED, files, {
    isCaseSensitive: true,
    isReadonly: true,
  });
  workspace.textDocuments.forEach(claim);
  for (const { tabs } of window.tabGroups.all) tabs.forEach((tab) => void replaceIfPacked(tab));
  return [
    changes,
    registration,
    window.registerCustomEditorProvider("alethe.packedProof", handOver),
    workspace.onDidOpenTextDocument(claim),
    server.onOutdated(({ uri, answer }) => answer === "alethe/text" && changed(shownUri(Uri.parse(uri)))),
    // A new server watches nothing that the old one was asked for.
    server.onRestarted(() => workspace.textDocuments.forEach(({ uri }) => uri.scheme === UNPACKED && changed(uri))),
  ];
}
