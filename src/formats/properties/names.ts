import type { Label, Names } from "../../core/decode";
import { describeCodePage } from "../../core/text";

export const DICTIONARY = 0;
export const CODE_PAGE = 1;

export const SUMMARY = "{F29F85E0-4FF9-1068-AB91-08002B27B3D9}";
export const DOCUMENT_SUMMARY = "{D5CDD502-2E9C-101B-9397-08002B2CF9AE}";
export const USER_DEFINED = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}";

/** [MS-OLEPS] 2.18 */
export const SPECIAL_NAMES: Names = {
  [DICTIONARY]: "Dictionary",
  [CODE_PAGE]: "CodePage",
  0x80000000: "Locale",
  0x80000003: "Behavior",
};

export const SETS: Readonly<Record<string, { readonly name: string; readonly properties?: Names }>> = {
  [SUMMARY]: {
    name: "SummaryInformation",
    properties: {
      0x02: "PIDSI_TITLE",
      0x03: "PIDSI_SUBJECT",
      0x04: "PIDSI_AUTHOR",
      0x05: "PIDSI_KEYWORDS",
      0x06: "PIDSI_COMMENTS",
      0x07: "PIDSI_TEMPLATE",
      0x08: "PIDSI_LASTAUTHOR",
      0x09: "PIDSI_REVNUMBER",
      0x0a: "PIDSI_EDITTIME",
      0x0b: "PIDSI_LASTPRINTED",
      0x0c: "PIDSI_CREATE_DTM",
      0x0d: "PIDSI_LASTSAVE_DTM",
      0x0e: "PIDSI_PAGECOUNT",
      0x0f: "PIDSI_WORDCOUNT",
      0x10: "PIDSI_CHARCOUNT",
      0x11: "PIDSI_THUMBNAIL",
      0x12: "PIDSI_APPNAME",
      0x13: "PIDSI_DOC_SECURITY",
    },
  },
  [DOCUMENT_SUMMARY]: {
    name: "DocumentSummaryInformation",
    properties: {
      0x02: "PIDDSI_CATEGORY",
      0x03: "PIDDSI_PRESFORMAT",
      0x04: "PIDDSI_BYTECOUNT",
      0x05: "PIDDSI_LINECOUNT",
      0x06: "PIDDSI_PARACOUNT",
      0x07: "PIDDSI_SLIDECOUNT",
      0x08: "PIDDSI_NOTECOUNT",
      0x09: "PIDDSI_HIDDENCOUNT",
      0x0a: "PIDDSI_MMCLIPCOUNT",
      0x0b: "PIDDSI_SCALE",
      0x0c: "PIDDSI_HEADINGPAIR",
      0x0d: "PIDDSI_DOCPARTS",
      0x0e: "PIDDSI_MANAGER",
      0x0f: "PIDDSI_COMPANY",
      0x10: "PIDDSI_LINKSDIRTY",
      0x11: "PIDDSI_CCHWITHSPACES",
      0x13: "PIDDSI_SHAREDDOC",
      0x14: "PIDDSI_LINKBASE",
      0x15: "PIDDSI_HLINKS",
      0x16: "PIDDSI_HYPERLINKSCHANGED",
      0x17: "PIDDSI_VERSION",
      0x18: "PIDDSI_DIGSIG",
      0x1a: "PIDDSI_CONTENTTYPE",
      0x1b: "PIDDSI_CONTENTSTATUS",
      0x1c: "PIDDSI_LANGUAGE",
      0x1d: "PIDDSI_DOCVERSION",
    },
  },
  [USER_DEFINED]: { name: "UserDefinedProperties" },
  "{56616F00-C154-11CE-8553-00AA00A1F95B}": { name: "GlobalInfo" },
  "{56616400-C154-11CE-8553-00AA00A1F95B}": { name: "ImageContents" },
  "{56616500-C154-11CE-8553-00AA00A1F95B}": { name: "ImageInfo" },
  "{20001801-5DE6-11D1-8E38-00C04FB9386D}": { name: "PropertyBag" },
};

const SECURITY = ["password protected", "read-only recommended", "read-only enforced", "locked for annotations"];

/** What the integer of a named property means. */
export const INTEGER_LABELS: Readonly<Record<string, Label<number>>> = {
  CodePage: (value) => describeCodePage(value & 0xffff),
  Locale: (value) => `LCID 0x${value.toString(16).toUpperCase().padStart(4, "0")}`,
  Behavior: (value) => (value & 1 ? "names are case-sensitive" : "names are not case-sensitive"),
  PIDSI_DOC_SECURITY: (value) => SECURITY.filter((_, bit) => value & (1 << bit)).join(", ") || undefined,
  PIDDSI_VERSION: (value) => `${value >>> 16}.${value & 0xffff}`,
};
