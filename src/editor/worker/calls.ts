import type { ErrorCode } from "../../core/util";
import type { Credential, InspectorCalls, InspectorEvents, JobId } from "../../protocol";

/** A local file, which the worker reads itself, or the bytes of any other. */
export type FileInput = { readonly path: string } | { readonly bytes: Uint8Array };

/** What the user last gave for a lock, whether or not it fitted. */
export interface Secret {
  readonly lock: string;
  /** Absent when a default password is opened as written. */
  readonly credential: Credential | undefined;
  readonly asWritten: boolean;
}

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
  open(input: FileInput, protectionPassword: string | undefined): Promise<void>;
  /** Tries the default passwords, and then what an earlier version of the file was given. */
  restore(job: JobId, secrets: readonly Secret[]): Promise<void>;
  /** The webview's calls, which reach nothing else in the worker. */
  inspect(name: keyof InspectorCalls, args: unknown[]): Promise<unknown>;
  unlock(job: JobId, lock: string, credential: Credential): Promise<{ readonly fits: boolean; readonly open: boolean }>;
  openAsWritten(job: JobId, lock: string): Promise<boolean>;
  checkProtection(password: string): Promise<void>;
  text(path: string, formatted: boolean): Promise<Text>;
  /** This file's text and the other's, aligned for the diff editor. */
  comparison(job: JobId, other: FileInput, secrets: readonly Secret[]): Promise<readonly [string, string]>;
  prepareExport(job: JobId, subject: ExportSubject): Promise<PreparedExport>;
  readExport(id: number, offset: number, length: number): Promise<Uint8Array>;
  releaseExport(id: number): Promise<void>;
}

export interface WorkerEvents extends InspectorEvents {
  /** A read of the file has failed. Whatever the worker answers from now on may rest on that. */
  unreadable(message: string, code: ErrorCode | undefined): void;
}

/** One end of the line between the editor and a worker. */
export interface Port {
  post(message: unknown): void;
  on(listener: (message: unknown) => void): void;
}

/** A web worker's own word on its life, since VS Code's stand-in for `Worker` passes on no error event. */
export type LifeSign = { readonly life: "started" } | { readonly life: "died"; readonly reason: string };
