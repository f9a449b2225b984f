import { zipSync } from "fflate";
import { bytes, latin1, u16, u32, utf16, zeros } from "../support/bytes";
import { Brt } from "./ids";

type Part = Uint8Array | readonly number[];

const varint = (value: number): number[] => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...varint(value >> 7)]);

export function brt(id: number, ...parts: Part[]) {
  const data = bytes(...parts);
  return bytes(varint(id), varint(data.length), data);
}

export const wide = (text: string) => bytes(u32(text.length), utf16(text));
export const NULL = u32(-1);
export const row = (rw: number) => brt(Brt.RowHdr, u32(rw, 0), u16(300), zeros(3), u32(0));

export function formula(tokens: Part[], extra: Part = []) {
  const rgce = bytes(...tokens);
  return bytes(u32(rgce.length), rgce, u32(extra.length), extra);
}

export const fmlaNum = (col: number, tokens: Part[], extra?: Part) =>
  brt(Brt.FmlaNum, u32(col, 0), zeros(10), formula(tokens, extra));

export const sheetPart = (data: Part[], after: Part[] = []) =>
  bytes(brt(Brt.BeginSheet), brt(Brt.BeginSheetData), ...data, brt(Brt.EndSheetData), ...after, brt(Brt.EndSheet));

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** Ids count from rId1. */
export function rels(...targets: [type: string, target: string][]) {
  const each = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${OFFICE}/${type}" Target="${target}"/>`,
  );
  return latin1(
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each.join("")}</Relationships>`,
  );
}

export const SHEET = "xl/worksheets/sheet1.bin";

/** A package with the one sheet "My data". rId2 of the workbook is an external link. */
export function xlsb(sheet: Uint8Array, globals: Part[] = [], parts: Record<string, Uint8Array> = {}) {
  const sheets = [
    brt(Brt.BeginBundleShs),
    brt(Brt.BundleSh, u32(0, 1), wide("rId1"), wide("My data")),
    brt(Brt.EndBundleShs),
  ];
  return zipSync({
    "[Content_Types].xml": latin1(
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/></Types>',
    ),
    "_rels/.rels": rels(["officeDocument", "xl/workbook.bin"]),
    "xl/workbook.bin": bytes(brt(Brt.BeginBook), ...sheets, ...globals, brt(Brt.EndBook)),
    "xl/_rels/workbook.bin.rels": rels(
      ["worksheet", "worksheets/sheet1.bin"],
      ["externalLink", "externalLinks/externalLink1.bin"],
    ),
    [SHEET]: sheet,
    ...parts,
  });
}
