// Stands in for packages.ts in the bundles for Node, so that they start without reading the tables.
import type * as Packages from "./packages";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- dist/code-pages.js is packages.ts, bundled alone
const packages = (): typeof Packages => require("./code-pages.js");

export const loadIconv: typeof Packages.loadIconv = () => packages().loadIconv();
export const loadWindowsTable: typeof Packages.loadWindowsTable = (codePage) => packages().loadWindowsTable(codePage);
