// A text that is one value and nothing else. With no prose to mistake for bytes, any length and spacing will do.
import { fromHex } from "../../../core/bytes";
import { base64Bytes, likelyBase64 } from "./base64";
import { readDump } from "./dumps";
import { readList } from "./lists";
import { numberReadings } from "./numbers";
import { after, present, type Match } from "./reader";
import { readString, unquotedReadings } from "./strings";
import { NOT_BYTES } from "./words";

function numbers(text: string): Uint8Array[] {
  const items = text.split(/[\s,:]+|(?<=\w)-/).filter(Boolean);
  const isPairs = items.every(({ length }) => length === 2) || text.includes(":");
  const readings = items.length > 1 ? numberReadings(items, isPairs ? "hex" : "decimal") : [];
  if (readings.length) return readings;
  const hex = fromHex(text.replace(/^0x(?=[\da-f]+$)/i, text.length % 2 ? "0" : ""));
  return hex?.length ? present(hex, /^[\da-f]+$/i.test(text) ? base64Bytes(text) : undefined) : [];
}

/** `text` is trimmed. */
export function loneValue(text: string): Match | undefined {
  const match = readList(text, 0) ?? readString(text, 0) ?? readDump(text, 0);
  if (match && /^[,;]?$/.test(text.slice(match.end))) return match;
  const bare = /^(["'`]).*\1$/s.test(text) ? text.slice(1, -1) : text;
  if (after(NOT_BYTES, bare, 0) > 0 && !/^[\da-f]{2}(?::[\da-f]{2}){3}/i.test(bare)) return undefined;
  let readings = numbers(bare);
  if (!readings.length && bare === text) readings = unquotedReadings(text);
  if (!readings.length) readings = present(likelyBase64(bare, true));
  return readings.length ? { end: text.length, readings } : undefined;
}
