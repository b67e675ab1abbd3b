import type { Overview } from "../../../server/src/features/view/model";
import { type Child, element, section } from "./dom";
import { row, STATUS_SIGNS } from "./formula";

const RESULTS = ["valid", "invalid", "unchecked"] as const;

function table(title: string, subject: string, rows: Overview["rules"]): Child {
  const head = element(
    "tr",
    "",
    element("th", "", subject),
    ...RESULTS.map((result) => element("th", "number", result)),
  );
  const body = rows.map((entry) =>
    element(
      "tr",
      "",
      element("td", "", element("code", "", entry.name)),
      ...RESULTS.map((result) =>
        element("td", `number ${result === "valid" ? "" : result}`, entry[result] > 0 && String(entry[result])),
      ),
    ),
  );
  return rows.length > 0 && section(title, element("table", "counts", head, ...body));
}

export function summaryPage(
  { verdict, reason, isDone, steps, decided, rules, holes, assumptions, unusedSteps }: Overview,
  file: string,
): Child[] {
  const status = verdict === "invalid" ? verdict : !isDone ? "pending" : verdict === "holey" ? "unchecked" : verdict;
  const figure = (amount: number, label: string, className: string = ""): Child =>
    element("div", "figure", element("strong", amount > 0 ? className : "", String(amount)), label);
  return [
    element(
      "h1",
      "",
      file,
      element("span", `badge ${status}`, `${STATUS_SIGNS[status]} ${status === "pending" ? "checking" : verdict}`),
    ),
    reason !== undefined && element("p", "note", `The proof is ${verdict} because ${reason}.`),
    element(
      "div",
      "figures",
      ...RESULTS.map((result) => figure(steps[result], result, result)),
      !isDone && figure(steps.pending, "pending"),
      figure(decided, "decided"),
      figure(unusedSteps, "unused"),
    ),
    section(
      `Assumptions used: ${assumptions.used} of ${assumptions.total}`,
      element("div", "rows", ...assumptions.shown.map((assumption) => row(assumption))),
    ),
    assumptions.used > assumptions.shown.length &&
      element("p", "note", `and ${assumptions.used - assumptions.shown.length} more`),
    table("Holes and rewrites by kind", "kind", holes),
    table("Steps by rule", "rule", rules),
  ];
}
