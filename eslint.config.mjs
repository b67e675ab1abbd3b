import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import { noImportCycle } from "./scripts/no-import-cycle.mjs";

/** A folder imports only from those before it. The last two are the front doors, and do not import each other. */
const LAYERS = [
  "syntax",
  "terms",
  "smtlib",
  "proof",
  "decide",
  "rules",
  "replay",
  "elaborate",
  "rocq",
  "features",
  "programs",
  "lsp",
  "cli",
];

const layerRules = LAYERS.map((layer, at) => {
  const isCore = at < LAYERS.indexOf("programs");
  const forbidden = at < LAYERS.indexOf("lsp") ? LAYERS.slice(at + 1) : [layer === "lsp" ? "cli" : "lsp"];
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: "A layer imports only from the layers below it." },
  ];
  if (isCore) patterns.push({ regex: "^[^.]", message: "The core runs in a browser too, and knows no transport." });
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": isCore
        ? ["error", "process", "Buffer", "require", "console", "Date", "performance"]
        : "off",
    },
  };
});

export default defineConfig(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { curly: ["error", "multi-line"] } },
  {
    files: ["server/**/*.ts", "client/**/*.ts", "bench/**/*.ts", "scripts/**/*.ts"],
    plugins: { local: { rules: { "no-import-cycle": noImportCycle } } },
    rules: {
      "local/no-import-cycle": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  {
    files: ["**/*.{mjs,cjs}"],
    languageOptions: {
      globals: Object.fromEntries(
        ["process", "console", "URL", "URLSearchParams", "require", "module"].map((name) => [name, "readonly"]),
      ),
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layerRules,
);
