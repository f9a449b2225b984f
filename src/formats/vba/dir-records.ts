import { hex, u16At } from "../../core/bytes";
import { inHex, oneOf, type Cursor } from "../../core/decode";
import { UTF16, describeCodePage } from "../../core/text";

/** Reads what follows the Id, and returns the record's main value. */
type Read = (r: Cursor, codePage: number) => string | number | undefined;

export const ID = {
  codePage: 0x03,
  name: 0x04,
  modules: 0x0f,
  terminator: 0x10,
  moduleName: 0x19,
  streamName: 0x1a,
  procedural: 0x21,
  moduleOffset: 0x31,
} as const;

/** The ids of the records that make up a REFERENCE. */
export const REFERENCE_IDS: readonly number[] = [0x16, 0x0d, 0x0e, 0x2f, 0x33];

const sizedText = (r: Cursor, name: string, codePage: number): string => r.text(name, r.u32(`SizeOf${name}`), codePage);
const nextId = (r: Cursor): number => u16At(r.peek(2), 0);

/** A string in the project's code page. Its UTF-16 twin follows a marker, which old projects leave out. */
const twinText =
  (name: string, marker: number): Read =>
  (r, codePage) => {
    const text = sizedText(r, name, codePage);
    if (nextId(r) !== marker) return text;
    r.u16("Reserved", inHex(4));
    return sizedText(r, `${name}Unicode`, UTF16) || text;
  };

const number =
  (type: "u16" | "u32", name: string, note?: (value: number) => string): Read =>
  (r) =>
    r.within(name, r.u32("Size"), () => {
      const value = r[type](name, note);
      r.summary(() => note?.(value) ?? String(value));
      return value;
    });

const marker: Read = (r) => void r.u32("Reserved");
const lcid = (value: number): string => `LCID ${hex(value, 4)}`;
const referenceName = twinText("Name", 0x3e);

const helpFilePath: Read = (r, codePage) => {
  const path = sizedText(r, "HelpFile1", codePage);
  if (nextId(r) === 0x3d) {
    r.u16("Reserved", inHex(4));
    sizedText(r, "HelpFile2", codePage);
  }
  return path;
};

const version: Read = (r) => {
  r.u32("Reserved", "Always 4, though six bytes follow");
  return `${r.u32("VersionMajor")}.${r.u16("VersionMinor")}`;
};

function libid(r: Cursor, name: string, codePage: number, reserved: number): string {
  const text = sizedText(r, name, codePage);
  r.u32(`Reserved${reserved}`);
  r.u16(`Reserved${reserved + 1}`);
  return text;
}

// The sizes of the three kinds of reference are to be ignored on reading.
const registered: Read = (r, codePage) => (r.u32("Size"), libid(r, "Libid", codePage, 1));

const project: Read = (r, codePage) => {
  r.u32("Size");
  const path = sizedText(r, "LibidAbsolute", codePage);
  sizedText(r, "LibidRelative", codePage);
  r.u32("MajorVersion");
  r.u16("MinorVersion");
  return path;
};

const control: Read = (r, codePage) => {
  r.u32("SizeTwiddled");
  libid(r, "LibidTwiddled", codePage, 1);
  if (nextId(r) === 0x16) r.struct("NameRecordExtended", () => (r.u16("Id", inHex(4)), referenceName(r, codePage)));
  r.u16("Reserved3", inHex(4));
  r.u32("SizeExtended");
  const text = libid(r, "LibidExtended", codePage, 4);
  r.guid("OriginalTypeLib");
  r.u32("Cookie");
  return text;
};

/** [MS-OVBA] 2.3.4.2 */
const RECORDS: Readonly<Record<number, readonly [name: string, read: Read, description?: string]>> = {
  0x01: [
    "PROJECTSYSKIND",
    number("u32", "SysKind", oneOf(["16-bit Windows", "32-bit Windows", "Macintosh", "64-bit Windows"])),
  ],
  0x4a: ["PROJECTCOMPATVERSION", number("u32", "CompatVersion")],
  0x02: ["PROJECTLCID", number("u32", "Lcid", lcid)],
  0x14: ["PROJECTLCIDINVOKE", number("u32", "LcidInvoke", lcid)],
  [ID.codePage]: [
    "PROJECTCODEPAGE",
    number("u16", "CodePage", describeCodePage),
    "The code page of the project's names and source",
  ],
  [ID.name]: ["PROJECTNAME", (r, codePage) => sizedText(r, "ProjectName", codePage)],
  0x05: ["PROJECTDOCSTRING", twinText("DocString", 0x40)],
  0x06: ["PROJECTHELPFILEPATH", helpFilePath],
  0x07: ["PROJECTHELPCONTEXT", number("u32", "HelpContext")],
  0x08: ["PROJECTLIBFLAGS", number("u32", "ProjectLibFlags")],
  0x09: ["PROJECTVERSION", version],
  0x0c: ["PROJECTCONSTANTS", twinText("Constants", 0x3c), "Constants for conditional compilation"],
  0x16: ["REFERENCENAME", referenceName],
  0x0d: ["REFERENCEREGISTERED", registered, "A reference to a type library"],
  0x0e: ["REFERENCEPROJECT", project, "A reference to another VBA project"],
  0x2f: ["REFERENCECONTROL", control, "A reference to the type library that was generated for a control"],
  0x33: ["REFERENCEORIGINAL", (r, codePage) => sizedText(r, "LibidOriginal", codePage)],
  [ID.modules]: ["PROJECTMODULES", number("u16", "Count")],
  0x13: ["PROJECTCOOKIE", number("u16", "Cookie", inHex(4))],
  [ID.moduleName]: ["MODULENAME", (r, codePage) => sizedText(r, "ModuleName", codePage)],
  0x47: ["MODULENAMEUNICODE", (r) => sizedText(r, "ModuleNameUnicode", UTF16)],
  [ID.streamName]: ["MODULESTREAMNAME", twinText("StreamName", 0x32)],
  0x1c: ["MODULEDOCSTRING", twinText("DocString", 0x48)],
  [ID.moduleOffset]: [
    "MODULEOFFSET",
    number("u32", "TextOffset", inHex(1)),
    "Where the source starts in the module's stream",
  ],
  0x1e: ["MODULEHELPCONTEXT", number("u32", "HelpContext")],
  0x2c: ["MODULECOOKIE", number("u16", "Cookie", inHex(4))],
  [ID.procedural]: ["MODULETYPE", (r) => (r.u32("Reserved"), "procedural")],
  0x22: ["MODULETYPE", (r) => (r.u32("Reserved"), "document, class or designer")],
  0x25: ["MODULEREADONLY", marker],
  0x28: ["MODULEPRIVATE", marker],
  0x2b: ["Terminator", marker, "The end of a module's records"],
  [ID.terminator]: ["Terminator", marker, "The end of the stream"],
};

export function describeRecord(id: number): { name: string; description?: string } {
  const [name = `Record ${hex(id, 4)}`, , description] = RECORDS[id] ?? [];
  return { name, description };
}

export function dirRecord(r: Cursor, codePage: number): ReturnType<Read> {
  const [, read] = RECORDS[r.u16("Id", inHex(4))] ?? [];
  if (!read) return void r.unknown(r.u32("Size"));
  const value = read(r, codePage);
  if (typeof value === "string") r.summary(value);
  return value;
}
