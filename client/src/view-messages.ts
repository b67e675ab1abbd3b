// What the extension and the proof view's page say to each other.
import type { Formula, Handle, Notation, View, ViewRequest } from "../../server/src/features/view/model";

export type Choices = Omit<ViewRequest, "offset"> & { isPinned: boolean };

export type FromPage =
  | { type: "choose"; choices: Choices }
  | { type: "jump"; offset: number }
  | { type: "unfold"; ticket: number; handle: Handle; notation: Notation };

export type ToPage =
  { type: "view"; file: string; view: View } | { type: "unfolded"; ticket: number; formula: Formula | null };
