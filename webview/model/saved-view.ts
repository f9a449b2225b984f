import type { Address } from "../../src/protocol";

const TABS = ["bytes", "encryption", "sectors", "findings"] as const;
export type Tab = (typeof TABS)[number];

const SELECTION_KINDS = ["row", "field", "byte", "range"] as const;
/** "byte" is a caret, with the field around it highlighted. "range" is bytes chosen by hand. */
export type SelectionKind = (typeof SELECTION_KINDS)[number];

/** A selection in numbers alone: even a stream's name can be plaintext of an encrypted package. */
export interface SavedSelection {
  readonly kind: SelectionKind;
  /** The row of the stream or the storage. */
  readonly node: Address;
  /** The structure's row, from there. */
  readonly item: Address;
  readonly field: Address;
  readonly caret?: number;
  readonly anchor?: number;
}

/** The panes' sizes as fractions, and toggles. */
export const DEFAULT_LAYOUT = {
  tree: 0.3,
  hex: 0.5,
  results: 0.55,
  values: 0.7,
  picture: 0.55,
  names: 0.3,
  showValues: true,
};
export type Layout = typeof DEFAULT_LAYOUT;

export const VIEW_VERSION = 1;

/** All that VS Code stores for an editor. */
export interface SavedView {
  readonly version: typeof VIEW_VERSION;
  readonly layout: Layout;
  readonly tab: Tab;
  readonly place?: SavedSelection;
  readonly expanded: readonly Address[];
  readonly treeTop: number;
  readonly hexTop: number;
}

const isCount = (value: unknown): value is number => typeof value === "number" && value >= 0 && value < 2 ** 53;
const isAddress = (value: unknown): value is Address => Array.isArray(value) && value.every(isCount);
const recordOf = (value: unknown): Record<string, unknown> => (typeof value === "object" && value ? { ...value } : {});

function readSelection(stored: unknown): SavedSelection | undefined {
  const { kind, node, item, field, caret, anchor } = recordOf(stored);
  const known = SELECTION_KINDS.find((name) => name === kind);
  if (!known || !isAddress(node) || !isAddress(item) || !isAddress(field)) return undefined;
  const count = (value: unknown): number | undefined => (isCount(value) ? value : undefined);
  return { kind: known, node, item, field, caret: count(caret), anchor: count(anchor) };
}

/** State from another version, or invalid state, is replaced by the defaults. */
export function readSavedView(stored: unknown): SavedView {
  const saved = recordOf(stored).version === VIEW_VERSION ? recordOf(stored) : {};
  const layout = recordOf(saved.layout);
  const entries = Object.entries(DEFAULT_LAYOUT).map(([key, usual]) => {
    return [key, typeof layout[key] === typeof usual ? layout[key] : usual];
  });
  return {
    version: VIEW_VERSION,
    layout: Object.fromEntries(entries) as Layout,
    tab: TABS.find((tab) => tab === saved.tab) ?? "bytes",
    place: readSelection(saved.place),
    expanded: Array.isArray(saved.expanded) ? saved.expanded.filter(isAddress) : [],
    treeTop: isCount(saved.treeTop) ? saved.treeTop : 0,
    hexTop: isCount(saved.hexTop) ? saved.hexTop : 0,
  };
}
