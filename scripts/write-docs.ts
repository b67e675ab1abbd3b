// Writes the two pages of the manual that come from tables in the code. With --check it only compares them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CODES } from "../server/src/proof/codes";
import { FAMILIES } from "../server/src/rules/table";
import { hasNoWrittenDefinition, producersOf } from "./producers";

const NOTICE = "<!-- Written by `npm run docs`. Change the table in the code, not this page. -->";

function rulesPage(): string {
  const families = Object.entries(FAMILIES).map(([title, rules]) => {
    const rows = Object.entries(rules).map(
      ([name, { says, how = "As stated." }]) =>
        `| \`${name}\`${hasNoWrittenDefinition(name) ? " †" : ""} | ${says} | ${how} | ${producersOf(name).join(", ") || "none seen"} |`,
    );
    return [
      `## ${title}`,
      "",
      "| Rule | What it says | How it is checked | Printed by |",
      "| --- | --- | --- | --- |",
      ...rows,
    ].join("\n");
  });
  const introduction = [
    "A step is checked as the rule that it names: a true clause under the wrong rule is invalid. Terms are compared up to the way round of equalities, the spelling of numbers and the names of bound variables. A rule that is not on this page leaves its steps unchecked.",
    "The last column names the producers seen to print a rule: *2019* is the paper's list for veriT, and the others come from proofs by veriT 2021.06, cvc5 1.0.3 and cvc5 1.3.4, and from Carcara's elaborated proofs. A rule marked † has no written definition. Its form was worked out from its uses, and only what is logically sound is accepted.",
  ];
  return `${[NOTICE, "# Rules", ...introduction, ...families].join("\n\n")}\n`;
}

function diagnosticsPage(): string {
  const entries = Object.entries(CODES).map(([code, meaning]) => `## ${code}\n\n${meaning}`);
  return `${[NOTICE, "# Diagnostics", "Every finding has one of these codes. A code keeps its name from release to release.", ...entries].join("\n\n")}\n`;
}

for (const [name, text] of Object.entries({ "rules.md": rulesPage(), "diagnostics.md": diagnosticsPage() })) {
  const path = join(__dirname, "../docs", name);
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text) {
    throw new Error(`docs/${name} is out of date: run npm run docs`);
  }
}
