/** The proof text of one entry of the table, and the code that its step `t` must get. */
export function snippetOf(rule: string, entry: string) {
  const [, code, use] = /^(?:([a-z-]+): )?(.*)$/s.exec(entry) as string[];
  if (use.includes("(step ")) return { code, proof: use.replace("RULE", rule) };
  const [conclusion, premises = ""] = use.split("|-").reverse();
  const [literals, args] = conclusion.split(":args");
  const given = premises === "" ? [] : premises.split(";");
  const cited = given.length === 0 ? "" : ` :premises (${given.map((_, at) => `e${at}`).join(" ")})`;
  const step = `(step t (cl ${literals.trim()}) :rule ${rule}${cited}${args ? ` :args${args}` : ""})`;
  return {
    code,
    proof: [...given.map((clause, at) => `(step e${at} (cl ${clause.trim()}) :rule hole)`), step].join("\n"),
  };
}
