import type { View } from "../../../server/src/features/view/model";
import type { ToPage } from "../view-messages";
import { type Child, element, withAttributes } from "./dom";
import { graphPage } from "./graph";
import { choices, choose, deliver, remember } from "./host";
import { readingPage, revealCited } from "./reading";
import { stepPage } from "./step";
import { summaryPage } from "./summary";
import { toolbar } from "./toolbar";

const main = withAttributes(element("main", ""), { role: "tabpanel", tabindex: -1 });
let drawn = "";
let subject = "";
let revealed = "";

function pageOf({ step, graph, reading, summary }: View, file: string): Child[] {
  if (step) return stepPage(step);
  if (graph) return graphPage(graph);
  if (reading) return readingPage(reading);
  return summary ? summaryPage(summary, file) : [element("p", "note", "Put the cursor on a step of an Alethe proof.")];
}

/** The same answer is never drawn twice, so what the user has unfolded stays, and nothing flickers. */
function draw(file: string, view: View): void {
  const text = JSON.stringify([file, choices.notation, view]);
  if (text === drawn) return;
  drawn = text;
  const focused = main.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
  main.replaceChildren(...element("div", "", ...pageOf(view, file)).childNodes);
  if (focused) {
    (
      [...main.querySelectorAll<HTMLElement>("[data-key]")].find(
        ({ dataset }) => dataset.key === focused.dataset.key,
      ) ?? main
    ).focus({ preventScroll: true });
  }

  // The argument is the same wherever the cursor is.
  const centre = choices.graphOf === "steps" ? view.graph?.centre : undefined;
  const next = [file, choices.tab, view.step?.step.offset, centre].join();
  if (next !== subject) {
    subject = next;
    main.scrollTo(0, 0);
    if (choices.expanded?.length) choose({ expanded: [] });
  }
  const current = main.querySelector<HTMLElement>(".current, .centre");
  const key = [next, current?.dataset.line ?? current?.dataset.key].join();
  if (key !== revealed) current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  revealed = key;
  revealCited();
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "view") {
    remember(data.place);
    draw(data.file, data.view);
  } else if (data.type === "tab") document.querySelector<HTMLElement>(`[data-tab="${data.tab}"]`)?.click();
  else if (data.type === "unfolded") deliver(data.ticket, data.formula);
});
document.body.append(toolbar(), main);
choose({});
