import { hex, u16At } from "../../core/bytes";
import { inHex, oneOf, structuresOf, type Cursor, type Decoder, type Structure } from "../../core/decode";
import { UTF16, describeCodePage } from "../../core/text";

type MainValue = string | number | undefined;

/** Reads what follows the Id, in the project's code page. */
type Read = Decoder<number, MainValue>;

/** Every record cites the section of the dir stream. */
const structure = structuresOf<number>("[MS-OVBA] 2.3.4.2");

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

/** A string in the project's code page. Its UTF-16 copy follows a marker, which old projects leave out. */
const textWithUnicode =
  (name: string, marker: number): Read =>
  (r, codePage) => {
    const text = sizedText(r, name, codePage);
    if (nextId(r) !== marker) return text;
    r.u16("Reserved", inHex(4));
    return sizedText(r, `${name}Unicode`, UTF16) || text;
  };

const number =
  (type: "u16" | "u32", name: string, label?: (value: number) => string): Read =>
  (r) =>
    r.within(name, r.u32("Size"), () => {
      const value = r[type](name, label);
      r.summary(() => label?.(value) ?? String(value));
      return value;
    });

const reservedOnly: Read = (r) => void r.u32("Reserved");
const lcid = (value: number): string => `LCID ${hex(value, 4)}`;
const referenceName = textWithUnicode("Name", 0x3e);

function libid(r: Cursor, name: string, codePage: number, reserved: number): string {
  const text = sizedText(r, name, codePage);
  r.u32(`Reserved${reserved}`);
  r.u16(`Reserved${reserved + 1}`);
  return text;
}

const sysKind = oneOf(["16-bit Windows", "32-bit Windows", "Macintosh", "64-bit Windows"]);

const RECORDS: readonly Structure<number, MainValue>[] = [
  structure({ id: 0x01, name: "PROJECTSYSKIND" }, number("u32", "SysKind", sysKind)),
  structure({ id: 0x4a, name: "PROJECTCOMPATVERSION" }, number("u32", "CompatVersion")),
  structure({ id: 0x02, name: "PROJECTLCID" }, number("u32", "Lcid", lcid)),
  structure({ id: 0x14, name: "PROJECTLCIDINVOKE" }, number("u32", "LcidInvoke", lcid)),
  structure(
    { id: ID.codePage, name: "PROJECTCODEPAGE" },
    "The code page of the project's names and source",
    number("u16", "CodePage", describeCodePage),
  ),
  structure({ id: ID.name, name: "PROJECTNAME" }, (r, codePage) => sizedText(r, "ProjectName", codePage)),
  structure({ id: 0x05, name: "PROJECTDOCSTRING" }, textWithUnicode("DocString", 0x40)),
  structure({ id: 0x06, name: "PROJECTHELPFILEPATH" }, (r, codePage) => {
    const path = sizedText(r, "HelpFile1", codePage);
    if (nextId(r) === 0x3d) {
      r.u16("Reserved", inHex(4));
      sizedText(r, "HelpFile2", codePage);
    }
    return path;
  }),
  structure({ id: 0x07, name: "PROJECTHELPCONTEXT" }, number("u32", "HelpContext")),
  structure({ id: 0x08, name: "PROJECTLIBFLAGS" }, number("u32", "ProjectLibFlags")),
  structure({ id: 0x09, name: "PROJECTVERSION" }, (r) => {
    r.u32("Reserved", "Always 4, though six bytes follow");
    return `${r.u32("VersionMajor")}.${r.u16("VersionMinor")}`;
  }),
  structure(
    { id: 0x0c, name: "PROJECTCONSTANTS" },
    "Constants for conditional compilation",
    textWithUnicode("Constants", 0x3c),
  ),
  structure({ id: 0x16, name: "REFERENCENAME" }, referenceName),
  // The sizes of the three kinds of reference are to be ignored on reading.
  structure({ id: 0x0d, name: "REFERENCEREGISTERED" }, "A reference to a type library", (r, codePage) => {
    r.u32("Size");
    return libid(r, "Libid", codePage, 1);
  }),
  structure({ id: 0x0e, name: "REFERENCEPROJECT" }, "A reference to another VBA project", (r, codePage) => {
    r.u32("Size");
    const path = sizedText(r, "LibidAbsolute", codePage);
    sizedText(r, "LibidRelative", codePage);
    r.scalars({ MajorVersion: "u32", MinorVersion: "u16" });
    return path;
  }),
  structure(
    { id: 0x2f, name: "REFERENCECONTROL" },
    "A reference to the type library that was generated for a control",
    (r, codePage) => {
      r.u32("SizeTwiddled");
      libid(r, "LibidTwiddled", codePage, 1);
      if (nextId(r) === 0x16) r.struct("NameRecordExtended", () => (r.u16("Id", inHex(4)), referenceName(r, codePage)));
      r.scalars({ Reserved3: ["u16", inHex(4)], SizeExtended: "u32" });
      const text = libid(r, "LibidExtended", codePage, 4);
      r.guid("OriginalTypeLib");
      r.u32("Cookie");
      return text;
    },
  ),
  structure({ id: 0x33, name: "REFERENCEORIGINAL" }, (r, codePage) => sizedText(r, "LibidOriginal", codePage)),
  structure({ id: ID.modules, name: "PROJECTMODULES" }, number("u16", "Count")),
  structure({ id: 0x13, name: "PROJECTCOOKIE" }, number("u16", "Cookie", inHex(4))),
  structure({ id: ID.moduleName, name: "MODULENAME" }, (r, codePage) => sizedText(r, "ModuleName", codePage)),
  structure({ id: 0x47, name: "MODULENAMEUNICODE" }, (r) => sizedText(r, "ModuleNameUnicode", UTF16)),
  structure({ id: ID.streamName, name: "MODULESTREAMNAME" }, textWithUnicode("StreamName", 0x32)),
  structure({ id: 0x1c, name: "MODULEDOCSTRING" }, textWithUnicode("DocString", 0x48)),
  structure(
    { id: ID.moduleOffset, name: "MODULEOFFSET" },
    "Where the source starts in the module's stream",
    number("u32", "TextOffset", inHex(1)),
  ),
  structure({ id: 0x1e, name: "MODULEHELPCONTEXT" }, number("u32", "HelpContext")),
  structure({ id: 0x2c, name: "MODULECOOKIE" }, number("u16", "Cookie", inHex(4))),
  structure({ id: ID.procedural, name: "MODULETYPE" }, (r) => (r.u32("Reserved"), "procedural")),
  structure({ id: 0x22, name: "MODULETYPE" }, (r) => (r.u32("Reserved"), "document, class or designer")),
  structure({ id: 0x25, name: "MODULEREADONLY" }, reservedOnly),
  structure({ id: 0x28, name: "MODULEPRIVATE" }, reservedOnly),
  structure({ id: 0x2b, name: "Terminator" }, "The end of a module's records", reservedOnly),
  structure({ id: ID.terminator, name: "Terminator" }, "The end of the stream", reservedOnly),
];

const BY_ID = new Map(RECORDS.map((record) => [record.id, record]));

export function recordOf(id: number): Structure<number, MainValue> {
  return BY_ID.get(id) ?? structure({ id, name: `Record ${hex(id, 4)}` }, (r) => void r.unknown(r.u32("Size")));
}

export function dirRecord(r: Cursor, codePage: number): MainValue {
  const value = recordOf(r.u16("Id", inHex(4))).decode?.(r, codePage);
  if (typeof value === "string") r.summary(value);
  return value;
}
