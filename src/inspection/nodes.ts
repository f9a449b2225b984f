import type { ByteSource } from "../core/bytes";
import { EMPTY_OUTLINE, bugProblem, coreRules, type Outline, type Problem } from "../core/decode";
import { once } from "../core/util";
import { formats } from "../formats";
import type { Content, Document, Entry, Lock, Storage, StorageEntry, Stream, StreamEntry } from "../formats/contracts";
import { INFLATION, type Budget } from "../formats/shared/budget";
import { LockState, type ReadonlyLockState } from "./lock-state";

export type TreeNode = StorageNode | StreamNode;

/** Containers within containers. Real files reach 6: an attachment of an attachment with an embedded document. */
export const MAX_NESTING_DEPTH = 64;

/** Up to this many are searched in turn: a message has thousands of small storages, and an index costs more. */
const FEW_CHILDREN = 4;

/** What a node caches from its plaintext. It is dropped when the key of an enclosing lock changes. */
interface Derived {
  documents?: readonly Document[];
  problems?: Problem[];
  source?: ByteSource;
  content?: { value: Content | undefined };
  outline?: Outline;
  root?: { value: StorageNode | undefined };
}

abstract class BaseNode {
  /** Absent until it is needed, because a file can have 100,000 nodes. */
  private known: Derived | undefined;
  private ownLock: LockState | undefined | null = null;

  constructor(
    readonly name: string,
    readonly path: string,
    readonly parent: StorageNode | undefined,
  ) {}

  protected abstract get self(): TreeNode;

  protected get derived(): Derived {
    return (this.known ??= {});
  }

  /** What went wrong in opening it: a limit, or a bug of ours. */
  get problems(): readonly Problem[] {
    return this.known?.problems ?? [];
  }

  protected report(problem: Problem): void {
    (this.derived.problems ??= []).push(problem);
  }

  /** One format's bug must not hide the rest of the file. `bugProblem` rethrows a `UserError`. */
  catchingBugs<T>(what: string, action: () => T): T | undefined {
    try {
      return action();
    } catch (thrown) {
      this.report(bugProblem(what, thrown, []));
      return undefined;
    }
  }

  /** Set on a pass's placeholder, which no format decodes. */
  get overBudget(): Budget | undefined {
    return undefined;
  }

  /** Whether it is, or is inside, a pass's own copy of a container. */
  get isCopy(): boolean {
    return this.parent?.host.isCopy ?? false;
  }

  /** Whether a container above it has been opened again with another key, so that a new node has its path. */
  get isDetached(): boolean {
    return this.parent?.isDetached ?? false;
  }

  protected first<T>(ask: (format: (typeof formats)[number]) => T | undefined): T | undefined {
    for (const format of formats) {
      const answer = this.catchingBugs(`the ${format.name} format`, () => ask(format));
      if (answer) return answer;
    }
    return undefined;
  }

  /** The encryption of the document that this node is. */
  get lockState(): LockState | undefined {
    if (this.ownLock === null) {
      this.ownLock = undefined;
      const lock = this.overBudget ? undefined : this.first((format) => format.lock?.(this.self));
      this.ownLock = lock && new LockState(this.path, lock, () => this.forget());
    }
    return this.ownLock;
  }

  get documents(): readonly Document[] {
    if (this.overBudget) return [];
    return (this.derived.documents ??= formats.flatMap(
      (format) => this.catchingBugs(`the ${format.name} format`, () => format.document?.(this.self)) ?? [],
    ));
  }

  /** This node and the storages above it in its container, nearest first. */
  get lineage(): TreeNode[] {
    const nodes: TreeNode[] = [this.self];
    for (let storage = this.parent; storage; storage = storage.parent) nodes.push(storage);
    return nodes;
  }

  forget(): void {
    this.known = undefined;
  }
}

export class StorageNode extends BaseNode implements Storage {
  readonly type = "storage";
  private nodes: readonly TreeNode[] | undefined;
  private byName: Record<TreeNode["type"], Map<string, TreeNode>> | undefined;

  constructor(
    readonly entry: StorageEntry,
    path: string,
    parent: StorageNode | undefined,
    readonly host: StreamNode,
  ) {
    super(entry.name, path, parent);
  }

  protected get self(): TreeNode {
    return this;
  }

  override get isDetached(): boolean {
    return this.parent ? this.parent.isDetached : this.host.isDetached || this.host.root !== this;
  }

  get clsid(): string | undefined {
    return this.entry.clsid;
  }

  get kind(): string | undefined {
    return this.documents.find((document) => document.kind)?.kind;
  }

  get children(): readonly TreeNode[] {
    return (this.nodes ??= this.adopt(this.catchingBugs("listing a storage", () => this.entry.children()) ?? []));
  }

  private adopt(entries: readonly Entry[]): TreeNode[] {
    const prefix = this.parent || this.host.parent ? `${this.path}/` : "";
    // A damaged container can repeat a name, and each stream still needs a path of its own.
    const uses = new Map<string, number>();
    return entries.map((entry) => {
      const use = (uses.get(entry.name) ?? (prefix || entry.name || entry.type === "storage" ? 0 : 1)) + 1;
      uses.set(entry.name, use);
      const path = prefix + entry.name + (use > 1 ? ` (${use})` : "");
      return entry.type === "stream"
        ? new StreamNode(entry, path, this)
        : new StorageNode(entry, path, this, this.host);
    });
  }

