import type { Failure, Inference } from "../../../server/src/features/view/model";
import { type Child, element, prose, section, separated } from "./dom";
import { link, row, STATUS_SIGNS, term } from "./formula";

function context(entries: Inference["context"]): HTMLElement {
  const drawn = entries.map(({ variable, sort, value }) =>
    element(
      "span",
      "binding",
      element("span", "term math", value ? `${variable} ↦ ` : `${variable} : ${sort}`),
      value && term(value),
    ),
  );
  return section("Context", element("div", "bindings", ...drawn));
}

function rule({ step, premises, omittedPremises, pivots }: Inference): HTMLElement {
  const above = premises.map((premise, at) => {
    // A premise of one literal shows its pivot already.
    const pivot = premise.clause?.length === 1 ? undefined : pivots?.[at];
    return row(premise, pivot && element("div", "note", "resolved on ", term(pivot)));
  });
  return element(
    "div",
    `inference ${step.status}`,
    element("div", "rows premises", ...above),
    omittedPremises > 0 && element("p", "note", `${omittedPremises} more premises`),
    element("div", "bar", element("span", "rule", step.rule)),
    element("div", "rows conclusion", row(step)),
  );
}

function farkas({ rows, sum, isContradiction, wereFound }: NonNullable<Inference["farkas"]>): HTMLElement {
  const line = (tag: string, className: string, first: Child, second: Child): HTMLElement =>
    element("tr", className, element(tag, "number", first), element(tag, "", second));
  return section(
    wereFound ? "Coefficients, found by search" : "Coefficients",
    element(
      "table",
      "farkas",
      line("th", "", "weight", "negated literal"),
      ...rows.map(({ coefficient, constraint }) =>
        line("td", "", `${coefficient.replace("-", "−")} ×`, term(constraint)),
      ),
      line(
        "td",
        "sum",
        "sum",
        element(
          "span",
          "",
          term(sum),
          element(
            "span",
            isContradiction ? "valid aside" : "invalid aside",
            isContradiction ? "a contradiction" : "no contradiction",
          ),
        ),
      ),
    ),
  );
}

function failure({ message, expected, found, truth, counterexample }: Failure, status: string): HTMLElement {
  return element(
    "section",
    `failure ${status}`,
    prose("", message),
    expected &&
      found &&
      element(
        "div",
        "sides",
        element("div", "", element("h2", "", "Expected"), term(expected)),
        element("div", "", element("h2", "", "Found"), term(found)),
      ),
    truth && prose("", truth),
    !!counterexample?.length &&
      section(
        "Counterexample",
        element("div", "bindings", ...counterexample.map((entry) => element("code", "binding", entry))),
      ),
  );
}

export function stepPage(inference: Inference): Child[] {
  const { step, result, assumptions, users, says } = inference;
  return [
    element("h1", "", step.id, element("span", `badge ${step.status}`, `${STATUS_SIGNS[step.status]} ${result}`)),
    inference.failure && failure(inference.failure, step.status),
    inference.context.length > 0 && context(inference.context),
    rule(inference),
    inference.farkas && farkas(inference.farkas),
    says && prose("note", says),
    assumptions.length > 0 &&
      section("Local assumptions", element("div", "rows", ...assumptions.map((assumption) => row(assumption)))),
    users.length > 0 && element("p", "note", "Used by ", ...separated(users.map(link), () => " ")),
  ];
}
