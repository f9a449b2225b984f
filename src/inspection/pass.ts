import { NO_BYTES, memorySource, type ByteSource } from "../core/bytes";
import { xmlSourceText } from "../core/text";
import type { Content, Entry, Packed, StorageEntry, StreamEntry } from "../formats/contracts";
import { imageContent } from "../formats/plain/image";
import {
  DECODING,
  INFLATION,
  Ledger,
  PARTS,
  XML,
  XML_TREES,
  budgetProblem,
  fitting,
  type Budget,
} from "../formats/shared/budget";
import { isTreeName, isXmlName } from "../formats/zip/package";
import type { LockState, ReadonlyLockState } from "./lock-state";
import { StreamNode, type TreeNode } from "./nodes";

type PackedEntry = StreamEntry & { readonly packed: Packed };

/** Pictures are not decoded, and XML has its own budget. A .bin part is read as records however it starts. */
function needsDecoding({ name, packed }: PackedEntry): boolean {
  if (!packed.isCompressed) return false;
  if (/\.bin$/i.test(name)) return true;
  const start = packed.peek();
  return !/^\s*</.test(xmlSourceText(start.read(0, 64)).text) && imageContent(start) === undefined;
}

/** In this order, so that only what may be inflated is looked at. */
const COSTS: readonly (readonly [Budget, (entry: PackedEntry) => number])[] = [
  [INFLATION, ({ packed }) => packed.cost],
  [DECODING, (entry) => (needsDecoding(entry) ? entry.size : 0)],
  [XML, ({ name, size }) => (isXmlName(name) ? size : 0)],
  [XML_TREES, ({ name, size }) => (isTreeName(name) ? size : 0)],
];

/** The share of the budgets for one request that only lists nodes. It cannot be cancelled, so it must be quick. */
export const LISTING_SHARE = 1 / 4;

/** An open archive takes about as much memory as this many parts. */
const ARCHIVE_COST = 4;

function packedUnder(storage: StorageEntry): PackedEntry[] {
  const found: PackedEntry[] = [];
  const storages = [storage];
  for (const each of storages) {
    for (const entry of each.children()) {
      if (entry.type === "storage") storages.push(entry);
      else if (entry.packed) found.push(entry as PackedEntry);
    }
  }
  return found;
}

function passedOverContent(budget: Budget): Content {
  // The container reports what it could not inflate.
  const check: Content["check"] =
    budget === INFLATION ? undefined : (report) => report(budgetProblem(budget, "This stream is not decoded"));
  return { kind: `past the limit on ${budget.name}`, check };
}

const EMPTY_SOURCE = memorySource(NO_BYTES);

/** An entry as a pass sees it, when it does not fit a budget. What is not inflated has no bytes. */
class Placeholder implements StreamEntry {
  readonly type = "stream";
  readonly name: string;
  readonly size: number;
  readonly overBudget: StreamEntry["overBudget"];

  constructor(
    private readonly entry: StreamEntry,
    private readonly budget: Budget,
  ) {
    this.name = entry.name;
    this.size = budget === INFLATION ? 0 : entry.size;
    this.overBudget = { budget, size: entry.size };
  }

  open(): ByteSource {
    return this.budget === INFLATION ? EMPTY_SOURCE : this.entry.open();
  }

  content(): Content {
    return passedOverContent(this.budget);
  }
}

function withPlaceholders(storage: StorageEntry, refused: ReadonlyMap<Entry, Budget>): StorageEntry {
  const replaced = (entry: Entry): Entry => {
    if (entry.type === "storage") return withPlaceholders(entry, refused);
    const budget = refused.get(entry);
    return budget ? new Placeholder(entry, budget) : entry;
  };
  return { ...storage, children: () => storage.children().map(replaced) };
}

/** A pass's own copy of a container: the same bytes and the same lock, with other entries under it. */
class ContainerCopy extends StreamNode {
  constructor(
    private readonly original: StreamNode,
    private readonly ownContent: Content,
  ) {
    super(original.entry, original.path, original.parent);
  }

  override get stored(): ByteSource {
    return this.original.stored;
  }

  override get source(): ByteSource {
    return this.original.source;
  }

  override get lockState(): LockState | undefined {
    return this.original.lockState;
  }

  override get enclosingLock(): ReadonlyLockState | undefined {
    return this.original.enclosingLock;
  }

  override get content(): Content {
    return this.ownContent;
  }

  override get overBudget(): Budget | undefined {
    return this.ownContent.children ? undefined : PARTS;
  }

  override get isCopy(): boolean {
    return true;
  }
}

/**
 * One pass over a file, with budgets of its own. The file's tree knows no budget. Where a container holds more than
 * the pass can afford, the pass continues in a copy with placeholders, so what it skips is still whole in that tree.
 */
export class Pass extends Ledger {
  /** The node that the user selected. Its parts are not charged; what is compressed inside them is. */
  selected: TreeNode | undefined;

  /** The node to use in place of `node`. Call it once for each node, after `tryAutoUnlock`. */
  view(node: TreeNode): TreeNode {
    if (node.type === "storage") return node;
    const { content } = node;
    // A compound file's streams are stored as they are, and it can have 100,000.
    if (!content?.children || content.allocation || this.isSelected(node)) return node;
    const root = node.root?.entry;
    if (!root) return node;
    const entries = this.list(node, root);
    if (!entries) return new ContainerCopy(node, { ...passedOverContent(PARTS), payload: content.payload });
    const refused = node.catchingBugs("listing a storage", () => this.charge(entries));
    if (!refused?.size) return node;
    return new ContainerCopy(node, { ...content, children: withPlaceholders(root, refused).children });
  }

  /** For a listing, which only looks at a stream's start: whether even that is within the budget. */
  canOpen(node: TreeNode): boolean {
    const packed = node.type === "stream" ? node.entry.packed : undefined;
    return !packed?.opensWhole() || this.take(INFLATION, packed.cost);
  }

  private isSelected(container: StreamNode): boolean {
    if (!this.selected) return false;
    const { length } = this.selected.path;
    for (let node = container; node.parent && node.path.length > length; node = node.parent.host) {
      if (node.entry.packed) return false;
    }
    return true;
  }

  /** Gives nothing if there are too many. They are charged even so, and later containers are then not listed. */
  private list(container: StreamNode, root: StorageEntry): PackedEntry[] | undefined {
    const left = this.left(PARTS);
    if (left === 0) return undefined;
    const entries = container.catchingBugs("listing a storage", () => packedUnder(root)) ?? [];
    const cost = entries.length && entries.length + ARCHIVE_COST;
    this.spend(PARTS, cost);
    return cost <= left ? entries : undefined;
  }

  /** Gives the entries that do not fit, each with the budget that it is past. */
  private charge(entries: readonly PackedEntry[]): Map<Entry, Budget> {
    const refused = new Map<Entry, Budget>();
    for (const [budget, costOf] of COSTS) {
      const costed = entries.filter((entry) => !refused.has(entry)).map((entry) => ({ entry, cost: costOf(entry) }));
      const fit = fitting(costed, ({ cost }) => cost, this.left(budget));
      for (const item of costed) {
        if (fit.has(item)) this.spend(budget, item.cost);
        else refused.set(item.entry, budget);
      }
    }
    for (const entry of entries) if (refused.get(entry) === INFLATION) this.notInflated.add(entry.packed.key);
    return refused;
  }
}
