/** Windows' code pages for 8-bit text, each with its primary languages. */
const LANGUAGES: readonly (readonly [codePage: number, languages: readonly number[]])[] = [
  [874, [0x1e]],
  [932, [0x11]],
  [949, [0x12]],
  [950, [0x04]],
  [1250, [0x05, 0x0e, 0x15, 0x18, 0x1a, 0x1b, 0x1c, 0x24, 0x42]],
  [1251, [0x02, 0x19, 0x22, 0x23, 0x28, 0x2f, 0x3f, 0x40, 0x44, 0x50, 0x6d, 0x85]],
  [1253, [0x08]],
  [1254, [0x1f, 0x2c, 0x43]],
  [1255, [0x0d]],
  [1256, [0x01, 0x20, 0x29, 0x80, 0x8c]],
  [1257, [0x25, 0x26, 0x27]],
  [1258, [0x2a]],
];

/** Locales with another script than their language's: Simplified Chinese, and four languages in Cyrillic. */
const LOCALES: Readonly<Record<number, number>> = {
  ...{ 0x0004: 936, 0x0804: 936, 0x1004: 936 },
  ...{ 0x0c1a: 1251, 0x1c1a: 1251, 0x201a: 1251, 0x281a: 1251, 0x301a: 1251, 0x082c: 1251, 0x0843: 1251 },
};

/** The code page of a locale or a language id, unless that is the Western one or is not known. */
export function codePageOfLocale(lcid: number): number | undefined {
  return LOCALES[lcid & 0xffff] ?? LANGUAGES.find(([, languages]) => languages.includes(lcid & 0x3ff))?.[0];
}

/** The Mac's code page for the script of each of Windows'. */
const MAC_PAGES: Readonly<Record<number, number>> = {
  ...{ 874: 10021, 932: 10001, 936: 10008, 949: 10003, 950: 10002, 1250: 10029, 1251: 10007 },
  ...{ 1253: 10006, 1254: 10081, 1255: 10005, 1256: 10004, 1257: 10029 },
};

/** Icelandic, Romanian, Croatian and Slovenian have their own. */
const MAC_LANGUAGES: Readonly<Record<number, number>> = { 0x0f: 10079, 0x18: 10010, 0x1a: 10082, 0x24: 10082 };

/** The same for the Mac. */
export function macCodePageOfLocale(lcid: number): number | undefined {
  const windows = codePageOfLocale(lcid);
  return (windows === 1251 ? undefined : MAC_LANGUAGES[lcid & 0x3ff]) ?? MAC_PAGES[windows ?? 0];
}
