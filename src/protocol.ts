/**
 * The typed calls between webview, editor and worker. The webview calls the editor, which answers `EditorCalls` itself
 * and passes `InspectorCalls` to the worker. Any call can fail with a message for the user.
 */
import type { Progress } from "./core/job";
import type { EncryptionCalls } from "./protocol/encryption";
import type { FindingCalls } from "./protocol/findings";
import type { SearchCalls, SearchEvents } from "./protocol/search";
import type { SectorCalls } from "./protocol/sectors";
import type { JobId, StructureCalls } from "./protocol/structure";

export * from "./protocol/editor";
export type * from "./protocol/encryption";
export type * from "./protocol/findings";
export type * from "./protocol/search";
export type * from "./protocol/sectors";
export * from "./protocol/structure";

export interface InspectorCalls extends StructureCalls, SearchCalls, FindingCalls, EncryptionCalls, SectorCalls {
  /** The job's call then fails with the code "cancelled". */
  cancel(job: JobId): Promise<void>;
}

export interface InspectorEvents extends SearchEvents {
  progress(job: JobId, progress: Progress): void;
}
