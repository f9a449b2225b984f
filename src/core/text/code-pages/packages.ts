/* eslint-disable @typescript-eslint/no-require-imports -- require is synchronous, and runs a package only on first use */
import type Iconv from "iconv-lite";
import type { WindowsPage } from "./catalogue";

export const loadIconv = (): typeof Iconv => require("iconv-lite");

const SCRIPTS: Readonly<Record<WindowsPage, () => void>> = {
  620: () => require("codepage/bits/620.js"),
  708: () => require("codepage/bits/708.js"),
  895: () => require("codepage/bits/895.js"),
  1361: () => require("codepage/bits/1361.js"),
  10001: () => require("codepage/bits/10001.js"),
  10002: () => require("codepage/bits/10002.js"),
  10003: () => require("codepage/bits/10003.js"),
  10004: () => require("codepage/bits/10004.js"),
  10005: () => require("codepage/bits/10005.js"),
  10008: () => require("codepage/bits/10008.js"),
};

/** Characters by code, which for a pair is 256 times its first byte plus its second. The array has holes. */
export function loadWindowsTable(codePage: WindowsPage): readonly string[] {
  // The scripts export nothing: each adds its table to this global.
  const tables = ((globalThis as { cptable?: Record<number, { dec: string[] }> }).cptable ??= {});
  SCRIPTS[codePage]();
  return (tables[codePage] as { dec: string[] }).dec;
}
