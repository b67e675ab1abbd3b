// An ESLint rule. The usual one, from eslint-plugin-import, passes over imports of types.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

function target(file, specifier) {
  const path = resolve(dirname(file), `${specifier}.ts`);
  return specifier.startsWith(".") && existsSync(path) ? [path] : [];
}

const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    imports.set(
      file,
      importedFiles.flatMap(({ fileName }) => target(file, fileName)),
    );
  }
  return imports.get(file);
}

/** A shortest chain of imports from one file to another, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, sofar] of chains) {
    if (file === to) return sofar;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...sofar, next]);
  }
  return undefined;
}

export const noImportCycle = {
  create({ filename, cwd, report }) {
    const check = ({ source }) => {
      const [imported] = source ? target(filename, source.value) : [];
      const circle = imported && chain(imported, filename)?.map((file) => relative(cwd, file));
      if (circle) report({ node: source, message: `These files import each other in a circle: ${circle.join(" → ")}` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
