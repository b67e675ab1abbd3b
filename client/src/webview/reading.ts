import type { Reading } from "../../../server/src/features/view/model";
import { button, type Child, element, separated } from "./dom";
import { clause, link } from "./formula";
import { choose } from "./host";

function line({ step, from, folded }: Reading["lines"][number], isCurrent: boolean): HTMLElement {
  const isContradiction = step.clause?.length === 0;
  const word = step.rule === "assume" ? "Assume" : from.length > 0 ? "Hence" : "Note";
  const reasons: Child[] =
    from.length > 0
      ? ["from ", ...separated(from.map(link), () => " ")]
      : step.rule === "assume"
        ? []
        : [`by ${step.rule}`];
  if (folded > 0) reasons.push(` · ${folded} routine ${folded === 1 ? "step" : "steps"} folded`);
  const text = element(
    "div",
    "",
    isContradiction ? element("strong", "", "a contradiction") : clause(step),
    reasons.length > 0 && element("div", "note", ...reasons),
  );
  return element("div", `row${isCurrent ? " current" : ""}`, link(step), element("span", "word", word), text);
}

export function readingPage({ lines, first, total, current }: Reading): Child[] {
  const end = first + lines.length;
  return [
    element(
      "p",
      "note",
      total > lines.length ? `Lines ${first + 1} to ${end} of ${total}. ` : "",
      "The argument, with rewriting and clause bookkeeping folded away.",
    ),
    first > 0 &&
      button(
        "page",
        "Show the lines before these",
        () => choose({ first: Math.max(first - Math.max(lines.length, 60), 0) }),
        "Earlier",
      ),
    element("div", "rows reading", ...lines.map((entry, at) => line(entry, first + at === current))),
    end < total && button("page", "Show the lines after these", () => choose({ first: end }), "Later"),
  ];
}
