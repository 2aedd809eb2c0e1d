import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** A folder may import from those after it, never from those before it. */
const LAYERS = [
  "src/cli",
  "src/prettier",
  "src/report",
  "src/project",
  "src/migrate",
  "src/check",
  "codemods",
  "src/render",
  "src/support",
  "src/print",
  "src/analysis",
  "src/parse",
  "src/dialects",
  "src/ast",
  "src/php",
  "src/diagnostics",
];

const layerRules = LAYERS.slice(1).map((layer, index) => {
  const above = LAYERS.slice(0, index + 1).map((folder) => folder.replace("src/", ""));
  const regex = `^(\\.\\./)+(src/)?(${above.join("|")})/`;
  const message = "Imports point down the layers: see docs/architecture.md.";
  return {
    files: [`${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
});

export default defineConfig(
  { ignores: ["dist", ".cache", "coverage", "src/parse/generated", "test/**/fixtures"] },
  js.configs.recommended,
  tseslint.configs.strict,
  tseslint.configs.stylistic,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      // Templates are bytes, so patterns name control characters on purpose.
      "no-control-regex": "off",
    },
  },
  {
    files: ["{src,codemods,scripts,bench}/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  layerRules,
);
