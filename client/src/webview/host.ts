// The page's one line to the extension.
import type { Formula, Handle } from "../../../server/src/features/view/model";
import type { Choices, FromPage, PageState, Place } from "../view-messages";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): PageState | undefined;
  setState(state: PageState): void;
};

const api = acquireVsCodeApi();
const waiting = new Map<number, (formula: Formula | null) => void>();
let tickets = 0;
let place = api.getState()?.place;

export const choices: Choices = {
  tab: "step",
  notation: "math",
  graphOf: "argument",
  isPinned: false,
  ...api.getState()?.choices,
};

export function choose(changes: Partial<Choices>): void {
  api.postMessage({ type: "choose", choices: Object.assign(choices, changes) });
  api.setState({ choices, place });
}

export function remember(shown: Place | undefined): void {
  place = shown;
  api.setState({ choices, place });
}

export function jump(offset: number): void {
  api.postMessage({ type: "jump", offset });
}

export function copyArgument(): void {
  api.postMessage({ type: "copy" });
}

export function unfold(handle: Handle): Promise<Formula | null> {
  api.postMessage({ type: "unfold", ticket: ++tickets, handle, notation: choices.notation });
  return new Promise((resolve) => waiting.set(tickets, resolve));
}

export function deliver(ticket: number, formula: Formula | null): void {
  waiting.get(ticket)?.(formula);
  waiting.delete(ticket);
}
