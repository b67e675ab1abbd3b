// What the extension and the proof view's page say to each other.
import type { Formula, Handle, Notation, Tab, View, ViewRequest } from "../../server/src/features/view/model";

export type Choices = Omit<ViewRequest, "offset"> & { isPinned: boolean };

/** The step on show. */
export interface Place {
  uri: string;
  offset: number;
}

/** What VS Code keeps for the page while the window is reloaded. */
export interface PageState {
  choices: Choices;
  place: Place | undefined;
}

export type FromPage =
  | { type: "choose"; choices: Choices }
  | { type: "jump"; offset: number }
  | { type: "copy" }
  | { type: "unfold"; ticket: number; handle: Handle; notation: Notation };

export type ToPage =
  | { type: "view"; file: string; place: Place | undefined; view: View }
  | { type: "tab"; tab: Tab }
  | { type: "unfolded"; ticket: number; formula: Formula | null };
