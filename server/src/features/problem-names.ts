/** The names that a proof's problem may have, best first: one extension is stripped at a time. */
export function problemNames(proofName: string): string[] {
  const names: string[] = [];
  for (let name = proofName; name.lastIndexOf(".") > 0;) {
    name = name.slice(0, name.lastIndexOf("."));
    names.push(name.endsWith(".smt2") ? name : `${name}.smt2`);
    if (/\.smt(_in)?$/.test(name)) names.push(name);
  }
  if (names.length === 0) names.push(`${proofName}.smt2`);
  return [...new Set(names)].filter((name) => name !== proofName);
}
