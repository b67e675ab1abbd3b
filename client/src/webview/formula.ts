import type { Formula, Statement, StepLink } from "../../../server/src/features/view/model";
import { actAsButton, button, type Child, element, separated, withAttributes } from "./dom";
import { choices, jump, unfold } from "./host";

export const STATUS_SIGNS = { valid: "✓", invalid: "✗", unchecked: "?", pending: "…" };

/** A part that has a name, or was cut, folds and unfolds in place. */
export function formula(shown: Formula): HTMLElement {
  const { label, handle, mark, isSkolem } = shown;
  const contents = (parts: Formula["parts"] = []): Child[] =>
    parts.map((part) => (typeof part === "string" ? part : formula(part)));
  const made = element("span", mark ?? "", ...contents(shown.parts));
  if (label === undefined || !handle) return made;
  let opened = shown.parts && [...made.childNodes];
  let isOpen = opened !== undefined;
  const draw = (): void => {
    made.replaceChildren(...(isOpen && opened ? opened : [label]));
    made.className = [isOpen ? "unfolded" : "folded", isSkolem ? "skolem" : "", mark ?? ""].join(" ");
    withAttributes(made, { "aria-expanded": isOpen, title: `${isOpen ? "Fold" : "Unfold"} ${label}` });
  };
  const toggle = async (): Promise<void> => {
    opened ??= await unfold(handle).then((answer) =>
      answer ? [...element("span", "", ...contents(answer.parts)).childNodes] : undefined,
    );
    isOpen = !isOpen && opened !== undefined;
    draw();
  };
  draw();
  return actAsButton(made, () => void toggle());
}

export function term(shown: Formula): HTMLElement {
  return element("span", `term ${choices.notation}`, formula(shown));
}

export function clause({ clause: literals, omitted }: Statement): HTMLElement {
  if (!literals) return element("span", "note", "could not be read");
  const isMath = choices.notation === "math";
  const drawn = literals.map((literal) => element("span", "literal", formula(literal)));
  const parts = separated([...drawn, ...(omitted > 0 ? [element("span", "note", `${omitted} more`)] : [])], () =>
    isMath ? element("span", "comma", " ∨ ") : " ",
  );
  return element(
    "span",
    `term ${choices.notation}`,
    ...(isMath ? (drawn.length === 0 ? ["⊥"] : parts) : [drawn.length === 0 ? "(cl" : "(cl ", ...parts, ")"]),
  );
}

export function link({ id, rule, status, offset }: StepLink): HTMLElement {
  return button(
    `step ${status}`,
    `${id} by ${rule}: ${status}`,
    () => jump(offset),
    status !== "valid" && `${STATUS_SIGNS[status]} `,
    id,
  );
}

/** One row of a grid of ids and clauses. */
export function row(statement: Statement, ...after: Child[]): HTMLElement {
  return element("div", "row", link(statement), element("div", "", clause(statement), ...after));
}
