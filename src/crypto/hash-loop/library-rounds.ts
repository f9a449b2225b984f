import { encodeUtf8 } from "../../core/text";
import { loadHash, type HashName, type Rounds } from "../algorithms/hashes";
import { counterValue, type Counter } from "../counter";
import { byteOrderOf } from "./counter-order";

const HEX_DIGITS = encodeUtf8("0123456789abcdef");

/** For any hash, counter and length of value. The message is reused: making one each round takes four times as long. */
export async function libraryRounds(name: HashName, counter: Counter): Promise<Rounds> {
  const hash = await loadHash(name);
  const order = byteOrderOf(counter);
  let message = new Uint8Array();
  const text = new Uint8Array(2 * hash.size);
  const hexText = (value: Uint8Array): Uint8Array => {
    for (let at = 0; at < text.length; at++)
      text[at] = HEX_DIGITS[((value[at >> 1] as number) >> (at & 1 ? 0 : 4)) & 15] as number;
    return text;
  };
  return (value, from, to) => {
    for (let round = from; round < to; round++) {
      if (counter.withHexText) value = hexText(value);
      const number = counterValue(counter, round);
      const digits = counter.width === "text" ? String(number) : undefined;
      const width = (digits ?? order).length;
      if (message.length !== width + value.length) message = new Uint8Array(width + value.length);
      const counterAt = counter.swapped ? value.length : 0;
      for (let at = 0; at < width; at++) {
        const byte = order[at] ?? -1;
        message[counterAt + at] = digits?.charCodeAt(at) ?? (byte < 0 ? 0 : number >>> (8 * byte));
      }
      message.set(value, counter.swapped ? 0 : width);
      value = hash.digest(message);
    }
    return value;
  };
}
