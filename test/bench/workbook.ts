import { createHash } from "node:crypto";

const ROWS = 50_000;
const NUMBERS = 8;
const MAX_RECORD_LENGTH = 8224;

/** Appends BIFF8 records to one buffer. */
class Records {
  length = 0;
  constructor(readonly buffer: Buffer) {}

  /** Returns the offset of the record's data, which is zeros. */
  add(id: number, size: number) {
    this.buffer.writeUInt16LE(id, this.length);
    this.buffer.writeUInt16LE(size, this.length + 2);
    this.length += 4 + size;
    return this.length - size;
  }

  words(id: number, size: number, ...words: number[]) {
    const at = this.add(id, size);
    for (const [index, word] of words.entries()) this.buffer.writeUInt16LE(word, at + 2 * index);
    return at;
  }

  bytes(id: number, data: Buffer) {
    const at = this.add(id, data.length);
    data.copy(this.buffer, at);
    return at;
  }
}

const bof = (out: Records, type: number) => out.words(0x0809, 16, 0x0600, type, 0x0dbb, 0x07cc, 0, 0, 6, 0);

function sharedStrings(out: Records, count: number) {
  let piece = Buffer.alloc(MAX_RECORD_LENGTH);
  piece.writeUInt32LE(count, 0);
  piece.writeUInt32LE(count, 4);
  let [id, used] = [0x00fc, 8];
  for (let index = 0; index < count; index++) {
    const text = `Order number ${index}`;
    if (used + 3 + text.length > MAX_RECORD_LENGTH) {
      out.bytes(id, piece.subarray(0, used));
      [id, used, piece] = [0x003c, 0, Buffer.alloc(MAX_RECORD_LENGTH)];
    }
    piece.writeUInt16LE(text.length, used);
    used += 3 + piece.write(text, used + 3, "latin1");
  }
  out.bytes(id, piece.subarray(0, used));
}

function sheet(out: Records, rows: number, firstString: number) {
  const { buffer } = out;
  bof(out, 0x10);
  out.words(0x0200, 14, 0, 0, rows, 0, 0, NUMBERS + 2);
  for (let block = 0; block < rows; block += 32) {
    const end = Math.min(rows, block + 32);
    for (let row = block; row < end; row++) out.words(0x0208, 16, row, 0, NUMBERS + 2, 255, 0, 0, 0x0100, 15);
    for (let row = block; row < end; row++) {
      let sum = 0;
      for (let column = 0; column < NUMBERS; column++) {
        buffer.writeDoubleLE(row * 1.37 + column, out.words(0x0203, 14, row, column, 15) + 6);
        sum += row * 1.37 + column;
      }
      buffer.writeUInt32LE(firstString + row, out.words(0x00fd, 10, row, NUMBERS, 15) + 6);
      const at = out.words(0x0006, 35, row, NUMBERS + 1, 15);
      buffer.writeDoubleLE(sum, at + 6);
      // PtgArea over the row's numbers, then PtgAttrSum.
      buffer.set([13, 0, 0x25, row, row >> 8, row, row >> 8, 0, 0xc0, NUMBERS - 1, 0xc0, 0x19, 0x10], at + 20);
    }
  }
  out.words(0x023e, 18, 0x04b6, 0, 0, 64);
  out.add(0x000a, 0);
}

const sha1 = (...parts: Buffer[]) => createHash("sha1").update(Buffer.concat(parts)).digest();

function dwords(...values: number[]) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

function rc4(key: Buffer, data: Buffer) {
  const state = Uint8Array.from({ length: 256 }, (_, index) => index);
  const swap = (a: number, b: number) => ([state[a], state[b]] = [state[b]!, state[a]!]);
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + state[i]! + key[i % key.length]!) & 255));
  for (let at = 0, i = 0, j = 0; at < data.length; at++) {
    const first = state[(i = (i + 1) & 255)]!;
    state[i] = state[(j = (j + first) & 255)]!;
    state[j] = first;
    data[at]! ^= state[(first + state[i]!) & 255]!;
  }
  return data;
}

/** RC4 CryptoAPI with a 128-bit key, [MS-OFFCRYPTO] 2.3.5. It shares no code with the product. */
function cryptoApi(password: string) {
  const salt = sha1(Buffer.from("salt")).subarray(0, 16);
  const verifier = sha1(Buffer.from("verifier")).subarray(0, 16);
  const base = sha1(salt, Buffer.from(password, "utf16le"));
  const keyOf = (block: number) => sha1(base, dwords(block)).subarray(0, 16);
  const hidden = rc4(keyOf(0), Buffer.concat([verifier, sha1(verifier)]));
  const provider = Buffer.from("Microsoft Enhanced Cryptographic Provider v1.0\0", "utf16le");
  const header = Buffer.concat([dwords(4, 0, 0x6801, 0x8004, 128, 1, 0, 0), provider]);
  const filePass = Buffer.concat([
    ...[Buffer.from([1, 0, 4, 0, 2, 0]), dwords(4, header.length), header],
    ...[dwords(16), salt, hidden.subarray(0, 16), dwords(20), hidden.subarray(16)],
  ]);
  const encrypt = (plain: Buffer) => {
    const stream = Buffer.from(plain);
    for (let at = 0; at < stream.length; at += 1024) rc4(keyOf(at / 1024), stream.subarray(at, at + 1024));
    for (let at = 0; at < plain.length; at += 4 + plain.readUInt16LE(at + 2)) {
      const id = plain.readUInt16LE(at);
      const clear = id === 0x0809 || id === 0x002f ? plain.readUInt16LE(at + 2) : id === 0x0085 ? 4 : 0;
      for (let index = at; index < at + 4 + clear; index++) stream[index] = plain[index]!;
    }
    return stream;
  };
  return { filePass, encrypt };
}

/** A Workbook stream. Each row has 8 numbers, a string of its own and a SUM. */
export function workbookStream(sheets: number, rows: number = ROWS, password?: string) {
  const out = new Records(Buffer.alloc(8192 + sheets * (rows * 250 + 256)));
  const lock = password === undefined ? undefined : cryptoApi(password);
  bof(out, 0x05);
  if (lock) out.bytes(0x002f, lock.filePass);
  out.words(0x0042, 2, 1200);
  out.words(0x003d, 18, 0, 0, 20_000, 10_000, 0x38, 0, 0, 1, 600);
  for (let font = 0; font < 5; font++)
    out.buffer.write("\x05\0Arial", out.words(0x0031, 21, 200, 0, 0x7fff, 400) + 14, "latin1");
  for (let xf = 0; xf < 16; xf++) out.words(0x00e0, 20, 0, 0, xf < 15 ? 0xfff5 : 1, 0x20, 0, 0, 0, 0, 0, 0x20c0);
  const positions = Array.from({ length: sheets }, (_, index) => {
    const name = `Sheet${index + 1}`;
    return out.bytes(0x0085, Buffer.concat([Buffer.from([0, 0, 0, 0, 0, 0, name.length, 0]), Buffer.from(name)]));
  });
  sharedStrings(out, sheets * rows);
  out.add(0x000a, 0);
  for (const [index, position] of positions.entries()) {
    out.buffer.writeUInt32LE(out.length, position);
    sheet(out, rows, index * rows);
  }
  const plain = out.buffer.subarray(0, out.length);
  return lock ? lock.encrypt(plain) : plain;
}
