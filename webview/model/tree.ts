import { signal } from "@preact/signals";
import type { Address, Paged } from "../../src/protocol";
import { PageCache } from "./page-cache";

const PAGE_ROWS = 128;
/** How far beyond the view rows are fetched. */
const MARGIN_ROWS = 256;

export interface TreeSource<T> {
  load(parent: Address, start: number, count: number): Promise<Paged<T>>;
  expandable(row: T): boolean;
}

/** One line of the tree as it is expanded. */
export interface Line<T> {
  readonly address: Address;
  /** Absent until its page has arrived. */
  readonly row: T | undefined;
  readonly ancestors: readonly T[];
  readonly siblings: number;
  readonly expanded: boolean;
}

/** The children of an expanded row. Only expanded rows cost memory. */
class Branch<T> {
  total = 0;
  /** The lines that it takes, those of its open branches included. */
  size = 0;
  /** In the order of their indexes. */
  open: Branch<T>[] = [];
  readonly pages: PageCache<readonly T[]>;
  readonly index: number;

  constructor(
    source: TreeSource<T>,
    readonly address: Address,
    readonly ancestors: readonly T[],
    readonly parent?: Branch<T>,
  ) {
    this.index = address.at(-1) ?? 0;
    this.pages = new PageCache(async (page) => {
      const { total, rows } = await source.load(address, page * PAGE_ROWS, PAGE_ROWS);
      this.total = total;
      return rows;
    });
  }

  child(index: number): Branch<T> | undefined {
    return this.open.find((branch) => branch.index === index);
  }

  async row(index: number): Promise<T | undefined> {
    return (await this.pages.load(Math.floor(index / PAGE_ROWS)))[index % PAGE_ROWS];
  }

  resize(): void {
    this.size = this.open.reduce((sum, branch) => sum + branch.size, this.total);
    this.parent?.resize();
  }

  /** The branch and the index in it of the row on a line. */
  find(line: number): [Branch<T>, number] {
    let index = line;
    for (const branch of this.open) {
      if (index <= branch.index) break;
      if (index <= branch.index + branch.size) return branch.find(index - branch.index - 1);
      index -= branch.size;
    }
    return [this, index];
  }
}

/** A tree of any size whose rows are fetched a page at a time, seen as a list of lines. */
export class Tree<T> {
  /** The focused row. */
  readonly active = signal<Address | undefined>(undefined);
  private readonly changes = signal(0);
  private readonly root: Branch<T>;

  private constructor(readonly source: TreeSource<T>) {
    this.root = new Branch(source, [], []);
  }

  static async open<T>(source: TreeSource<T>): Promise<Tree<T>> {
    const tree = new Tree(source);
    await tree.root.pages.load(0);
    tree.root.resize();
    return tree;
  }

  get size(): number {
    void this.changes.value;
    return this.root.size;
  }

  line(line: number): Line<T> {
    const [branch, index] = this.root.find(line);
    return {
      address: [...branch.address, index],
      row: branch.pages.get(Math.floor(index / PAGE_ROWS))?.[index % PAGE_ROWS],
      ancestors: branch.ancestors,
      siblings: branch.total,
      expanded: branch.child(index) !== undefined,
    };
  }

  /** The line of a row, or of the nearest row above it that is visible. */
  lineOf(address: Address): number {
    let branch: Branch<T> | undefined = this.root;
    let line = -1;
    for (const index of address) {
      if (!branch || index >= branch.total) break;
      line += 1 + index;
      for (const open of branch.open) if (open.index < index) line += open.size;
      branch = branch.child(index);
    }
    return line;
  }

  /** The rows from the top down to one that is visible, fetched if need be. */
  async trail(address: Address): Promise<T[] | undefined> {
    const branch = this.branchAt(address.slice(0, -1));
    const row = await branch?.row(address.at(-1) ?? 0);
    return branch && row ? [...branch.ancestors, row] : undefined;
  }

  /** Fetches the rows of these lines, and those around them. */
  want(first: number, count: number): void {
    const wanted = new Map<Branch<T>, Set<number>>();
    const add = (line: number): void => {
      if (line < 0 || line >= this.root.size) return;
      const [branch, index] = this.root.find(line);
      wanted.set(branch, (wanted.get(branch) ?? new Set<number>()).add(Math.floor(index / PAGE_ROWS)));
    };
    for (let line = first; line < first + count; line++) add(line);
    for (let step = 16; step <= MARGIN_ROWS; step += 16) [first + count + step, first - step].forEach(add);
    for (const [branch, pages] of wanted) branch.pages.want([...pages]);
  }

  /** Opens a row and all above it. Gives its first children. */
  async expand(address: Address): Promise<readonly T[]> {
    let branch = this.root;
    for (const index of address) {
      const child = branch.child(index) ?? (await this.unfold(branch, index));
      if (!child) return [];
      branch = child;
    }
    return branch.pages.load(0);
  }

  collapse(address: Address): void {
    const branch = this.branchAt(address);
    if (!branch?.parent) return;
    branch.parent.open = branch.parent.open.filter((open) => open !== branch);
    this.reshape(branch.parent);
  }

  collapseAll(): void {
    this.root.open = [];
    this.reshape(this.root);
  }

  /** The addresses of the expanded rows, parents first. */
  get expanded(): Address[] {
    void this.changes.value;
    const under = (branch: Branch<T>): Address[] => branch.open.flatMap((open) => [open.address, ...under(open)]);
    return under(this.root);
  }

  /** Expands the rows that are expanded in an earlier tree, also where they have moved a little. */
  async expandLike(earlier: Tree<T>, same: (a: T, b: T) => boolean): Promise<void> {
    const copy = async (from: Branch<T>, to: Branch<T>): Promise<void> => {
      const copies = from.open.map(async (old) => {
        const matches = (row: T | undefined): boolean => row !== undefined && same(row, old.ancestors.at(-1) as T);
        const index = matches(await to.row(old.index)) ? old.index : (await to.pages.load(0)).findIndex(matches);
        const branch = index < 0 ? undefined : await this.unfold(to, index);
        if (branch) await copy(old, branch);
      });
      await Promise.allSettled(copies);
    };
    await copy(earlier.root, this.root);
  }

  private branchAt(address: Address): Branch<T> | undefined {
    return address.reduce<Branch<T> | undefined>((branch, index) => branch?.child(index), this.root);
  }

  private async unfold(parent: Branch<T>, index: number): Promise<Branch<T> | undefined> {
    const row = await parent.row(index);
    if (!row || !this.source.expandable(row)) return undefined;
    const branch = new Branch(this.source, [...parent.address, index], [...parent.ancestors, row], parent);
    await branch.pages.load(0);
    const meanwhile = parent.child(index);
    if (meanwhile) return meanwhile;
    parent.open = [...parent.open, branch].sort((a, b) => a.index - b.index);
    this.reshape(branch);
    return branch;
  }

  private reshape(branch: Branch<T>): void {
    branch.resize();
    this.changes.value = this.changes.peek() + 1;
  }
}
