import type { ByteSource } from "../core/bytes";
import { escapeText } from "../core/text";
import { Job, UserError } from "../core/util";
import type { Credential } from "../crypto/trace";
import { streamEntry } from "../formats/contracts";
import { DEFAULT_PASSWORD_ROUNDS } from "../formats/shared/budget";
import type { LockState, ReadonlyLockState, UnlockRequest } from "./lock-state";
import { StreamNode, type TreeNode } from "./nodes";
import { Pass } from "./pass";
import { describeUnsupported } from "../formats/shared/file-kind";

export interface OpenOptions {
  /** Tried on the file, and on each encrypted document in it. If it does not fit, the file is opened locked. */
  readonly credential?: Credential;
  /** Leaves the file itself locked where one of Office's default passwords would unlock it. */
  readonly skipDefaultPasswords?: boolean;
  /** Each search for a writer's mistake also tries pairs that need further hash loops. */
  readonly deep?: boolean;
  readonly job?: Job;
}

/** A search takes seconds, and a file can hold thousands of encrypted documents. The rest get single mistakes only. */
const MAX_LOCKS_SEARCHED = 8;

const outerLockOf = (file: StreamNode): LockState | undefined => file.lockState ?? file.root?.lockState;

/**
 * One open file: its tree, and its locks. Calls may overlap, and come in any order.
 *
 * ```ts
 * const inspection = await Inspection.open(source);
 * if (inspection.outerLock) await inspection.unlock({ credential: { kind: "password", password } });
 * const { payload } = await inspection.stream("Workbook");
 * ```
 */
export class Inspection {
  readonly file: StreamNode;
  /** The last one that fitted, or else the one given to `open`. It is tried on each lock found from then on. */
  private credential: Credential | undefined;
  private readonly nodesWithLocks = new Map<string, TreeNode>();
  private readonly nodesByPath = new Map<string, TreeNode>();
  private attempts = 0;
  /** Scales the budgets of every pass. Tests lower it, to reach them quickly. */
  budgetShare = 1;

  private constructor(
    source: ByteSource,
    credential: Credential | undefined,
    private readonly isDeep: boolean,
  ) {
    this.file = new StreamNode(streamEntry("", source), "", undefined);
    this.credential = credential;
  }

  /** Opens a file, and unlocks it with the credential or, if there is none, with a default password. */
  static async open(source: ByteSource, options: OpenOptions = {}): Promise<Inspection> {
    const { credential, skipDefaultPasswords, deep = false, job } = options;
    const inspection = new Inspection(source, credential, deep);
    const { file } = inspection;
    // A wrong password must be reported, even where a default one would unlock the file.
    if (credential || skipDefaultPasswords) outerLockOf(file)?.skipDefaults();
    await inspection.visit(file, job);
    return inspection;
  }

  /** Goes up when the state of any lock changes. What was computed under another version is out of date. */
  get version(): number {
    return this.attempts;
  }

  get password(): string | undefined {
    return this.credential?.kind === "password" ? this.credential.password : undefined;
  }

  /** For a file of no supported kind, a sentence that says what it is. */
  get refusal(): string | undefined {
    return this.file.content?.standsAlone ? undefined : describeUnsupported(this.file.stored);
  }

  get kind(): string {
    return this.file.innerKind ?? "unknown";
  }

  /** The file's own encryption. */
  get outerLock(): ReadonlyLockState | undefined {
    return outerLockOf(this.file);
  }

  /** The locks found so far, outermost first. An embedded document's is found when its node is reached. */
  get locks(): ReadonlyLockState[] {
    return [...this.nodesWithLocks.values()].flatMap((node) => (node.isDetached ? [] : (node.lockState ?? [])));
  }

  /** The lock of the document at a path, if that is encrypted. */
  async lockAt(path: string, job?: Job): Promise<ReadonlyLockState | undefined> {
    return (await this.nodeWithLock(path, job))?.lockState;
  }

