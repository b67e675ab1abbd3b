import { Uri, window } from "vscode";
import { fileInSight, LANGUAGE, POSSIBLE_EXTENSIONS, POSSIBLE_PROOF_NAME } from "./documents";
import { savedUri } from "./uris";

function mayBeProof(uri: Uri): boolean {
  return (
    POSSIBLE_PROOF_NAME.test(uri.path) ||
    window.visibleTextEditors.some(
      ({ document }) => document.languageId === LANGUAGE && document.uri.toString() === uri.toString(),
    )
  );
}

/** The proof that a command is about. */
export async function chosenProof(given: unknown, title: string): Promise<Uri | undefined> {
  const uri = given instanceof Uri ? given : fileInSight(mayBeProof);
  if (uri) return savedUri(uri);
  return (
    await window.showOpenDialog({
      title,
      filters: { Alethe: [...POSSIBLE_EXTENSIONS, "gz"], "All files": ["*"] },
    })
  )?.[0];
}
