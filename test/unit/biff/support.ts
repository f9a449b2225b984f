import { decodeItem, walkOutline, type Problem } from "../../../src/core/decode";
import type { Version } from "../../../src/formats/excel/biff/version";
import { SubstreamType } from "../../../src/formats/excel/biff/workbook/record-index";
import { bytes, latin1, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { inspect } from "../support/inspect";
import { Id, OldId } from "./ids";

type Part = Uint8Array | readonly number[];

/** A record: its header, then the parts. */
export function rec(id: number, ...parts: Part[]) {
  const data = bytes(...parts);
  return bytes(u16(id, data.length), data);
}

export function bof(type: number, version: Version = 8) {
  if (version === 8) return rec(Id.BOF, u16(0x0600, type, 0x0dbb, 1996), u32(0, 6));
  if (version === 5) return rec(Id.BOF, u16(0x0500, type, 0x096c, 1993));
  if (version === 2) return rec(OldId.BOF_2, u16(2, type));
  return rec(version === 3 ? OldId.BOF_3 : OldId.BOF_4, u16(0, type, 0));
}

export const eof = () => rec(Id.EOF);

export const substream = (type: number, records: Part[], version: Version = 8) =>
  bytes(bof(type, version), ...records, eof());

/** XLUnicodeStringNoCch, in UTF-16 only where the text needs it. */
export const noCch = (text: string) =>
  [...text].every((character) => character <= "\xff") ? bytes(u8(0), latin1(text)) : bytes(u8(1), utf16(text));
export const xlString = (text: string) => bytes(u16(text.length), noCch(text));
export const shortXlString = (text: string) => bytes(u8(text.length), noCch(text));
export const byteString = (text: string) => bytes(u8(text.length), latin1(text));
export const frt = (id: number) => bytes(u16(id), zeros(10));

export interface Book {
  version?: Version;
  /** The records between the BoundSheet8 records and the EOF. */
  globals?: Part[];
  /** Each sheet's records between its BOF and its EOF. Before BIFF5 there is one sheet, and `globals` go at its start. */
  sheets?: Record<string, Part[]>;
  /** BOF.dt by sheet name, where it is not a worksheet. */
  types?: Record<string, number>;
}

/** A workbook stream with its sheet offsets right. It opens as it is, or goes into `compoundFile`. */
export function workbook({ version = 8, globals = [], sheets = { Sheet1: [] }, types = {} }: Book = {}) {
  const typeOf = (name: string) => types[name] ?? SubstreamType.worksheet;
  const entries = Object.entries(sheets);
  if (version < 5) return substream(typeOf(entries[0]![0]), [...globals, ...entries[0]![1]], version);
  const bodies = entries.map(([name, records]) => substream(typeOf(name), records, version));
  const head = (start: number) => {
    const bound = entries.map(([name], index) => {
      const offset = start + bodies.slice(0, index).reduce((sum, body) => sum + body.length, 0);
      const dt = typeOf(name) === SubstreamType.chart ? 2 : typeOf(name) === SubstreamType.macroSheet ? 1 : 0;
      return rec(Id.BoundSheet8, u32(offset), u8(0, dt), version === 8 ? shortXlString(name) : byteString(name));
    });
    return substream(SubstreamType.globals, [...bound, ...globals], version);
  };
  return bytes(head(head(0).length), ...bodies);
}

/** Every structure of a stream with its fields, its summary and what decoding it reports. */
export async function recordsOf(file: Uint8Array, path = "") {
  const { outline, source } = await (await inspect(file)).stream(path);
  return Array.from(walkOutline(outline), ({ item }) => item)
    .filter((item) => item.decode)
    .map((item) => {
      const problems: Problem[] = [];
      return { ...item, ...decodeItem(source, item, (problem) => problems.push(problem)), problems };
    });
}

/** The last structure of that name in a workbook made from `book`. */
export async function recordIn(book: Book, name: string) {
  const found = (await recordsOf(workbook(book))).findLast((record) => record.name === name);
  if (!found) throw new Error(`no record ${name}`);
  return found;
}

/** Decodes one record, with any that continue it, on a sheet of an otherwise empty workbook. */
export async function decodeRecord(record: Uint8Array, { version, globals }: Pick<Book, "version" | "globals"> = {}) {
  const file = workbook({ version, globals, sheets: { Sheet1: [record] } });
  const offset = file.length - eof().length - record.length;
  return (await recordsOf(file)).find((each) => each.id !== undefined && each.ranges[0]![0] === offset)!;
}
