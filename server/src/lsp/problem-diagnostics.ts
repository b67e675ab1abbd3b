// A problem's own errors, which are shown on the problem's file.
import type { Diagnostic } from "vscode-languageserver";
import { problemNotes } from "../features/explain/problem-notes";
import type { Proof } from "../proof/proof";
import type { Client } from "./client";
import { diagnosticOf, type Located } from "./convert";
import type { OpenProof } from "./open-proof";
import { keyOf } from "./uris";

export function problemDiagnostics(client: Client, { problem }: Located, proof: Proof): Diagnostic[] {
  if (!problem) return [];
  return problemNotes(proof, client.settings.maxErrors).map((note) => diagnosticOf(problem, note, client));
}

/** Several proofs may share a problem. Its errors are listed once, and until the last of those proofs is closed. */
export class ProblemDiagnostics {
  private shown = new Map<string, { uri: string; diagnostics: Diagnostic[] }>();

  constructor(private readonly client: Client) {}

  /** @param latest The proof that has just read its problem, and so has the latest text of it. */
  update(proofs: Iterable<OpenProof>, latest?: OpenProof): void {
    const { client, shown: before } = this;
    const used = new Set([...proofs].map(({ problem }) => problem && keyOf(problem.uri)));
    this.shown = new Map([...before].filter(([key]) => used.has(key)));
    if (latest?.problem && latest.replay) {
      const { uri } = latest.problem;
      const diagnostics = problemDiagnostics(client, latest, latest.replay.proof);
      if (diagnostics.length === 0) this.shown.delete(keyOf(uri));
      else {
        this.shown.set(keyOf(uri), { uri, diagnostics });
        void client.connection.sendDiagnostics({ uri, diagnostics });
      }
    }
    for (const [key, { uri }] of before) {
      if (!this.shown.has(key)) void client.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
  }
}
