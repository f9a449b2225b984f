import { MAX_FOLLOWED } from "../../../src/formats/word/document";
import { u16, u32, u8, zeros } from "../../unit/support/bytes";
import { writeCompoundFile } from "../../unit/support/compound-file";
import { each, fileOf, join, repeated, type Hostile } from "./kit";

const PAGE = 512;
/** Where the FIB has the offset of each of these. */
const FC = { PlcfSed: 202, PlcfBteChpx: 250, Clx: 418 };
const [FIB_SIZE, CCP_TEXT, COMPRESSED] = [1024, 76, 0x40000000];

/** `count` pieces of `length` characters, each `step` bytes after the last. */
function pieceTable(count: number, length: number, step: number) {
  const positions = each(count + 1, (index) => u32(index * length));
  const pieces = each(count, (index) => join(u16(0), u32(COMPRESSED + 2 * (FIB_SIZE + index * step)), u16(0)));
  return join(u8(2), u32(positions.length + pieces.length), positions, pieces);
}

/** A Word 97 document that counts more characters than it has. */
function document(body: Uint8Array, tables: Partial<Record<keyof typeof FC, Uint8Array>>) {
  const fib = zeros(FIB_SIZE);
  fib.set(join(u16(0xa5ec, 0xc1), zeros(28), u16(14), zeros(28), u16(22), zeros(88), u16(93)));
  fib.set(u32(0x7fffffff), CCP_TEXT);
  const all = Object.entries({ Clx: pieceTable(1, 1, 0), ...tables });
  let offset = 0;
  for (const [name, { length }] of all) {
    fib.set(u32(offset, length), FC[name as keyof typeof FC]);
    offset += length;
  }
  return fileOf({ WordDocument: join(fib, body), "0Table": join(...all.map(([, bytes]) => bytes)) });
}

const plc = (count: number, element: (index: number) => Uint8Array) => join(each(count + 1, u32), each(count, element));

/** A page of 80 runs whose properties overlap. */
function crowdedPage() {
  const page = repeated(u8(0x50), PAGE);
  page.set(
    each(80, (run) => u8((run % 50) + 203)),
    4 * 81,
  );
  page[PAGE - 1] = 80;
  return page;
}

const PROPERTIES = "__properties_version1.0";

function message(recipients: number, properties: number) {
  const entries = each(properties, (id) => u32(((0x8000 + id) % 0x10000) * 0x10000 + 0x1e, 6, 0xffffffff, 0));
  const recipient = (_: unknown, index: number) => ({
    name: `__recip_version1.0_#${index.toString(16).padStart(8, "0")}`,
    children: [{ name: PROPERTIES, bytes: join(zeros(8), entries) }],
  });
  return writeCompoundFile({
    name: "",
    children: [{ name: PROPERTIES, bytes: zeros(32) }, ...Array.from({ length: recipients }, recipient)],
  });
}

export const DOCUMENTS: Hostile[] = [
  {
    name: "Word pieces that all share 1 MB of text",
    counts: [4000, 10],
    make: (count) => document(zeros(1 << 20), { Clx: pieceTable(count, 1 << 20, 0) }),
    rule: "inspector.limit",
  },
  {
    name: "Word pieces of one character, with gaps between",
    counts: [600_000, MAX_FOLLOWED + 1],
    make: (count) => document(zeros(2 * count), { Clx: pieceTable(count, 1, 2) }),
    rule: "inspector.limit",
  },
  {
    name: "Word sections that each claim 32 KB of properties",
    counts: [400_000, 10],
    make: (count) =>
      document(repeated(u16(0x7fff, 0), count), {
        PlcfSed: plc(count, (index) => join(u16(0), u32(FIB_SIZE + 4 * index), zeros(6))),
      }),
    rule: "record.overrun",
  },
  {
    name: "Word formatting pages whose runs overlap",
    counts: [16_000, 3],
    make: (count) =>
      document(repeated(crowdedPage(), count), { PlcfBteChpx: plc(count, (index) => u32(FIB_SIZE / PAGE + index)) }),
    rule: "word.fkp",
  },
  {
    name: "Word formatting pages that all lie past the end",
    counts: [1_000_000, 3],
    make: (count) => document(u8(0), { PlcfBteChpx: plc(count, (index) => u32(1000 + index)) }),
    rule: "word.offset",
  },
  {
    name: "recipients of a message, each with a value missing",
    counts: [25_000, 3],
    make: (count) => message(count, 1),
    rule: "message.value",
  },
  {
    name: "recipients of a message, each with 65,536 values missing",
    counts: [8, 1],
    make: (count) => message(count, 0x10000),
    rule: "message.value",
  },
];
