/**
 * The typed calls between webview, editor and worker. The webview calls the editor, which answers `EditorCalls` itself
 * and passes `InspectorCalls` to the worker. Any call can fail with a message for the user.
 */
import type { Progress } from "../core/util/job";
import type { EncryptionCalls } from "./encryption";
import type { FindingCalls } from "./findings";
import type { SearchCalls, SearchEvents } from "./search";
import type { SectorCalls } from "./sectors";
import type { JobId, StructureCalls } from "./structure";

export * from "./editor";
export type * from "./encryption";
export type * from "./findings";
export type * from "./search";
export type * from "./sectors";
export * from "./structure";

export interface InspectorCalls extends StructureCalls, SearchCalls, FindingCalls, EncryptionCalls, SectorCalls {
  /** The job's call then fails with the code "cancelled". */
  cancel(job: JobId): Promise<void>;
}

export interface InspectorEvents extends SearchEvents {
  progress(job: JobId, progress: Progress): void;
}
