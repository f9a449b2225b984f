import { u16At } from "../../core/bytes";
import { inHex, oneOf, type Annotation, type Cursor, type Label, type Severity } from "../../core/decode";
import { NULL_GUID, UTF16, counted, decodeText } from "../../core/text";
import { clsidName } from "../shared/clsids";
import { rules } from "./rules";

export const ENTRY_SIZE = 128;
export const NOSTREAM = 0xffffffff;
export const ObjectType = { free: 0, storage: 1, stream: 2, root: 5 } as const;

const TYPE_NAMES: Readonly<Record<number, string>> = { 0: "unallocated", 1: "storage", 2: "stream", 5: "root storage" };
const NAME_SIZE = 64;

export interface DirectoryEntry {
  readonly name: string;
  readonly type: number;
  readonly red: boolean;
  readonly left: number;
  readonly right: number;
  readonly child: number;
  readonly clsid: string;
  readonly created?: string;
  readonly modified?: string;
  readonly start: number;
  readonly size: number;
}

/** Labels for an entry's links, which need the rest of the file. */
interface EntryLabels {
  readonly id: (id: number) => Annotation;
  readonly start: Label<number>;
}

/** Up to its terminator, whatever the stored length says. */
function nameOf(bytes: Uint8Array): string {
  let length = 0;
  while (length < NAME_SIZE && u16At(bytes, length) !== 0) length += 2;
  return decodeText(bytes.subarray(0, length), UTF16);
}

/** [MS-CFB] 2.6.1 */
export function directoryEntry(r: Cursor, id: number, wide: boolean, labels?: EntryLabels): DirectoryEntry {
  const ahead = r.peek(NAME_SIZE + 3);
  const inUse = ahead[NAME_SIZE + 2] !== ObjectType.free;
  /** Reports the field just read, unless `holds`. */
  const check = (holds: boolean, size: number, field: string, what: string, severity?: Severity): void => {
    if (holds || !inUse) return;
    const message = `Directory entry ${id}: ${field} ${what}.`;
    r.problem(rules.directoryEntry, r.position - size, message, { subject: field, severity });
  };

  const name = nameOf(ahead);
  if (r.recording) r.textZ("Directory Entry Name", NAME_SIZE, UTF16);
  else r.take("Directory Entry Name", NAME_SIZE);
  check(!/[/\\:!]/.test(name), NAME_SIZE, "Directory Entry Name", "holds one of / \\ : and !, which are not allowed");
  const length = r.u16("Directory Entry Name Length", "In bytes, with the terminating NUL.");
  const expected = 2 * name.length + 2;
  const wrongLength = `is ${length}, but the name and its terminator take ${expected} bytes`;
  check(length === expected, 2, "Directory Entry Name Length", wrongLength, id === 0 ? "note" : undefined);
  const type = r.u8("Object Type", oneOf(TYPE_NAMES));
  const allowed = id === 0 ? type === ObjectType.root : type === ObjectType.storage || type === ObjectType.stream;
  check(allowed, 1, "Object Type", `is ${type}; it must be ${id === 0 ? "5 in the first entry" : "0, 1 or 2"}`);
  const colour = r.u8("Color Flag", oneOf(["red", "black"]));
  check(colour < 2, 1, "Color Flag", `is ${colour}; it must be 0 or 1`);
  const left = r.u32("Left Sibling ID", labels?.id);
  const right = r.u32("Right Sibling ID", labels?.id);
  const child = r.u32("Child ID", labels?.id);

  const stream = type === ObjectType.stream;
  const storage = type === ObjectType.storage;
  check(!stream || child === NOSTREAM, 4, "Child ID", "must be NOSTREAM for a stream");
  const clsid = r.guid("CLSID", "The class of the object that a storage holds.", clsidName);
  check(!stream || clsid === NULL_GUID, 16, "CLSID", "must be zero for a stream", "note");
  r.u32("State Bits", "Flags for the application's own use.", inHex(8));
  const created = r.filetime("Creation Time");
  check(storage || !created, 8, "Creation Time", "must be zero for a stream and for the root", "note");
  const modified = r.filetime("Modified Time");
  check(!stream || !modified, 8, "Modified Time", "must be zero for a stream", "note");
  const start = r.u32("Starting Sector Location", labels?.start);
  const size = wide ? r.u64("Stream Size") : r.u32("Stream Size");
  check(!storage || size === 0, wide ? 8 : 4, "Stream Size", "must be zero for a storage", "note");
  if (!wide) {
    const high = r.u32("Stream Size (high half)", "Ignored in version 3: old writers leave garbage here.");
    check(high === 0, 4, "Stream Size (high half)", "must be zero in version 3", "note");
  }

  r.summary(() => {
    if (!inUse) return `${id}: unallocated`;
    return `${id}: ${name}, ${stream ? counted(size, "byte") : (TYPE_NAMES[type] ?? "unknown type")}`;
  });
  return { name, type, red: colour === 0, left, right, child, clsid, created, modified, start, size };
}
