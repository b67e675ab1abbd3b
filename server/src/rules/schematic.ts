// Rules that are nothing but a schema.
import { invalid } from "../proof/fault";
import { count, say } from "../terms/message";
import { Schema } from "./pattern";
import type { Check, Rule } from "./rule";
import { FIRST } from "./step";

/** The schema of the first literal must hold every letter, so that it decides the others. */
export function axiom(aligned: string): Rule {
  const literals = aligned.replace(/ +/g, " ");
  const schema = new Schema(literals);
  const { patterns } = schema;
  const check: Check = (step) => {
    step.needsPremises(0);
    if (step.clause.length === patterns.length && schema.matches(step, undefined, step.clause)) return;
    if (
      step.clause.length === 0 ||
      (step.clause.length !== patterns.length && !schema.matches(step, step.clause[0], []))
    ) {
      const message = say`${step.rule} gives \`(cl ${literals})\`, but the step has ${count(step.clause.length, "literal")}.`;
      throw invalid("clause-length", message, { place: { part: "clause" } });
    }
    schema.demand(step, step.clause[0], FIRST);
    step.concludes(patterns.map((pattern) => schema.fill(step, pattern)));
  };
  return { says: `\`(cl ${literals})\` holds.`, check, isTautology: patterns.length > 1 };
}

export function inference(premise: string, literals: string): Rule {
  const schema = new Schema(`${premise} ${literals}`);
  const conclusion = schema.patterns.slice(1);
  const check: Check = (step) => {
    const given = step.onlyPremise();
    if (step.clause.length === conclusion.length && schema.matches(step, given, step.clause)) return;
    schema.demand(step, given, { premise: 0 });
    step.concludes(conclusion.map((pattern) => schema.fill(step, pattern)));
  };
  return { says: `From \`${premise}\` follows \`(cl ${literals})\`.`, check };
}
