import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const vscode = { group: ["vscode"], message: "Only src/editor talks to VS Code." };
const node = { group: ["node:*"], message: "This code also runs in a browser. Put Node code in a *.node.ts file." };
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join("|")})/`,
  message: "Imports point one way: editor, cli → inspection → formats → crypto → core.",
});
const forbid = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

const layers = ["core", "crypto", "formats", "inspection"];
const portableLayers = layers.flatMap((layer, index) => {
  const above = folders(...layers.slice(index + 1), "editor", "cli", "webview");
  return [forbid([`src/${layer}/**`], vscode, node, above), forbid([`src/${layer}/**/*.node.ts`], vscode, above)];
});

export default tseslint.config(
  { ignores: ["dist", "**/node_modules", "test/output"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["src/**", "webview/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
      eqeqeq: "error",
      "no-console": "error",
    },
  },
  ...portableLayers,
  forbid(["src/cli/**"], vscode, folders("editor", "formats")),
  forbid(["src/editor/**"], folders("cli", "formats")),
  forbid(["webview/**"], vscode, node, {
    regex: "/src/(?!protocol$|core/(display|errors|bytes|text|range|lru|windows-types)$)",
    message: "The webview knows protocol.ts and no file format.",
  }),
);
