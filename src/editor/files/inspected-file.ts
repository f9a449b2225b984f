import { Cancelled, UserError, codeOf, messageOf, type ErrorCode } from "../../core/util";
import type { UnlockRequest } from "../../inspection/lock-state";
import type { Credential, FileState, InspectorEvents, JobId, Overview } from "../../protocol";
import { Connection } from "../connection";
import type { Platform } from "../platform";
import { showFailure, withProgress } from "../progress";
import { vscode } from "../vscode";
import type { FileInput } from "../worker/calls";
import { nameOf } from "./uris";

/** No event tells when another program releases the file, so opening is retried with exponential backoff. */
const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 4000;

/** Added to the message of a temporary failure. */
const RETRY_HINTS: Partial<Record<ErrorCode, string>> = {
  busy: " It opens by itself once it is free.",
  changed: " It opens again when its writer is done.",
};

interface FileListener extends Partial<InspectorEvents> {
  /** The file was read again, or the state of a lock changed. */
  changed(): void;
  /** The user chose Lock. `changed` follows. */
  locked?(): void;
}

/**
 * An open file. Each version of it gets a new worker, so the secrets are held here, in memory only,
 * and survive a write, a deletion and a worker's failure.
 */
export class InspectedFile {
  readonly name: string;
  private readonly listeners = new Set<FileListener>();
  /** What the user last gave for each lock, whether or not it fitted. */
  private readonly secretsByLock = new Map<string, UnlockRequest>();
  private protectionPassword: string | undefined;
  private readonly watcher: vscode.Disposable;
  private connection: Connection | undefined;
  private disposed = false;
  private loading!: Promise<Connection | UserError>;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly uri: vscode.Uri,
    private readonly platform: Platform,
  ) {
    this.name = nameOf(uri);
    this.watcher = platform.access(uri).watch(uri, () => this.reload());
    this.load();
  }

  listen(listener: FileListener): vscode.Disposable {
    this.listeners.add(listener);
    return new vscode.Disposable(() => this.listeners.delete(listener));
  }

  private notify(): void {
    for (const listener of this.listeners) listener.changed();
  }

  /** Outermost lock first. */
  get secrets(): UnlockRequest[] {
    return [...this.secretsByLock].sort(([a], [b]) => a.length - b.length).map(([, request]) => request);
  }

  input(): Promise<FileInput> {
    return this.platform.access(this.uri).input(this.uri);
  }

  private load(retryMs: number = FIRST_RETRY_MS): void {
    clearTimeout(this.retryTimer);
    this.connection?.stop();
    const failed = (error: unknown): UserError => {
      const code = codeOf(error);
      if (code === "busy" && connection === this.connection) {
        clearTimeout(this.retryTimer);
        this.retryTimer = setTimeout(() => this.reload(Math.min(2 * retryMs, MAX_RETRY_MS)), retryMs);
      }
      return new UserError(messageOf(error) + ((code && RETRY_HINTS[code]) ?? ""), code);
    };
    const events: InspectorEvents = {
      progress: (...args) => this.listeners.forEach((listener) => listener.progress?.(...args)),
      found: (...args) => this.listeners.forEach((listener) => listener.found?.(...args)),
    };
    const connection = new Connection(this.platform, events, (error) => {
      this.loading = Promise.resolve(failed(error));
      this.notify();
    });
    this.connection = connection;
    this.loading = this.openIn(connection).catch((error: unknown) => {
      connection.stop();
      return failed(error);
    });
  }

  private async openIn(connection: Connection): Promise<Connection> {
    const input = await this.input();
    await withProgress(`Opening ${this.name}`, async (monitor) => {
      await connection.run(monitor, (job) => connection.calls.open(job, input, this.protectionPassword));
      // Without its secrets the file is still open, only locked.
      await connection.run(monitor, (job) => connection.calls.restore(job, this.secrets)).catch(showFailure);
    });
    return connection;
  }

  /** The outcome of the newest load, even if one starts during the wait. */
  private async loaded(): Promise<Connection | UserError> {
    for (;;) {
      const { loading } = this;
      const outcome = await loading;
      if (loading === this.loading) return outcome;
    }
  }

  async state(): Promise<FileState> {
    const outcome = await this.loaded();
    return outcome instanceof UserError ? { status: "failed", message: outcome.message } : { status: "open" };
  }

  async connected(): Promise<Connection> {
    const outcome = await this.loaded();
    if (outcome instanceof UserError) throw outcome;
    return outcome;
  }

  async overview(): Promise<Overview> {
    return (await this.connected()).inspect("overview");
  }

  reload(retryMs?: number): void {
    if (this.disposed) return;
    this.load(retryMs);
    this.notify();
  }

  /** Runs a job in the worker, with a notification if it is slow. */
  async run<T>(
    title: string,
    work: (connection: Connection, job: JobId) => Promise<T>,
    stop?: AbortController,
  ): Promise<T> {
    const connection = await this.connected();
    return withProgress(title, (monitor) => connection.run(monitor, (job) => work(connection, job)), stop);
  }

  /** Unlocks in the worker, and keeps the credential for later versions of the file. */
  async unlockAndRemember(path: string, credential: Credential, stop?: AbortController): Promise<boolean> {
    const request = { path, credential };
    const title = `Unlocking ${this.name}`;
    const { succeeded, isUnlocked } = await this.run(title, ({ calls }, job) => calls.unlock(job, request), stop);
    // One that fails is kept too, for its steps and for the writer's next try, unless it would replace one that fits.
    if (succeeded || !isUnlocked) this.secretsByLock.set(path, request);
    this.notify();
    return succeeded;
  }

  async openAsWritten(path: string): Promise<void> {
    const request = { path, asWritten: true };
    const title = `Opening ${this.name} as written`;
    const { succeeded } = await this.run(title, ({ calls }, job) => calls.unlock(job, request));
    if (!succeeded) throw new UserError("No known writer's mistake opens this file with what was given.");
    this.secretsByLock.set(path, { ...this.secretsByLock.get(path), ...request });
    this.notify();
  }

  /** Sets the password that protection hashes are checked against. */
  async setProtectionPassword(password: string): Promise<void> {
    await (await this.connected()).calls.setProtectionPassword(password);
    this.protectionPassword = password;
    this.notify();
  }

  /** Forgets every secret, and ends the worker that has seen them. */
  lock(): void {
    this.secretsByLock.clear();
    this.protectionPassword = undefined;
    for (const listener of this.listeners) listener.locked?.();
    this.reload();
  }

  dispose(): void {
    clearTimeout(this.retryTimer);
    this.watcher.dispose();
    this.disposed = true;
    this.connection?.stop();
    this.loading = Promise.resolve(new Cancelled());
  }
}
