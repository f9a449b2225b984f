import CFB from "cfb";
import { readFileSync } from "node:fs";
import { sample } from "./paths";

/** A compound file with these streams, written by another library than the one under test. */
export function compoundFile(streams: Record<string, Uint8Array | string>): Buffer {
  const file = CFB.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) CFB.utils.cfb_add(file, path, Buffer.from(content));
  return CFB.write(file, { type: "buffer" });
}

export function streamOf(file: string, path: string): Buffer {
  return Buffer.from(CFB.find(CFB.read(readFileSync(file), { type: "buffer" }), path)!.content);
}

/** budget.xls with another price in Costs!C6, which holds 99.95. */
export function budgetWithPrice(cents: number): Buffer {
  // The cell is an RkNumber of a whole number of hundredths.
  const rk = (value: number): Buffer => Buffer.from(Uint32Array.of((value << 2) | 3).buffer);
  const bytes = readFileSync(sample("budget.xls"));
  const at = bytes.indexOf(rk(9995));
  if (at < 0) throw new Error("budget.xls no longer has that price.");
  rk(cents).copy(bytes, at);
  return bytes;
}
