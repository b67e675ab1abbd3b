import { type Command, Flag, Status } from "../../proof/command";
import { Kind } from "../../proof/heading";
import type { Proof } from "../../proof/proof";
import { neededCommands } from "../../replay/needed";
import type { Replay } from "../../replay/replay";
import type { Name } from "../../syntax/names";
import type { Span } from "../../syntax/source";
import { ruleOf } from "../show";

export interface Row {
  name: string;
  valid: number;
  invalid: number;
  unchecked: number;
  pending: number;
}

export interface Statistics {
  /** The most used first. */
  rules: Row[];
  /** Holes and rewrites by what the solver calls them. A valid one has been decided. */
  holes: Row[];
  assumptions: { total: number; used: string[] };
  unusedSteps: number;
}

export const STATUS_NAMES = ["pending", "valid", "invalid", "unchecked"] as const satisfies Record<Status, string>;
export type StatusName = (typeof STATUS_NAMES)[number];

function holeKind(proof: Proof, command: Command): string {
  const text = proof.source.slice(command.start, command.end);
  const label = /:args\s*\(\s*(?:"([^"]{1,60})"|([A-Z][\w-]{2,59}))/.exec(text);
  return label ? `${ruleOf(proof, command)} ${label[1] || label[2]}` : ruleOf(proof, command);
}

function tally<Key>(rows: Map<Key, Row>, key: Key, name: () => string, { status }: Command): void {
  let row = rows.get(key);
  if (!row) rows.set(key, (row = { name: name(), valid: 0, invalid: 0, unchecked: 0, pending: 0 }));
  row[STATUS_NAMES[status]]++;
}

export function total({ valid, invalid, unchecked, pending }: Omit<Row, "name">): number {
  return valid + invalid + unchecked + pending;
}

/** @param within The entry to count, if not the whole file. */
export function statistics({ proof, judge }: Replay, within?: Span): Statistics {
  const needed = neededCommands(proof);
  const commands = within
    ? proof.commands.slice(proof.countThrough(within.start), proof.countThrough(within.end - 1))
    : proof.commands;
  const rules = new Map<Name, Row>();
  const holes = new Map<string, Row>();
  const assumptions = { total: 0, used: [] as string[] };
  let unusedSteps = 0;
  for (const command of commands) {
    if (!command.statesClause) continue;
    tally(rules, command.rule, () => ruleOf(proof, command) || "(unreadable)", command);
    if (command.kind === Kind.Assume && !command.frame.parent) {
      assumptions.total++;
      if (needed[command.index]) assumptions.used.push(proof.terms.names.text(command.id));
    } else if (!needed[command.index]) unusedSteps++;
    if ((command.status !== Status.Valid || command.flags & Flag.Decided) && judge.ruleOf(command)?.isOpen) {
      const kind = holeKind(proof, command);
      tally(holes, kind, () => kind, command);
    }
  }
  const sorted = (rows: Iterable<Row>): Row[] =>
    [...rows].sort((a, b) => total(b) - total(a) || (a.name < b.name ? -1 : 1));
  return { rules: sorted(rules.values()), holes: sorted(holes.values()), assumptions, unusedSteps };
}
