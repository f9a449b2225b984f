import { hex } from "../../../../core/bytes";
import type { Cursor } from "../../../../core/decode";
import { properties } from "../../../officeart";
import type { BiffRecord } from "../workbook/biff-record";
import { fixed, type Assembly, type Part } from "./assembly";

const NAME = "fillStylePropertiesForChecksum";

/** From fillType to the last of the tertiary fill properties. 0x019D does not exist. */
const OPIDS = Array.from({ length: 0x28 }, (_, at) => 0x0180 + at).filter((opid) => opid !== 0x019d);
const FILL_BLIP = 0x0186;
const FILL_SHADE_COLORS = 0x0197;
const ARRAY_HEADER = 6;
const BOOLEANS = 0x01bf;
/** A Boolean is hashed as a property of its own, whose id counts down from that of the group. */
const HASHED_BOOLEANS = { fFilled: 4, fillShape: 2, fillUseRect: 1 } as const;

const COMPLEX = 0x8000;
const ID = 0x3fff;

interface Stored {
  readonly op: number;
  readonly offset: number;
  complex?: { readonly bytes: Uint8Array; readonly offset: number };
}

/** The GelFrame's two property tables. Where both have a property, the first counts. */
function storedProperties(r: Cursor): Map<number, Stored> {
  const stored = new Map<number, Stored>();
  while (r.remaining > 0) {
    const count = r.u16("recInstance") >> 4;
    r.u16("recType");
    r.within("fopt", r.u32("recLen"), () => {
      const entries = r.list("rgfopte", count, () => ({ opid: r.u16("opid"), offset: r.offset, op: r.u32("op") }));
      for (const { opid, offset, op } of entries) {
        const complex = opid & COMPLEX && op > 0 ? { offset: r.offset, bytes: r.take("complex", op) } : undefined;
        if (!stored.has(opid & ID)) stored.set(opid & ID, { op, offset, complex });
      }
    });
  }
  return stored;
}

/** [MS-XLS] 2.5.128: each fill property as a 4-byte id and a 4-byte value. */
export function fillStyleProperties(gelFrame: BiffRecord): Assembly | Part {
  const stored = gelFrame.readOwn(storedProperties);
  const { name: from, path } = gelFrame;
  // Only a picture needs a continuation. It is hashed by a digest, in a way that no file has confirmed.
  if (!stored || stored.get(FILL_BLIP)?.complex) return { name: NAME, from, link: gelFrame.link };
  const pair = (name: string, opid: number, source: Stored | undefined, value: number | undefined): Part[] => [
    fixed(`${name}Opid`, 32, opid),
    source ? { name, width: 32, value, from, link: { path, offset: source.offset, length: 4 } } : { name },
  ];
  const values = OPIDS.flatMap((opid) => {
    const name = properties().get(opid)?.name ?? hex(opid, 4);
    const source = stored.get(opid);
    if (!source?.complex) return pair(name, opid, source, source?.op);
    // Complex data takes the place of its size, and an array has no header.
    const skip = opid === FILL_SHADE_COLORS ? ARRAY_HEADER : 0;
    const value = source.complex.bytes.subarray(skip);
    const link = { path, offset: source.complex.offset + skip, length: value.length };
    return [fixed(`${name}Opid`, 32, opid), { name: `${name}_complex`, value, from, link }];
  });
  const group = stored.get(BOOLEANS);
  const booleans = Object.entries(HASHED_BOOLEANS).flatMap(([name, bit]) =>
    pair(name, BOOLEANS - bit, group, group && (group.op >> bit) & 1),
  );
  return { name: NAME, spec: "[MS-XLS] 2.5.128", parts: [...values, ...booleans] };
}
