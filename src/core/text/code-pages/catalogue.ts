/** Which code pages are known, and where each one's table is. Asking loads no table. */

/** iconv-lite calls each of these "cp" and its number. */
const NUMBERED: readonly number[] = [
  ...[437, 720, 737, 775, 808, 850, 852, 855, 856, 857, 858, 860, 861, 862, 863, 864, 865, 866, 869, 1125],
  ...[874, 932, 936, 949, 950, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 20866, 21866],
  ...[28592, 28593, 28594, 28595, 28596, 28597, 28598, 28599, 28600, 28601, 28603, 28604, 28605, 28606],
];

const NAMED: Readonly<Record<number, string>> = {
  10000: "macroman",
  10006: "macgreek",
  10007: "macukraine",
  10010: "macromania",
  10017: "macukraine",
  10021: "macthai",
  10029: "maccenteuro",
  10079: "maciceland",
  10081: "macturkish",
  10082: "maccroatian",
  20932: "eucjp",
  20936: "cp936",
  20949: "cp949",
  38598: "cp28598",
  50220: "eucjp",
  50221: "eucjp",
  50222: "eucjp",
  50225: "cp949",
  51932: "eucjp",
  51936: "cp936",
  51949: "cp949",
  54936: "gb18030",
  65000: "utf7",
};

/** iconv-lite lacks these. The package `codepage` has Windows' own tables for them. */
const FROM_WINDOWS = [620, 708, 895, 1361, 10001, 10002, 10003, 10004, 10005, 10008] as const;
export type WindowsPage = (typeof FROM_WINDOWS)[number];

/** iconv-lite's name for a code page, or the number of a Windows table. For ISO 2022 it is that of the matching EUC. */
export function tableOf(codePage: number): string | WindowsPage | undefined {
  if (NUMBERED.includes(codePage)) return `cp${codePage}`;
  return NAMED[codePage] ?? FROM_WINDOWS.find((page) => page === codePage);
}

export const isIso2022 = (codePage: number): boolean => codePage >= 50220 && codePage <= 50225;

/** Whether bytes below 0x80 are always ASCII. 864 has its own percent sign, and the others shift between sets. */
export const keepsAscii = (codePage: number): boolean => codePage !== 864 && codePage !== 65000 && !isIso2022(codePage);

const LABELS: Readonly<Record<string, number>> = {
  usascii: 20127,
  ascii: 20127,
  latin1: 28591,
  tis620: 874,
  shiftjis: 932,
  xsjis: 932,
  windows31j: 932,
  gbk: 936,
  gb2312: 936,
  ksc56011987: 949,
  big5: 950,
  johab: 1361,
  macintosh: 10000,
  xmaccyrillic: 10007,
  xmacce: 10029,
  koi8r: 20866,
  koi8u: 21866,
  iso88598i: 38598,
  iso2022jp: 50220,
  iso2022kr: 50225,
  eucjp: 51932,
  euckr: 51949,
  gb18030: 54936,
};

/** The number for the name of a legacy character set, such as "windows-1250" or "Shift_JIS". It may not be known. */
export function codePageOfLabel(label: string): number | undefined {
  const name = label.toLowerCase().replace(/[^a-z0-9]/g, "");
  const [, number, isoPart] = /^(?:(?:windows|cp|ibm|ms|dos)(\d+)|iso8859(1[0-6]|[1-9]))$/.exec(name) ?? [];
  if (isoPart) return 28590 + Number(isoPart);
  return number ? Number(number) : Object.hasOwn(LABELS, name) ? LABELS[name] : undefined;
}
