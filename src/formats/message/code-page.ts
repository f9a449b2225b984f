/** Windows' code pages, each with the other character sets for its script. */
const SCRIPTS: readonly (readonly [codePage: number, ...charsets: number[]])[] = [
  [874, 28601],
  [932, 20932, 50220, 50221, 50222, 51932],
  [936, 20936, 50227, 51936, 52936, 54936],
  [949, 20949, 50225, 51949],
  [950],
  [1250, 852, 28592],
  [1251, 866, 20866, 21866, 28595],
  [1252],
  [1253, 28597],
  [1254, 28599],
  [1255, 862, 28598, 38598],
  [1256, 708, 720, 28596],
  [1257, 28594, 28603],
  [1258],
];

/** Windows' code page for the script of an Internet character set. */
export function codePageOfCharset(charset: number): number | undefined {
  return SCRIPTS.find((charsets) => charsets.includes(charset))?.[0];
}
