import { hex, u16At } from "../../core/bytes";
import { inHex, type Cursor } from "../../core/decode";
import { UTF8 } from "../../core/text";

/** In a 32-bit field: the value is in the ZIP64 extra field. */
export const IN_ZIP64 = 0xffffffff;

export interface Sizes {
  size: number;
  compressedSize: number;
  localOffset?: number;
  /** Whether the header has a ZIP64 extra field. */
  zip64?: boolean;
}

const unixTime = (seconds: number): string => new Date(seconds * 1000).toISOString().replace(".000", "");

/** APPNOTE 4.5.3: it holds only the values that did not fit, but a local header's always holds both sizes. */
function zip64(r: Cursor, sizes: Sizes): void {
  const both = sizes.localOffset === undefined && r.remaining >= 16;
  sizes.zip64 = true;
  for (const [key, name] of [
    ["size", "uncompressed size"],
    ["compressedSize", "compressed size"],
    ["localOffset", "relative offset of local header"],
  ] as const) {
    if (r.remaining < 8) break;
    if (sizes[key] === IN_ZIP64) sizes[key] = r.u64(name);
    else if (both && key !== "localOffset") r.u64(name);
  }
  if (r.remaining === 4) r.u32("disk number start");
}

function ntfs(r: Cursor): void {
  r.u32("Reserved");
  if (r.remaining < 28 || u16At(r.peek(2), 0) !== 1) return;
  r.u16("Tag1");
  r.u16("Size1");
  for (const name of ["Mtime", "Atime", "Ctime"]) r.filetime(name);
}

function extendedTimestamp(r: Cursor): void {
  const present = r.bits8("Flags", { ModTime: 1, AcTime: 1, CrTime: 1, reserved: 5 });
  // The central header keeps the flags of the local one, but only the first time.
  for (const name of ["ModTime", "AcTime", "CrTime"] as const)
    if (present[name] && r.remaining >= 4) r.i32(name, unixTime);
}

function unixTimes(r: Cursor): void {
  r.i32("AcTime", unixTime);
  r.i32("ModTime", unixTime);
  if (r.remaining >= 4) unixIds(r);
}

function unixIds(r: Cursor): void {
  r.u16("UID");
  r.u16("GID");
}

function unixOwner(r: Cursor): void {
  r.u8("Version");
  for (const name of ["UID", "GID"]) {
    const size = r.u8(`${name}Size`);
    if (size === 4) r.u32(name);
    else r.bytes(name, size);
  }
}

const unicode = (name: string) => (r: Cursor) => {
  r.u8("Version");
  r.u32(`${name}CRC32`, inHex(8));
  r.text(`Unicode${name}`, r.remaining, UTF8);
};

function growthHint(r: Cursor): void {
  r.u16("Sig", inHex(4));
  r.u16("PadVal", "The padding that was first set aside");
  r.blob("Padding", r.remaining, "Room for the part to grow without moving what follows");
}

type Known = readonly [name: string, decode?: (r: Cursor, sizes: Sizes) => void];

/** APPNOTE 4.5.2 and 4.6.1 */
const KNOWN: Readonly<Record<number, Known>> = {
  0x0001: ["ZIP64 extended information", zip64],
  0x000a: ["NTFS", ntfs],
  0x000d: ["UNIX", unixTimes],
  0x0017: ["Strong encryption header"],
  0x4453: ["Windows security descriptor"],
  0x5455: ["Extended timestamp", extendedTimestamp],
  0x5855: ["Info-ZIP UNIX (original)", unixTimes],
  0x6375: ["Info-ZIP Unicode comment", unicode("Com")],
  0x7075: ["Info-ZIP Unicode path", unicode("Name")],
  0x7855: ["Info-ZIP UNIX (16-bit ids)", unixIds],
  0x7875: ["Info-ZIP UNIX (ids of any size)", unixOwner],
  0x9901: ["WinZip AES encryption"],
  0xa220: ["Open Packaging growth hint", growthHint],
  0xcafe: ["Java archive marker"],
};

/** Reads a header's extra fields, and puts the ZIP64 values into `sizes`. What is malformed stays unknown. */
export function extraFields(r: Cursor, length: number, sizes: Sizes): void {
  r.struct("extra field", () =>
    r.within("extra field", length, () => {
      while (r.remaining >= 4 && u16At(r.peek(4), 2) <= r.remaining - 4) {
        const id = u16At(r.peek(2), 0);
        const [name = hex(id, 4), decode] = KNOWN[id] ?? [];
        r.struct(name, () => {
          r.u16("Header ID", inHex(4));
          r.within(name, r.u16("Data Size"), () => {
            if (decode && r.lookAhead((ahead) => (decode(ahead, { ...sizes }), true))) decode(r, sizes);
          });
        });
      }
    }),
  );
}
