import type { Command } from "../proof/command";
import type { Fault } from "../proof/fault";

export interface Finding {
  fault: Fault;
  /** Where it is shown. Undefined for the top of the file. */
  command: Command | undefined;
  /** It concerns the file, not that command. */
  isOfFile: boolean;
}

export function ofFile(fault: Fault, command?: Command): Finding {
  return { fault, command, isOfFile: true };
}
