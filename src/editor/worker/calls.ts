import type { ErrorCode } from "../../core/util";
import type { UnlockRequest } from "../../inspection/lock-state";
import type { InspectorCalls, InspectorEvents, JobId, OutputCheck } from "../../protocol";

/** A local file, which the worker reads itself, or the bytes of any other. */
export type FileInput = { readonly path: string } | { readonly bytes: Uint8Array };

export type ExportSubject =
  | { readonly kind: "stream"; readonly path: string; readonly stored: boolean }
  | { readonly kind: "storage"; readonly path: string }
  | { readonly kind: "decrypted" };

export interface PreparedExport {
  readonly id: number;
  readonly length: number;
  /** Safe as a file name. Absent for a copy of the whole file. */
  readonly name?: string;
  /** What the user should know about the copy. */
  readonly caveat?: string;
}

export interface Text {
  readonly text: string;
  /** VS Code's id. */
  readonly language: string;
}

/** What the editor asks of the worker that holds one version of one file. */
export interface WorkerCalls {
  /** Cancelling it skips the default passwords, and leaves the file open and locked. */
  open(job: JobId, input: FileInput, protectionPassword: string | undefined): Promise<void>;
  /** Repeats what the user gave for an earlier version of the file. */
  restore(job: JobId, requests: readonly UnlockRequest[]): Promise<void>;
  cancel(job: JobId): Promise<void>;
  /** The webview's calls, which reach nothing else in the worker. */
  inspect(name: keyof InspectorCalls, args: unknown[]): Promise<unknown>;
  /** `Inspection.unlock`. `isUnlocked` may be due to an earlier request. */
  unlock(job: JobId, request: UnlockRequest): Promise<{ readonly succeeded: boolean; readonly isUnlocked: boolean }>;
  setProtectionPassword(password: string): Promise<void>;
  text(path: string, formatted: boolean): Promise<Text>;
  /** This file's text and the other's, aligned for the diff editor. */
  comparison(job: JobId, other: FileInput, requests: readonly UnlockRequest[]): Promise<readonly [string, string]>;
  /** `InspectorCalls.checkOutput`, on a file that need not pass through the editor. */
  checkOutput(job: JobId, lock: string, output: FileInput, deep: boolean): Promise<OutputCheck>;
  prepareExport(job: JobId, subject: ExportSubject): Promise<PreparedExport>;
  readExport(id: number, offset: number, length: number): Promise<Uint8Array>;
  releaseExport(id: number): Promise<void>;
}

export interface WorkerEvents extends InspectorEvents {
  /** A read of the file has failed. Whatever the worker answers from now on may be wrong. */
  unreadable(message: string, code: ErrorCode | undefined): void;
}

/** One end of the channel between the editor and a worker. */
export interface Port {
  post(message: unknown): void;
  on(listener: (message: unknown) => void): void;
}

/** A web worker posts this itself, since VS Code's wrapper for `Worker` passes on no error event. */
export type WorkerStatus = { readonly status: "started" } | { readonly status: "failed"; readonly reason: string };
