// Every store's names start with those of the operators, so one table serves them all.
import { IntTable } from "../syntax/arrays";
import { type Name, Names } from "../syntax/names";
import { type Op, OPERATOR_BY_NAME } from "./operators";

export const FIRST_NAMES = new Names(256);

const OPERATORS = new IntTable();
for (const [text, op] of OPERATOR_BY_NAME) OPERATORS.set(FIRST_NAMES.of(text), op);

export function operatorCalled(name: Name): Op {
  return OPERATORS.get(name);
}
