import type { ByteSource } from "../core/bytes";
import { escapeText } from "../core/text";
import { Job, UserError } from "../core/util";
import type { Credential } from "../crypto/trace";
import { streamEntry } from "../formats/contracts";
import { DEFAULT_PASSWORD_ROUNDS } from "../formats/shared/budget";
import type { LockState } from "./lock-state";
import { StreamNode, type TreeNode } from "./nodes";
import { describeOtherKind } from "./other-kinds";
import { Pass } from "./pass";

/** One open file: its tree, and its locks. */
export class Inspection {
  readonly file: StreamNode;
  /** The last one that the user gave. It is tried on each lock that comes into view, and held in memory only. */
  private credential: Credential | undefined;
  private readonly seenLocks = new Map<string, LockState>();
  private readonly paths = new Map<string, TreeNode>();
  /** Goes up whenever plaintext appears or goes, so that caches can tell. */
  private changes = 0;
  /** Scales the budgets of every pass. Tests lower it, to reach them quickly. */
  budgetShare = 1;

  constructor(source: ByteSource, credential?: Credential) {
    this.file = new StreamNode(streamEntry("", source), "", undefined);
    this.credential = credential;
  }

  get version(): number {
    return this.changes;
  }

  get password(): string | undefined {
    return this.credential?.kind === "password" ? this.credential.password : undefined;
  }

  /** For a file of no supported kind, a sentence that says what it is. */
  get refusal(): string | undefined {
    return this.file.content?.standsAlone ? undefined : describeOtherKind(this.file.stored);
  }

  get kind(): string {
    return this.file.innerKind ?? "unknown";
  }

  /** The file's own encryption. */
  get outerLock(): LockState | undefined {
    return this.file.lockState ?? this.file.root?.lockState;
  }

  /** The locks that have come into view, outermost first. */
  get locks(): LockState[] {
    return [...this.seenLocks.values()];
  }

  lockAt(path: string): LockState {
    const state = this.seenLocks.get(path);
    if (!state) throw new UserError(`${path ? escapeText(path) : "This file"} is not encrypted.`);
    return state;
  }

  /** Fresh budgets for a pass over the file, or a share of them. */
  pass(share: number = 1): Pass {
    return new Pass(this.file.size, share * this.budgetShare);
  }

  /** For a pass that starts from what a user has named. */
  passUnder(named: TreeNode): Pass {
    return Object.assign(this.pass(), { named });
  }

  /**
   * Tries what needs no asking on a node's encryption. Call it before looking inside the node. A pass must go on with
   * the node that it is given back.
   */
  async enter(node: TreeNode, job: Job = new Job(), pass?: Pass): Promise<TreeNode> {
    if (node.lockState) await this.settle(node, node.lockState, job, pass);
    const entered = pass?.view(node) ?? node;
    const root = entered.type === "stream" ? entered.root : undefined;
    if (root?.lockState) await this.settle(root, root.lockState, job, pass);
    return entered;
  }

  private settle(node: TreeNode, state: LockState, job: Job, pass: Pass | undefined): Promise<void> {
    // A user unlocks the file's own node, never a pass's copy of it.
    if (!node.isCopy || !this.seenLocks.has(state.path)) this.seenLocks.set(state.path, state);
    const step = (name: "offered" | "settled", action: () => Promise<void>): Promise<void> =>
      (state[name] ??= this.changing(action).catch((error: unknown) => {
        state[name] = undefined;
        throw error;
      }));
    const offer = (): Promise<void> =>
      step("offered", async () => void (this.credential && (await state.unlock(this.credential, job))));
    if (pass && !pass.take(DEFAULT_PASSWORD_ROUNDS, state.lock.defaultRounds ?? 0)) return state.settled ?? offer();
    return step("settled", async () => {
      await offer();
      // A password given for the file itself is not passed over in silence, even where the default would do.
      if (!this.credential || state !== this.outerLock) await state.tryDefaults(job);
    });
  }

  /** Runs what may open or shut a lock. */
  async changing<T>(action: () => Promise<T> | T): Promise<T> {
    try {
      return await action();
    } finally {
      this.changes++;
      this.paths.clear();
    }
  }

  unlock(state: LockState, credential: Credential, job: Job): Promise<boolean> {
    return this.changing(async () => {
      const fits = await state.unlock(credential, job);
      if (fits) this.credential = credential;
      return fits;
    });
  }

  /** Every node at or under `from`, parents first, nested content included, as `pass` sees it. `skip` prunes. */
  async *walk(
    job: Job,
    from: TreeNode = this.file,
    skip?: (node: TreeNode) => boolean,
    pass: Pass = from === this.file ? this.pass() : this.passUnder(from),
  ): AsyncGenerator<TreeNode> {
    const stack = [from];
    for (let next = stack.pop(), seen = 0; next; next = stack.pop(), seen++) {
      if (skip?.(next)) continue;
      const node = await this.enter(next, job, pass);
      yield node;
      const { children } = node;
      for (let index = children.length - 1; index >= 0; index--) stack.push(children[index] as TreeNode);
      if (node.type === "stream") node.release();
      if (job.due) await job.pause("Reading streams", seen / (seen + stack.length + 1));
    }
  }

  /** The node at a path as the product gives it. */
  async node(path: string, job: Job = new Job()): Promise<TreeNode> {
    const found = this.paths.get(path) ?? (await this.descend(this.file, path, (text) => text, job));
    if (!found) throw new UserError(`There is no ${escapeText(path)} in this file.`);
    this.paths.set(path, found);
    return found;
  }

  async stream(path: string, job?: Job): Promise<StreamNode> {
    const node = await this.node(path, job);
    if (node.type === "storage") throw new UserError(`${escapeText(path)} is a storage, not a stream.`);
    return node;
  }

  /** The node at a path as a user types it: in any letter case, and with \x05 for a control character. */
  async typedPath(typed: string, job: Job): Promise<TreeNode | undefined> {
    const unescaped = typed.replace(/\\x([0-9a-f]{2})|\\u([0-9a-f]{4})/gi, (_, short?: string, long?: string) =>
      String.fromCharCode(parseInt(short ?? long ?? "", 16)),
    );
    return (
      (await this.descend(this.file, typed, (text) => text, job)) ??
      (await this.descend(this.file, unescaped, (text) => text, job)) ??
      (await this.descend(this.file, unescaped.toUpperCase(), (text) => text.toUpperCase(), job))
    );
  }

  private async descend(
    node: TreeNode,
    path: string,
    fold: (text: string) => string,
    job: Job,
  ): Promise<TreeNode | undefined> {
    await this.enter(node, job);
    if (fold(node.path) === path) return node;
    // A name may itself hold a slash, so the path cannot simply be split.
    for (const child of node.children) {
      const own = fold(child.path);
      if (!path.startsWith(own) || (path.length > own.length && path[own.length] !== "/")) continue;
      const found = await this.descend(child, path, fold, job);
      if (found) return found;
    }
    return undefined;
  }
}
