import { equalBytes, hex, patchedSource, type ByteSource, type Range } from "../../../../core/bytes";
import type { Report } from "../../../../core/decode";
import { once } from "../../../../core/util";
import { cryptoRules } from "../../../../crypto/rules";
import type { BinaryHeader } from "../../../../crypto/schemes/binary/header";
import type { BinaryKey } from "../../../../crypto/schemes/binary/stream-cipher";
import { EXCEL_DEFAULT_PASSWORD } from "../../../../crypto/schemes/default-passwords";
import type { Stream } from "../../../contracts";
import type { EncryptedDocument, LayoutOf, PlainOf, PlainWith, Quirk } from "../../../encryption/binary";
import type { Version } from "../version";
import { HEADER_SIZE } from "../workbook/record-index";
import {
  CLEAR_FIELDS,
  headers,
  interfaceHeader,
  recordsLeftClear,
  sheetNames,
  type ClearField,
  type LeftClear,
} from "./clear-fields";
import { EncryptedRecords, dataRange } from "./layout";
import { layoutMistakes } from "./mistakes";
import { alignOutput } from "./output";
import { firstImplausible } from "./plausibility";
import { SPEC, rules } from "./rules";
import { arrayOfData, wrongArrayByte } from "./xor-array";

export interface EncryptedBook {
  readonly stream: Stream;
  readonly version: Version;
  readonly header: BinaryHeader;
  /** The data of the FilePass record. */
  readonly filePass: Range;
  readonly records: EncryptedRecords;
}

function checkWriteAccess({ records }: EncryptedBook, report: Report): void {
  const at = records.clearWriteAccess();
  if (at < 0) return;
  const message = `WriteAccess is stored in the clear, as WPS Office writes it. ${SPEC} has it encrypted, so other readers turn it into noise. It is shown as stored.`;
  report({ rule: rules.fieldLeftClear, message, ranges: [dataRange(records.globals(), at)] });
}

function xorArrayQuirk({ records, filePass }: EncryptedBook, key: BinaryKey): Quirk | undefined {
  const wrong = key.scheme === "xor" ? wrongArrayByte(records, key.array) : undefined;
  if (!wrong) return undefined;
  const message = `Byte ${wrong[0]} of the XOR array that the data was obfuscated with is not the one that [MS-OFFCRYPTO] 2.3.7.2 gives, as in files from WPS Office. Other readers get one byte in 16 wrong. The workbook is shown with the writer's array.`;
  const problem = { rule: cryptoRules.xorArray, message, ranges: [filePass] };
  return { variation: { xorArray: new Map([wrong]) }, problem };
}

/**
 * Taking FilePass out would move every offset after it, so it becomes a record that readers skip. Type 0 occurs in
 * real BIFF8 files; before that it is Dimensions, so an older file gets a type that no version has.
 */
function withoutFilePass({ filePass: [offset, size], version }: EncryptedBook, plain: ByteSource): ByteSource {
  const type = version === 8 ? Uint8Array.of(0, 0) : Uint8Array.of(0xff, 0x7f);
  return patchedSource(plain, [
    [offset - HEADER_SIZE, type],
    [offset, new Uint8Array(size)],
  ]);
}

export function encryptedWorkbook(book: EncryptedBook, companions: readonly Stream[]): EncryptedDocument {
  const { stream, version, header, records } = book;
  const others = new Map(companions.map((other) => [other, new EncryptedRecords(other.stored, 0).layout()]));
  const layoutWith =
    (field?: ClearField): LayoutOf =>
    (asked) =>
      asked === stream ? (field?.layout(records) ?? records.layout()) : others.get(asked);
  const leftClear = once((): LeftClear => (header.scheme === "xor" ? { ids: [] } : recordsLeftClear(records)));
  /** Where a field is wrong as stored, and right once decrypted. */
  const encryptedAt = (field: ClearField, plain: PlainOf, plainWith: PlainWith): number | undefined => {
    const offset = field.firstWrong(records, plain(stream));
    if (offset === undefined) return undefined;
    return field.firstWrong(records, plainWith(layoutWith(field))(stream)) === undefined ? offset : undefined;
  };
  return {
    header,
    path: stream.path,
    spec: SPEC,
    defaultPasswords: [EXCEL_DEFAULT_PASSWORD],
    streams: [stream, ...companions],
    layoutOf: layoutWith(),
    garbled(plain, plainWith) {
      // Decrypting headers that were stored in the clear leaves the data right and the stream unreadable.
      const lost = records.globals().spans[0]?.closed ? headers.firstWrong(records, plain(stream)) : undefined;
      if (lost !== undefined) return { stream, offset: lost, what: "the record header" };
      for (const field of [...CLEAR_FIELDS, sheetNames]) {
        const offset = encryptedAt(field, plain, plainWith);
        if (offset !== undefined) return { stream, offset, what: field.name };
      }
      const { first } = leftClear();
      if (first && !equalBytes(plain(stream).read(...first), records.stored.read(...first)))
        return { stream, offset: first[0], what: "the data that is stored in the clear" };
      const index = records.all();
      const at = firstImplausible(plain(stream), index, records.first, version, header.scheme === "xor");
      if (at === undefined) return undefined;
      return { stream, offset: index.offsets[at] as number, what: `record ${hex(index.ids[at] as number, 4)}` };
    },
    mistakes: () =>
      layoutMistakes(records, leftClear().ids, (layout) => (asked) => (asked === stream ? layout : others.get(asked))),
    inferred: () => (header.scheme === "xor" ? arrayOfData(records) : undefined),
    clearRule: rules.clearFieldEncrypted,
    alignOutput: (asked, output) => (asked === stream ? alignOutput(records, output) : { ignored: [] }),
    quirk: (key) => xorArrayQuirk(book, key),
    check: (report) => checkWriteAccess(book, report),
    checkPlain(plain, report, plainWith) {
      const offset = encryptedAt(interfaceHeader, plain, plainWith);
      const message = `The writer encrypted InterfaceHdr. ${SPEC} needs it left in the clear.`;
      if (offset !== undefined)
        report({ rule: rules.clearFieldEncrypted, severity: "warning", message, ranges: [[offset, 2]] });
    },
    plainCopy: (plain) => [[stream.path, withoutFilePass(book, plain(stream))]],
  };
}
