import type { Fragment, Reading, ReadingLine } from "../../../server/src/features/view/model";
import { count } from "../../../server/src/terms/message";
import { button, type Child, element, separated, withAttributes } from "./dom";
import { link, STATUS_SIGNS, term } from "./formula";
import { choices, choose, copyArgument, jump } from "./host";

/** The lines whose steps are on show. They stay so when the page is drawn again. */
const detailed = new Set<number>();
let wanted: number | undefined;

export function toggleSection(index: number): void {
  const open = choices.expanded ?? [];
  choose({ expanded: open.includes(index) ? open.filter((other) => other !== index) : [...open, index] });
}

/** Shows the line that a citation was followed to, once it has been drawn. */
export function revealCited(): void {
  const line = document.querySelector<HTMLElement>(`[data-line="${wanted}"]`);
  if (!line) return;
  wanted = undefined;
  line.scrollIntoView({ block: "center" });
  line.focus({ preventScroll: true });
}

function fragment(shown: Fragment): Child {
  if (typeof shown === "string") return shown;
  if (!("cites" in shown)) return term(shown);
  const follow = (): void => {
    wanted = shown.cites;
    revealCited();
    if (wanted !== undefined) choose({ expanded: [...new Set([...(choices.expanded ?? []), ...shown.path])] });
  };
  return button("step", `Show ${shown.label}`, follow, shown.label);
}

function detailsOf({ index, details, steps, folded }: ReadingLine): HTMLElement {
  const unlisted = folded + 1 - steps.length;
  const made = element(
    "details",
    "",
    withAttributes(element("summary", "note", details.length > 0 ? "why" : count(folded + 1, "step")), {
      "data-key": `steps ${index}`,
    }),
    ...details.map((row) => element("div", "working", ...row.map(fragment))),
    element("div", "note", unlisted > 0 && `${unlisted} earlier, and `, ...separated(steps.map(link), () => " ")),
  ) as HTMLDetailsElement;
  made.open = detailed.has(index);
  made.addEventListener("toggle", () => (made.open ? detailed.add(index) : detailed.delete(index)));
  return made;
}

function line(entry: ReadingLine, isCurrent: boolean): HTMLElement {
  const { index, depth, inside, head, claim, reason, step } = entry;
  const isOpen = choices.expanded?.includes(index) ?? false;
  const section = button(
    "section",
    `${isOpen ? "Fold" : "Show"} the lines that lead to this one`,
    () => toggleSection(index),
    `${isOpen ? "▴" : "▸"} ${count(inside, "line")} before it`,
  );
  const body = element(
    "div",
    "",
    claim.length > 0 && element("span", "claim", ...claim.map(fragment)),
    reason.length > 0 && element("span", "reason note", ...reason.map(fragment)),
    inside > 0 && withAttributes(section, { "aria-expanded": isOpen, "data-key": `section ${index}` }),
    detailsOf(entry),
  );
  const label = button(
    `step ${step.status}`,
    `Go to ${step.id}`,
    () => jump(step.offset),
    step.status !== "valid" && `${STATUS_SIGNS[step.status]} `,
    head,
  );
  const made = withAttributes(
    element("div", `row${isCurrent ? " current" : ""}${depth > 0 ? " nested" : ""}`, label, body),
    { "data-line": index, tabindex: -1 },
  );
  label.style.marginLeft = `${depth}em`;
  return made;
}

export function readingPage({ lines, first, total, current }: Reading): Child[] {
  const end = first + lines.length;
  return [
    element(
      "p",
      "note actions",
      "Each line follows from those that it cites.",
      button("toggle", "Copy the whole argument", copyArgument, "Copy as Markdown"),
    ),
    first > 0 && button("page", "Show the lines before these", () => choose({ first: 0 }), "Earlier"),
    element("div", "rows reading", ...lines.map((entry, at) => line(entry, first + at === current))),
    end < total && button("page", "Show the lines after these", () => choose({ first: end }), "Later"),
  ];
}
