import { units, type Cursor, type Label } from "../../../../core/decode";
import { UTF16, UTF8 } from "../../../../core/text";

/** A length, the data, and padding to a multiple of 4. Some writers leave the padding off the end of a stream. */
export function lengthPrefixed<T>(r: Cursor, read: (length: number) => T): T {
  const length = r.u32("Length", units("byte"));
  const value = read(length);
  r.blob("Padding", Math.min(r.remaining, -length & 3));
  return value;
}

function string(r: Cursor, name: string, type: string, codePage: number, label: Label<string> | undefined): string {
  const read = (): string => {
    const value = lengthPrefixed(r, (length) => (length ? r.text("Data", length, codePage) : ""));
    r.label({ type, value });
    return value;
  };
  return r.struct(name, read, label);
}

/** [MS-OFFCRYPTO] 2.1.2 */
export const unicodeLpP4 = (r: Cursor, name: string, label?: Label<string>): string =>
  string(r, name, "UNICODE-LP-P4", UTF16, label);

/** [MS-OFFCRYPTO] 2.1.3 */
export const utf8LpP4 = (r: Cursor, name: string, label?: Label<string>): string =>
  string(r, name, "UTF-8-LP-P4", UTF8, label);
