import type { Tab } from "../../../server/src/features/view/model";
import type { Choices } from "../view-messages";
import { button, element, withAttributes } from "./dom";
import { choices, choose } from "./host";

const TABS: [Tab, string][] = [
  ["step", "Step"],
  ["graph", "Graph"],
  ["reading", "Reading"],
  ["summary", "Summary"],
];

/** Built once, so that a redraw never takes the focus from it. */
export function toolbar(): HTMLElement {
  const change = (changes: Partial<Choices>): void => {
    choose(changes);
    reflect();
  };
  const tabs = TABS.map(([tab, title]) =>
    withAttributes(
      button("tab", title, () => change({ tab, first: undefined, expanded: [] }), title),
      { role: "tab", "data-tab": tab },
    ),
  );
  const notation = button(
    "toggle",
    "Show terms in SMT-LIB's syntax",
    () => change({ notation: choices.notation === "math" ? "smt" : "math" }),
    "SMT-LIB",
  );
  const pin = button(
    "toggle",
    "Keep this step while the cursor moves",
    () => change({ isPinned: !choices.isPinned }),
    "Pin",
  );
  const reflect = (): void => {
    tabs.forEach((tab, at) =>
      withAttributes(tab, {
        "aria-selected": TABS[at][0] === choices.tab,
        tabindex: TABS[at][0] === choices.tab ? 0 : -1,
      }),
    );
    withAttributes(notation, { "aria-pressed": choices.notation === "smt" });
    withAttributes(pin, { "aria-pressed": choices.isPinned });
  };
  const list = withAttributes(element("div", "tabs", ...tabs), { role: "tablist" });
  list.addEventListener("keydown", ({ key, target }) => {
    const move = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
    const next = tabs[(tabs.indexOf(target as HTMLElement) + move + tabs.length) % tabs.length];
    if (move === 0) return;
    next.focus();
    next.click();
  });
  reflect();
  return element("header", "", list, element("div", "toggles", notation, pin));
}
