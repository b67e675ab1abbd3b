export function isProblemName(name: string): boolean {
  return /\.(smt2|smt_in|smt)(\.gz)?$/.test(name);
}

/** The names that a proof's problem may have, best first: one extension is stripped at a time. Isabelle's end in `.smt_in`. */
export function problemNames(proofName: string): string[] {
  const names: string[] = [];
  for (let name = proofName; name.lastIndexOf(".") > 0;) {
    name = name.slice(0, name.lastIndexOf("."));
    if (!name.endsWith(".smt2")) names.push(`${name}.smt2`);
    names.push(/\.smt(2|_in)?$/.test(name) ? name : `${name}.smt_in`);
  }
  if (names.length === 0) names.push(`${proofName}.smt2`);
  // A `.smt2` file comes first wherever its name is cut.
  const isGuess = (name: string): number => Number(name.endsWith(".smt_in") && !proofName.startsWith(`${name}.`));
  return [...new Set(names)].filter((name) => name !== proofName).sort((a, b) => isGuess(a) - isGuess(b));
}

/** The name keeps its front, so the same problem is found beside it. */
export function elaboratedName(proofName: string): string {
  return `${proofStem(proofName)}.elaborated.alethe`;
}

/** A problem's name without its extension. */
export function problemStem(name: string): string {
  return name.replace(/\.gz$/, "").replace(/\.(smt2|smt_in|smt)$/, "");
}

/** A proof's name without its extension. */
export function proofStem(name: string): string {
  return name.replace(/\.gz$/, "").replace(/\.(alethe|proof)$/, "");
}
