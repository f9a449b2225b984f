import { encodeText } from "../core/text";

/** The ANSI code pages of Windows, commonest first. */
const ANSI = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950];
const MAC = [10000, 10029, 10007, 10006, 10081, 10079, 10010, 10082, 10004, 10005, 10021];
/** Johab, and the Mac's for Japanese, Chinese and Korean. Their tables are the slowest to load. */
const RARE_EAST_ASIAN = [1361, 10001, 10008, 10003, 10002];

/**
 * The system code pages in which a writer may have encoded a password. All are tried: in an encrypted file, the
 * record that names the code page is encrypted too.
 */
export const SYSTEM_CODE_PAGES: readonly number[] = [...ANSI, ...MAC, ...RARE_EAST_ASIAN];

/** Gives nothing if the code page lacks a character, or is a rare East Asian one and the password is all alphabetic. */
export function passwordInCodePage(password: string, codePage: number): Uint8Array | undefined {
  if (RARE_EAST_ASIAN.includes(codePage) && !/[\u2000-\uffff]/.test(password)) return undefined;
  return encodeText(password, codePage);
}
