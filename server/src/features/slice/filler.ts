// The holes that a slice has in place of the rest of its proof. They keep it holey, and are nothing to warn about.
import type { Command } from "../../proof/command";
import type { Proof } from "../../proof/proof";
import type { Finding } from "../../replay/finding";
import { RULES } from "../../rules/table";
import { idOf, ruleOf } from "../show";

/** Slices that exist already are known by these words, so they must not change. */
const HEADER_END = " alone. Its premises are taken as given, and holes stand for the rest of the proof.";
const LONGEST_HEADER = 2000;

export function sliceHeader(proof: Proof, target: Command): string {
  return `; ${idOf(proof, target).replace(/[\r\n]/g, " ")}${HEADER_END}`;
}

/** The step that was cut out is never one, even if it is a hole. */
export function isFiller(proof: Proof, command: Command): boolean {
  const { source } = proof;
  const { fault, clause, frame, premises } = command;
  if (fault?.code !== "hole" && fault?.code !== "refuted-hole") return false;
  if (!RULES.get(ruleOf(proof, command))?.isHole || premises.length > 0) return false;
  if (!frame.parent && clause?.length !== 0) return false;
  const { end } = source.lineSpan(0);
  if (end > LONGEST_HEADER || source.slice(Math.max(end - HEADER_END.length, 0), end) !== HEADER_END) return false;
  return source.slice(0, end) !== sliceHeader(proof, command);
}

export function fillersOf(proof: Proof, findings: readonly Finding[]): Set<Finding> {
  return new Set(findings.filter(({ command, isOfFile }) => command && !isOfFile && isFiller(proof, command)));
}
