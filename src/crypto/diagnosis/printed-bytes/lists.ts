// Numbers between brackets: arrays, slices, initialisers, Node's buffers, and their JSON.
import { hexBytes, numberReadings } from "./numbers";
import { ELLIPSIS, after, matchAt, present, type Reader } from "./reader";

const BUFFER_JSON = /\{\s{0,80}"?type"?: ?["']Buffer["'],\s{0,80}"?data"?: ?/y;
const TYPE =
  /(?:Buffer\(\d+\) \[Uint8Array\] |(?:Ui|I)nt8(?:Clamped)?Array\(\d+\) ?|\[\d*\](?:byte|uint8)|u?byteArrayOf|new byte\[\d*\] ?|vec!|(?:bytes|bytearray)\()/y;
const OPENER = /<Buffer|[[{(<]/y;
const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "{": "}", "(": ")", "<": ">" };
const GAP = /[\s,;]*/y;
/** An index as a key, a cast, the number, and a suffix for its type. */
const ITEM =
  /(?:"(\d+)": ?)?(?:\(byte\) ?)?["']?(-?(?:0x)?(?:f{6})?[\da-f]{1,3})(?:_?[ui]8|uy?|\.toByte\(\))?["']?(?![^\s,;\]})>.…])(?!\.\d)/iy;

export const readList: Reader = (text, start) => {
  const typeAt = after(BUFFER_JSON, text, start);
  const openerAt = after(TYPE, text, typeAt);
  const opener = matchAt(OPENER, text, openerAt)?.[0];
  if (!opener) return undefined;

  const items: string[] = [];
  let [end, isCut] = [openerAt + opener.length, false];
  for (;;) {
    const at = after(GAP, text, end);
    const item = matchAt(ITEM, text, at);
    if (item && Number(item[1] ?? items.length) === items.length) {
      // What follows an ellipsis has no known place.
      if (!isCut) items.push(item[2] as string);
      end = at + item[0].length;
    } else if (!isCut && matchAt(ELLIPSIS, text, at)) {
      [end, isCut] = [after(ELLIPSIS, text, at), true];
    } else if (text[at] === CLOSERS[opener.charAt(0)]) {
      end = at + 1;
      break;
    } else if (isCut || at === text.length) {
      isCut = true;
      break;
    } else return undefined;
  }

  if (text[openerAt - 1] === "(" && openerAt > start) end = after(/\)/y, text, end);
  if (typeAt > start) end = after(/\s*\}/y, text, end);
  const readings = opener.startsWith("<") ? present(hexBytes(items)) : numberReadings(items, "decimal");
  // A type, or a key for each item, is printed with decimal numbers only.
  const isTyped = openerAt > start || text.startsWith('{"0"', start);
  return items.length && readings.length ? { end, readings: readings.slice(0, isTyped ? 1 : 2), isCut } : undefined;
};
