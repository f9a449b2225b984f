import type { Range } from "../core/bytes/range";
import type { Annotation, Value } from "../core/decode/field";
import type { SchemeId } from "../crypto/trace";

export type { Link } from "../core/decode/field";
export type { Progress } from "../core/util/job";
export type { Range } from "../core/bytes/range";

/** Chosen by the caller, unique among the jobs on one file. */
export type JobId = string;

/** Child indexes from the top of a tree. Unlocking and reloading can change them; a `StreamLocation` stays valid. */
export type Address = readonly number[];

/** A path, and a position in its stream. Without `offset`, the stream or storage itself. */
export interface StreamLocation {
  readonly path: string;
  readonly offset?: number;
  readonly length?: number;
}

export interface LockView {
  /** The storage or stream that is encrypted as one document. */
  readonly path: string;
  readonly scheme: SchemeId;
  readonly summary: string;
  readonly state: "locked" | "unlocked";
  readonly unlockedWith?: "password" | "default password" | "key" | "privateKey";
  /** Open only by repeating its writer's mistake. */
  readonly asWritten: boolean;
  readonly refusal?: string;
  readonly accepts: readonly ("password" | "key" | "privateKey")[];
}

export interface Overview {
  readonly size: number;
  readonly kind: string;
  /** For a file of another kind: what it is, in a sentence. There is then no tree. */
  readonly refusal?: string;
  /** The file's own first, then those of embedded documents that have been seen. */
  readonly locks: readonly LockView[];
  /** What to show on opening: the main stream, or while it is locked the description of the encryption. */
  readonly start: StreamLocation;
}

export interface Row {
  readonly address: Address;
  readonly kind: "storage" | "stream" | "folder" | "structure";
  /** Verbatim from the file, like every text in this protocol. */
  readonly name: string;
  readonly id?: number;
  /** For a stream or a storage, what it holds. */
  readonly summary?: string;
  readonly spec?: string;
  readonly description?: string;
  /** For a folder or a structure, its stream's. */
  readonly path: string;
  readonly size?: number;
  /** For a folder or a structure, its bytes. */
  readonly ranges: readonly Range[];
  readonly expandable: boolean;
  readonly locked?: boolean;
  readonly preview?: "text" | "image";
  /** Of a text preview, as VS Code names it. */
  readonly language?: string;
  /** The message of an `inspector.bug` that was met in making it. */
  readonly bug?: string;
}

export interface FieldRow extends Annotation {
  readonly address: Address;
  readonly name: string;
  readonly type: string;
  readonly ranges: readonly Range[];
  /** A long text is cut, and `cut` is set. */
  readonly value?: Value;
  readonly cut?: boolean;
  readonly bits?: readonly [first: number, count: number];
  readonly childCount: number;
  /** The message of an `inspector.bug` that was met in making or labelling it. */
  readonly bug?: string;
}

export interface Paged<T> {
  readonly total: number;
  readonly rows: readonly T[];
}

export interface StreamView {
  readonly path: string;
  readonly length: number;
  readonly kind?: string;
  readonly state: "plain" | "locked" | "decrypted";
  /** The `LockView.path` of the encryption over it. */
  readonly lock?: string;
}

/** What `Page.marks` says of a byte. */
export const Mark = {
  /** 1 to `TINTS`, or 0 outside any field. Neighbouring fields differ. */
  tint: 0x07,
  unknown: 0x08,
  /** Stored as ciphertext, whether or not the stream is unlocked. */
  encrypted: 0x10,
  fieldStart: 0x20,
  structureStart: 0x40,
} as const;

export const TINTS = 6;

export interface Page {
  readonly bytes: Uint8Array;
  /** Given when `bytes` are decrypted. */
  readonly stored?: Uint8Array;
  readonly marks: Uint8Array;
}

export interface Located {
  /** The rows from the top of the tree down to the innermost that holds the location. */
  readonly trail: readonly Row[];
  /** The fields of that row, from the outermost to the innermost that holds the location. */
  readonly fields: readonly FieldRow[];
}

export interface Position {
  /** Absent for bytes that are not stored in the file, such as inflated ones. */
  readonly fileOffset?: number;
  /** "sector 13". */
  readonly unit?: string;
  /** "RC4 block 6", "stored in the clear". */
  readonly block?: string;
}

export interface StructureCalls {
  overview(): Promise<Overview>;
  /** The top rows have the empty address as their parent. */
  rows(parent: Address, start: number, count: number): Promise<Paged<Row>>;
  /** The rows from the top of the tree down to this one. */
  trail(address: Address): Promise<readonly Row[]>;
  /** A structure's fields, or what is known of a stream or a storage. */
  fields(row: Address, parent: Address, start: number, count: number): Promise<Paged<FieldRow>>;
  /** A field's whole value; or, as JSON, a field or (at the empty address) the structure. */
  fieldText(row: Address, field: Address, as: "value" | "json"): Promise<string>;
  stream(path: string): Promise<StreamView>;
  /** Decodes what it covers, so ask for a few KB at a time. */
  page(path: string, offset: number, length: number): Promise<Page>;
  /** Bytes alone, for copying. */
  read(path: string, ranges: readonly Range[], stored: boolean): Promise<Uint8Array>;
  /** Fails when the path does not exist. With a length, stops at the field that covers all of it. */
  locate(location: StreamLocation): Promise<Located>;
  position(path: string, offset: number): Promise<Position>;
  image(path: string): Promise<{ readonly mime: string; readonly bytes: Uint8Array }>;
}
