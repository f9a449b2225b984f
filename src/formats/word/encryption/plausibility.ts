import { u16At, u32At } from "../../../core/bytes";
import type { Garbled, PlainOf } from "../../encryption/binary";
import { dataParts } from "../data-stream";
import { WordDocument, type WordStreams } from "../document";
import { FIB_BASE_SIZE } from "../fib/fib";
import { CHPX_FKP, PAGE_SIZE, PAPX_FKP, propertyOffsets, type FkpKind } from "../formatting/fkp";

/** No real FIB has counts this large; random bytes nearly always do. */
const MAX_COUNT = 0x200;
export const CB_RG_FC_LCB_OFFSET = 152;
const MAX_STSHI_SIZE = 0x2000;

/** Random bytes give text offsets of hundreds of megabytes. */
function isImplausible(kind: FkpKind, page: Uint8Array, streamSize: number): boolean {
  if (page.length < PAGE_SIZE) return false;
  const far = (offset: number): boolean => offset > 2 * streamSize + 0x10000;
  const count = page[PAGE_SIZE - 1] ?? 0;
  const tooMany = count > 0x65 && propertyOffsets(kind, page).length === 0;
  return tooMany || (far(u32At(page, 0)) && far(u32At(page, 4)));
}

/** The first structure that fails a plausibility check after decryption. One that is merely faulty passes. */
export function firstImplausible(streams: WordStreams, plain: PlainOf): Garbled | undefined {
  const { main, table, data, old } = streams;
  const document = new WordDocument(streams, plain);
  const { size, values } = document.fib();
  const fib = { stream: main, offset: FIB_BASE_SIZE, what: "the FIB" };
  const counts = old ? [] : [FIB_BASE_SIZE, CB_RG_FC_LCB_OFFSET].map((at) => u16At(document.main.read(at, 2), 0));
  if (size === undefined || counts.some((count) => count > MAX_COUNT)) return fib;
  const outOfRange = values.pairs.filter(({ fc, lcb }) => fc + lcb > 0x1000000 + (table?.size ?? 0));
  if (outOfRange.length > 8) return { ...fib, offset: outOfRange[0]?.at ?? fib.offset };
  if (!table || old) return undefined;

  const checks = [
    ["Stshf", (start: Uint8Array) => u16At(start, 0) > MAX_STSHI_SIZE || u16At(start, 4) > 0xff],
    ["Clx", (start: Uint8Array) => (start[0] ?? 0) > 2],
    ["PlcfBtePapx", (start: Uint8Array) => u32At(start, 0) > main.size + 0x10000],
    ["SttbfFfn", (start: Uint8Array) => u16At(start, 2) > 0xff && u16At(start, 0) !== 0xffff],
  ] as const;
  for (const [name, isWrong] of checks) {
    const offset = document.pair(name)?.fc;
    if (offset !== undefined && isWrong(plain(table).read(offset, 8)))
      return { stream: table, offset, what: `the ${name}` };
  }
  for (const kind of [CHPX_FKP, PAPX_FKP]) {
    const offset = document.pages(kind).at(-1)?.offset;
    if (offset !== undefined && isImplausible(kind, document.main.read(offset, PAGE_SIZE), main.size)) {
      return { stream: main, offset, what: `the ${kind.name}` };
    }
  }
  if (!data || data.size === 0) return undefined;
  const withHeaders = new Map([...document.references()].filter(([, kind]) => kind !== "properties"));
  const [asStored] = dataParts(plain(data), withHeaders).length ? [] : dataParts(data.stored, withHeaders);
  return asStored && { stream: data, offset: asStored.range[0], what: "the picture or field" };
}
