import { viewOf } from "../../src/core/bytes/bytes";
import { decodeLatin1, decodeUtf16, decodeUtf8 } from "../../src/core/text/text";
import { filetimeText, guidText } from "../../src/core/text/windows-types";

export type Reading = readonly [type: string, value: string];

/** The shortest decimal that reads back as the same 32-bit float. */
function float32Text(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}

type Read = (view: DataView, little: boolean, bytes: Uint8Array) => string | number | bigint;

const FIXED: readonly (readonly [type: string, size: number, read: Read])[] = [
  ["binary", 1, (view) => view.getUint8(0).toString(2).padStart(8, "0")],
  ["u8", 1, (view) => view.getUint8(0)],
  ["i8", 1, (view) => view.getInt8(0)],
  ["u16", 2, (view, little) => view.getUint16(0, little)],
  ["i16", 2, (view, little) => view.getInt16(0, little)],
  ["u32", 4, (view, little) => view.getUint32(0, little)],
  ["i32", 4, (view, little) => view.getInt32(0, little)],
  ["u64", 8, (view, little) => view.getBigUint64(0, little)],
  ["i64", 8, (view, little) => view.getBigInt64(0, little)],
  ["f32", 4, (view, little) => float32Text(view.getFloat32(0, little))],
  ["f64", 8, (view, little) => view.getFloat64(0, little)],
  ["FILETIME", 8, (_view, _little, bytes) => filetimeText(bytes)],
  ["GUID", 16, (_view, _little, bytes) => guidText(bytes)],
];

/** The bytes read as each type that they are long enough for. FILETIME and GUID have one byte order only. */
export function readingsOf(bytes: Uint8Array, littleEndian: boolean): Reading[] {
  const view = viewOf(bytes);
  const encodings: (readonly [string, number, () => string])[] = [
    ["Latin-1", 1, () => decodeLatin1(bytes)],
    ["UTF-8", 1, () => decodeUtf8(bytes)],
    ["UTF-16", 2, () => decodeUtf16(bytes, littleEndian)],
  ];
  const fits = ([, size]: readonly [string, number, unknown]): boolean => size <= bytes.length;
  return [
    ...FIXED.filter(fits).map(([type, , read]): Reading => [type, String(read(view, littleEndian, bytes))]),
    ...encodings.filter(fits).map(([type, , read]): Reading => [type, read()]),
  ];
}
