import { problemNames } from "../features/problem-names";

function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes.toUpperCase();
    }
  });
}

/** One key for all the spellings of a URI. Clients differ in what they escape, and in the case of a drive's letter. */
export function keyOf(uri: string): string {
  return unescaped(uri)
    .replace(/^[^:/]+:/, (scheme) => scheme.toLowerCase())
    .replace(/^file:(\/\/localhost)?\/(?!\/)/i, "file:///")
    .replace(/^file:\/\/[^/]+|^[^/]+\/\/[^/]*\/[a-z]:/i, (root) => root.toLowerCase());
}

/** The folder, with its slash, and the name, both still escaped. */
export function split(uri: string): [folder: string, name: string] {
  const [path] = uri.split(/[?#]/);
  const cut = Math.max(path.lastIndexOf("/"), path.indexOf(":")) + 1;
  return [path.slice(0, cut), path.slice(cut)];
}

export function fileNameOf(uri: string): string {
  return unescaped(split(uri)[1]);
}

export function isUntitled(uri: string): boolean {
  return keyOf(uri).startsWith("untitled:");
}

export function isLocal(uri: string): boolean {
  return keyOf(uri).startsWith("file:");
}

/** Where a proof's problem may be, best first. `chosen` is null if the user wants none. */
export function problemCandidates(proofUri: string, chosen: string | null | undefined): string[] {
  if (chosen === null) return [];
  const [folder, name] = split(proofUri);
  const beside = problemNames(name).flatMap((problem) => [folder + problem, `${folder}${problem}.gz`]);
  return [...(chosen ? [chosen] : []), ...beside.filter((uri) => keyOf(uri) !== keyOf(proofUri))];
}
