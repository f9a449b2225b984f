import { createHash } from "node:crypto";
import type { Counter } from "../../../src/crypto/counter";
import type { HashLoop } from "../../../src/crypto/hash-loop";

function written({ first = 0, step = 1, bits, width, bigEndian }: Counter, index: number): Buffer {
  const number = BigInt.asUintN(bits ?? 32, BigInt(first) + BigInt(step) * BigInt(index));
  if (width === "text") return Buffer.from(String(number));
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(number);
  return bigEndian ? bytes.subarray(0, width ?? 4).reverse() : bytes.subarray(0, width ?? 4);
}

/** A plain loop over node:crypto. Gives hex. */
export function expectedValues({ hash, start, counter, stops }: HashLoop): string[] {
  let [value, done] = [Buffer.from(start) as Buffer, 0];
  return stops.map((stop) => {
    for (; done < stop; done++) {
      const parts = [written(counter, done), value];
      value = createHash(hash.replace("-", ""))
        .update(Buffer.concat(counter.swapped ? parts.reverse() : parts))
        .digest();
    }
    return value.toString("hex");
  });
}
