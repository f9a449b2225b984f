import { toHex } from "../../core/bytes";
import { encodeUtf8 } from "../../core/text";
import { loadHash, type HashName, type Rounds } from "../algorithms/hashes";
import { counterValue, type Counter } from "../counter";
import { byteOrderOf } from "./counter-order";

/** For any hash, counter and length of value. The message is reused: making one each round takes four times as long. */
export async function libraryRounds(name: HashName, counter: Counter): Promise<Rounds> {
  const hash = await loadHash(name);
  const order = byteOrderOf(counter);
  let message = new Uint8Array();
  return (value, from, to) => {
    for (let round = from; round < to; round++) {
      if (counter.withHexText) value = encodeUtf8(toHex(value));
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