  /** The first child of a type with a name, in any letter case. */
  private child(type: TreeNode["type"], name: string): TreeNode | undefined {
    const wanted = name.toUpperCase();
    if (this.children.length <= FEW_CHILDREN) {
      return this.children.find((child) => child.type === type && child.name.toUpperCase() === wanted);
    }
    if (!this.byName) {
      this.byName = { stream: new Map(), storage: new Map() };
      for (const child of this.children.toReversed()) this.byName[child.type].set(child.name.toUpperCase(), child);
    }
    return this.byName[type].get(wanted);
  }

  stream(...names: string[]): StreamNode | undefined {
    return this.storage(...names.slice(0, -1))?.child("stream", names.at(-1) ?? "") as StreamNode | undefined;
  }

  storage(...[name, ...rest]: string[]): StorageNode | undefined {
    return name === undefined ? this : (this.child("storage", name) as StorageNode | undefined)?.storage(...rest);
  }

  override forget(): void {
    super.forget();
    for (const child of this.nodes ?? []) child.forget();
  }
}

export class StreamNode extends BaseNode implements Stream {
  readonly type = "stream";
  private opened: ByteSource | undefined;

  constructor(
    readonly entry: StreamEntry,
    path: string,
    parent: StorageNode | undefined,
  ) {
    super(entry.name, path, parent);
  }

  protected get self(): TreeNode {
    return this;
  }

  get size(): number {
    return this.entry.size;
  }

  /** Whether it is a placeholder that has no bytes. */
  get isUnread(): boolean {
    return this.overBudget === INFLATION;
  }

  /** `size`, except for a placeholder that has no bytes. */
  get fullSize(): number {
    return this.entry.overBudget?.size ?? this.size;
  }

  override get overBudget(): Budget | undefined {
    return this.entry.overBudget?.budget;
  }

  get stored(): ByteSource {
    return (this.opened ??= this.entry.open());
  }

  /** The encryption over it: its own, or that of a storage above. */
  get enclosingLock(): ReadonlyLockState | undefined {
    for (const node of this.lineage) if (node.lockState?.lock.covers(this)) return node.lockState;
    return undefined;
  }

  get lock(): Lock | undefined {
    return this.enclosingLock?.lock;
  }

  get locked(): boolean {
    const { enclosingLock } = this;
    return enclosingLock !== undefined && !enclosingLock.key;
  }

  get source(): ByteSource {
    return (this.derived.source ??= this.enclosingLock?.key?.decrypt(this) ?? this.stored);
  }

  get content(): Content | undefined {
    return (this.derived.content ??= { value: this.recognise() }).value;
  }

  private recognise(): Content | undefined {
    const given = this.catchingBugs("opening a stream", () => this.entry.content?.(this));
    if (given) return given;
    for (const document of this.lineage.flatMap((node) => node.documents)) {
      const claimed = this.catchingBugs(document.kind ?? "a document", () => document.content?.(this));
      if (claimed) return claimed;
    }
    return this.locked ? undefined : this.first((format) => format.stream?.(this));
  }

  get kind(): string | undefined {
    return this.content?.kind ?? (this.locked ? "encrypted" : undefined);
  }

  /** For a container, the kind of the document in it. */
  get innerKind(): string | undefined {
    return this.root?.kind ?? this.kind;
  }

  /** What `cat` writes. */
  get payload(): ByteSource {
    return (this.enclosingLock?.key && this.content?.payload) ?? this.source;
  }

  get outline(): Outline {
    const { content } = this;
    return (this.derived.outline ??=
      this.catchingBugs(content?.kind ?? "", () => content?.outline?.()) ?? EMPTY_OUTLINE);
  }

  /** Drops the cache of a stream that has no structures, so that a walk over 100,000 streams stays small. */
  release(): void {
    const { content, problems } = this.derived;
    if (problems || content?.value?.outline || content?.value?.children) return;
    this.forget();
    this.opened = undefined;
  }

  private get depth(): number {
    return this.parent ? this.parent.host.depth + 1 : 0;
  }

  /** The storage of what it contains, which has the stream's own path. */
  get root(): StorageNode | undefined {
    return (this.derived.root ??= { value: this.openRoot() }).value;
  }

  private openRoot(): StorageNode | undefined {
    const { content } = this;
    if (!content?.children) return undefined;
    if (this.depth >= MAX_NESTING_DEPTH) {
      const message = `Containers are nested ${MAX_NESTING_DEPTH} deep here, so this one is not opened.`;
      this.report({ rule: coreRules.limit, message, ranges: [] });
      return undefined;
    }
    const children = once((): readonly Entry[] => content.children?.() ?? []);
    return new StorageNode({ type: "storage", name: "", clsid: content.clsid, children }, this.path, undefined, this);
  }

  get children(): readonly TreeNode[] {
    return this.root?.children ?? [];
  }
}