  /**
   * Unlocks the file or a document in it, and says whether this request did. Nothing is ever locked by a request that
   * fails. Look nodes up again afterwards: those inside an encrypted stream are replaced.
   */
  async unlock(request: UnlockRequest, job: Job = new Job()): Promise<boolean> {
    const { path = "", credential } = request;
    const state = (await this.nodeWithLock(path, job))?.lockState;
    if (!state) throw new UserError(`${path ? escapeText(path) : "This file"} is not encrypted.`);
    const { fits, repeatsMistake } = await state.tryRequest(request, job);
    if (fits) this.credential = credential;
    return fits || repeatsMistake;
  }

  /** Fresh budgets for a pass over the file, or a share of them. */
  pass(share: number = 1): Pass {
    return new Pass(this.file.size, share * this.budgetShare);
  }

  /** For a pass that starts from a node that the user has selected. */
  passUnder(selected: TreeNode): Pass {
    return Object.assign(this.pass(), { selected });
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
      const node = await this.visit(next, job, pass);
      yield node;
      const { children } = node;
      for (let index = children.length - 1; index >= 0; index--) stack.push(children[index] as TreeNode);
      if (node.type === "stream") node.release();
      if (job.due) await job.pause("Reading streams", seen / (seen + stack.length + 1));
    }
  }

  /** The node at an exact path. */
  async node(path: string, job: Job = new Job()): Promise<TreeNode> {
    const { version } = this;
    const found = this.nodesByPath.get(path) ?? (await this.descend(this.file, path, (text) => text, job));
    if (!found) throw new UserError(`There is no ${escapeText(path)} in this file.`);
    if (version === this.version) this.nodesByPath.set(path, found);
    return found;
  }

  async stream(path: string, job?: Job): Promise<StreamNode> {
    const node = await this.node(path, job);
    if (node.type === "storage") throw new UserError(`${escapeText(path)} is a storage, not a stream.`);
    return node;
  }

  /** The node at a path as a user types it: in any letter case, and with \x05 for a control character. */
  async findNode(typed: string, job: Job): Promise<TreeNode | undefined> {
    const unescaped = typed.replace(/\\x([0-9a-f]{2})|\\u([0-9a-f]{4})/gi, (_, short?: string, long?: string) =>
      String.fromCharCode(parseInt(short ?? long ?? "", 16)),
    );
    return (
      (await this.descend(this.file, typed, (text) => text, job)) ??
      (await this.descend(this.file, unescaped, (text) => text, job)) ??
      (await this.descend(this.file, unescaped.toUpperCase(), (text) => text.toUpperCase(), job))
    );
  }

  /**
   * The step that `walk` and `node` take at each node, for other traversals in this folder. It unlocks what needs no
   * prompt, and gives the node as `pass` sees it.
   * @internal
   */
  async visit(node: TreeNode, job: Job = new Job(), pass?: Pass): Promise<TreeNode> {
    if (node.lockState) await this.register(node, node.lockState, job, pass);
    const visited = pass?.view(node) ?? node;
    const root = visited.type === "stream" ? visited.root : undefined;
    if (root?.lockState) await this.register(root, root.lockState, job, pass);
    return visited;
  }

  private register(node: TreeNode, state: LockState, job: Job, pass: Pass | undefined): Promise<void> {
    const known = this.nodesWithLocks.get(node.path);
    // A user unlocks the file's own node, never a pass's copy of it.
    if (!node.isCopy || !known || known.isDetached) this.nodesWithLocks.set(node.path, node);
    if (this.nodesWithLocks.size > MAX_LOCKS_SEARCHED && node.path !== "") state.depth = "single";
    else if (this.isDeep) state.depth = "deep";
    state.onAttempt = () => {
      this.attempts++;
      this.nodesByPath.clear();
    };
    const withDefaults = pass?.take(DEFAULT_PASSWORD_ROUNDS, state.lock.defaultRounds ?? 0) ?? true;
    return state.tryAutoUnlock(this.credential, withDefaults, job);
  }

  private async nodeWithLock(path: string, job: Job | undefined): Promise<TreeNode | undefined> {
    await this.node(path, job);
    const node = this.nodesWithLocks.get(path);
    return node?.isDetached ? undefined : node;
  }

  private async descend(
    node: TreeNode,
    path: string,
    fold: (text: string) => string,
    job: Job,
  ): Promise<TreeNode | undefined> {
    await this.visit(node, job);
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
