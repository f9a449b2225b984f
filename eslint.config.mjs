import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import tseslint from "typescript-eslint";

const vscode = { group: ["vscode"], message: "Only src/editor talks to VS Code." };
const node = { group: ["node:*"], message: "This code also runs in a browser. Put Node code in a *.node.ts file." };
const forbid = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

const LAYERS = ["src/core", "src/crypto", "src/formats", "src/inspection"];
const oneWay = (target, ...from) => ({
  target,
  from,
  message: "Imports point one way: editor, cli → inspection → formats → crypto → core.",
});
const layerZones = [
  ...LAYERS.map((layer, index) => oneWay(layer, ...LAYERS.slice(index + 1), "src/editor", "src/cli", "webview")),
  oneWay("src/cli", "src/editor", "src/formats"),
  oneWay("src/editor", "src/cli", "src/formats"),
];

const foldersIn = (parent) =>
  readdirSync(join(import.meta.dirname, parent), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${parent}/${name}`);
const FAMILIES = ["src/formats/excel", "src/formats/encryption"];
const folders = foldersIn("src/formats").flatMap((path) => (FAMILIES.includes(path) ? foldersIn(path) : path));
const formatZones = folders
  .filter((folder) => !/\/(shared|contracts)$/.test(folder))
  .map((format) => ({
    target: folders.filter((other) => other !== format),
    from: format,
    except: ["./index.ts"],
    message: "A format reaches another only through its index.ts, or through a shared folder.",
  }));

export default tseslint.config(
  { ignores: ["dist", "**/node_modules", "test/output"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["src/**", "webview/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".tsx"] })],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
      // `import { type A }` still loads the module, which the rule on cycles would not see.
      "@typescript-eslint/no-import-type-side-effects": "error",
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": [
        "error",
        { basePath: import.meta.dirname, zones: [...layerZones, ...formatZones] },
      ],
      eqeqeq: "error",
      "no-console": "error",
    },
  },
  forbid(
    LAYERS.map((layer) => `${layer}/**`),
    vscode,
    node,
  ),
  forbid(["src/cli/**", ...LAYERS.map((layer) => `${layer}/**/*.node.ts`)], vscode),
  forbid(["webview/**"], vscode, node, {
    regex: "/src/(?!protocol$|core/(bytes/(bytes|range)|text/(display|text|windows-types)|util/(errors|lru))$)",
    message: "The webview knows the protocol and no file format.",
  }),
);
