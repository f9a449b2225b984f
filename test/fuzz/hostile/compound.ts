import { latin1, u32, zeros } from "../../unit/support/bytes";
import { writeCompoundFile } from "../../unit/support/compound-file";
import { fileOf, join, type Hostile } from "./kit";

const [DIFSECT, FATSECT, ENDOFCHAIN, NONE] = [0xfffffffc, 0xfffffffd, 0xfffffffe, 0xffffffff];
const [STORAGE, STREAM, ROOT] = [1, 2, 5];
const SECTOR = 4096;

interface Entry {
  type: number;
  right?: number;
  left?: number;
  child?: number;
  start?: number;
  size?: number;
}

/** A version 4 file: one chain of `data` sectors from sector 0 that ends at `last`, the directory, then the FAT. */
function laidOut(count: number, entry: (id: number) => Entry, data = 0, last = ENDOFCHAIN) {
  const directory = Math.ceil((count + 1) / 32);
  const fat = Math.ceil((data + directory) / 1023);
  const file = Buffer.alloc(SECTOR * (1 + data + directory + fat));
  const put = (offset: number, ...values: number[]) =>
    values.forEach((value, index) => file.writeUInt32LE(value, offset + 4 * index));
  put(0, 0xe011cfd0, 0xe11ab1a1, 0, 0, 0, 0, 0x4003e, 0xcfffe, 6, 0, directory, fat, data, 0, SECTOR);
  put(60, ENDOFCHAIN, 0, ENDOFCHAIN, 0);
  for (let at = 0; at < 109; at++) put(76 + 4 * at, at < fat ? data + directory + at : NONE);
  const table = SECTOR * (1 + data + directory);
  file.fill(0xff, table);
  for (let at = 0; at < data + directory + fat; at++) {
    const ends = at === data - 1 ? last : at === data + directory - 1 ? ENDOFCHAIN : undefined;
    put(table + 4 * at, at >= data + directory ? FATSECT : (ends ?? at + 1));
  }
  for (let id = 0; id < 32 * directory; id++) {
    const offset = SECTOR * (1 + data) + 128 * id;
    put(offset + 68, NONE, NONE, NONE);
    if (id > count) continue;
    const own = id ? entry(id) : { type: ROOT, child: 1 };
    const { type, left = NONE, right = NONE, child = NONE, start = type === STORAGE ? 0 : ENDOFCHAIN, size = 0 } = own;
    file.writeUInt16LE(file.write(id ? String(id) : "Root Entry", offset, "utf16le") + 2, offset + 64);
    file.set([type, 1], offset + 66);
    put(offset + 68, left, right, child);
    put(offset + 116, start, size % 2 ** 32, Math.floor(size / 2 ** 32));
  }
  return file;
}

function withHeader(file: Buffer, values: Record<number, number>) {
  for (const [offset, value] of Object.entries(values)) file.writeUInt32LE(value, Number(offset));
  return file;
}

function agileInfo(spinCount: number) {
  const base64 = (size: number) => Buffer.alloc(size).toString("base64");
  const common = `saltSize="16" blockSize="16" keyBits="256" hashSize="64" cipherAlgorithm="AES" cipherChaining="ChainingModeCBC" hashAlgorithm="SHA512" saltValue="${base64(16)}"`;
  const password = "http://schemas.microsoft.com/office/2006/keyEncryptor/password";
  const key = `<encryptedKey xmlns="${password}" spinCount="${spinCount}" ${common} encryptedVerifierHashInput="${base64(16)}" encryptedVerifierHashValue="${base64(64)}" encryptedKeyValue="${base64(32)}"/>`;
  const xml = `<encryption xmlns="http://schemas.microsoft.com/office/2006/encryption"><keyData ${common}/><keyEncryptors><keyEncryptor uri="${password}">${key}</keyEncryptor></keyEncryptors></encryption>`;
  return join(u32(0x40004, 0x40), latin1(xml));
}

/** Storages that each hold a package which is locked, and shorter than it says. */
function encryptedPackages(count: number, spinCount: number) {
  const children = [
    { name: "EncryptionInfo", bytes: agileInfo(spinCount) },
    { name: "EncryptedPackage", bytes: join(u32(4096, 0), zeros(16)) },
  ];
  return writeCompoundFile({
    name: "",
    children: Array.from({ length: count }, (_, at) => ({ name: String(at), children })),
  });
}

export const COMPOUND: Hostile[] = [
  {
    name: "a stream of 1 TB whose chain is a loop",
    counts: [2000, 3],
    make: (count) => laidOut(1, () => ({ type: STREAM, start: 0, size: 2 ** 40 }), count, 0),
    rule: "cfb.chain-loop",
  },
  {
    name: "streams that all share one 8 MB chain",
    counts: [50_000, 3],
    make: (count) =>
      laidOut(count, (id) => ({ type: STREAM, right: id < count ? id + 1 : NONE, start: 0, size: 8 << 20 }), 2048),
    rule: "cfb.cross-link",
  },
  {
    name: "a DIFAT that is a loop, with counts of 4 billion sectors",
    counts: [1, 1],
    make() {
      const file = laidOut(1, () => ({ type: STREAM }), 1, DIFSECT);
      // Sector 0 is all zeros, so as a DIFAT sector it names itself as the next.
      return withHeader(file, { 40: NONE - 16, 44: NONE - 16, 64: NONE - 16, 68: 0, 72: NONE - 16 });
    },
    rule: "cfb.difat",
  },
  {
    name: "directory entries in a ring",
    counts: [100_000, 5],
    make: (count) => laidOut(count, (id) => ({ type: STREAM, left: id, right: (id % count) + 1 })),
    rule: "cfb.directory-link",
  },
  {
    name: "storages each inside the last",
    counts: [100_000, 130],
    make: (count) => laidOut(count, (id) => ({ type: STORAGE, child: id < count ? id + 1 : 1 })),
    rule: "inspector.limit",
  },
  {
    name: "compound files each inside the last",
    counts: [300, 66],
    make(count) {
      let file: Uint8Array = fileOf({ Core: latin1("core"), Filler: zeros(4096) });
      while (count--) file = writeCompoundFile({ name: "", children: [{ name: "In", bytes: file }] });
      return file;
    },
    rule: "inspector.limit",
  },
  {
    name: "encrypted packages that each take 1,000,000 hashes to try",
    counts: [1000, 1],
    make: (count) => encryptedPackages(count, 1_000_000),
    rule: "package.truncated",
  },
];
