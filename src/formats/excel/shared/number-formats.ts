/** The number formats that need no Format record, as in US English ([ECMA-376] part 1, 18.8.30). */
export const BUILT_IN_FORMATS: Readonly<Record<number, string>> = {
  0: "General",
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: "mm-dd-yy",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "m/d/yy h:mm",
  37: "#,##0 ;(#,##0)",
  38: "#,##0 ;[Red](#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;[Red](#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mmss.0",
  48: "##0.0E+0",
  49: "@",
};

/** Whether a format shows a day or a year. Literals, colours and locale tags may hold the same letters. */
export function showsDate(format: string): boolean {
  const codes = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  return /yy|\bd{1,4}\b|mmm/i.test(codes) && !/[#?]/.test(codes);
}

const DAY = 86_400_000;
const LAST_SERIAL = 2_958_465;

/** A serial number as an ISO date. The 1900 system counts a 29 February 1900 that never was. */
export function serialDate(serial: number, date1904: boolean): string | undefined {
  if (!(serial >= (date1904 ? 0 : 1) && serial <= LAST_SERIAL - (date1904 ? 1462 : 0))) return undefined;
  if (!date1904 && Math.floor(serial) === 60) return "1900-02-29";
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const text = new Date(epoch + Math.round((serial * DAY) / 1000) * 1000).toISOString();
  return text.replace(/(T00:00:00)?\.000Z$/, "").replace("T", " ");
}
