// Trying a step as it might have been written, which changes nothing in the proof.
import { type Command, Status } from "../../proof/command";
import type { Replay } from "../../replay/replay";
import type { Rule } from "../../rules/rule";
import type { TextChange } from "../navigate/rename";

export interface Fix {
  title: string;
  changes: TextChange[];
}

/** Whether the command would be valid with some of its parts replaced. It spares reading text for each guess. */
export function holdsWith(replay: Replay, command: Command, parts: Partial<Command>): boolean {
  const trial = Object.assign(command.copy(), { flags: 0, extras: command.extras && { ...command.extras } }, parts);
  replay.judge.replay(trial);
  return trial.status === Status.Valid && !trial.fault;
}

/** A rule that stands for any reasoning would fit every true step, and other checkers know no names of 2019. */
export function isWorthSuggesting(name: string, rule: Rule): boolean {
  return !rule.isOpen && !name.startsWith("tmp_") && name !== "and_neq";
}
