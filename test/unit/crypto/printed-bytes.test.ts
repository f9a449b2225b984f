// Samples marked with a program's name are its real output.
import fc from "fast-check";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { toHex } from "../../../src/core/bytes";
import { printedValues } from "../../../src/crypto/diagnosis/printed-bytes";

const SALT = "001ac8894ecb9cb2d0bbc1239e65cd11";
const SHORT = "001ac8894e0b";
const LONG = `${SALT}275c220a${SALT}275c220a61626364`;
const raw = String.raw;

const hexOf = (text: string) => printedValues(text).map(({ readings }) => toHex(readings[0]!));
const readingsOf = (text: string) => printedValues(text).map(({ readings }) => readings.map(toHex));
const labelsOf = (text: string) => printedValues(text).map(({ label }) => label);
const PREFIX = "2026-12-20 04:34:46,123 DEBUG [pool-1-thread-2] o.a.p.AgileDecryptor - salt =";
const logOf = (value: string) => `04:34:45 INFO starting\n${PREFIX} ${value}\n04:34:47 INFO done in 12 ms\n`;

const SAMPLES: [name: string, text: string, hex: string][] = [
  ["java, Arrays.toString", "[0, 26, -56, -119, 78, -53, -100, -78, -48, -69, -63, 35, -98, 101, -51, 17]", SALT],
  ["java, toHexString", "0 1a ffffffc8 ffffff89 4e b", SHORT],
  ["java, HexFormat", "00:1A:C8:89:4E:CB:9C:B2:D0:BB:C1:23:9E:65:CD:11", SALT],
  ["java, getUrlEncoder", "ABrIiU7LnLLQu8EjnmXNEQ", SALT],
  ["Java source", "new byte[] {0, 0x1a, (byte) 0xc8, (byte)0x89, 78, 11}", SHORT],
  ["Kotlin", "byteArrayOf(0, 26, -56, 0x89.toByte(), 78, 0x0b)", SHORT],
  ["python3", raw`b'\x00\x1a\xc8\x89N\xcb\x9c\xb2\xd0\xbb\xc1#\x9ee\xcd\x11'`, SALT],
  ["python3, both quotes", raw`bytearray(b'\'"\\\t\n\r ')`, "27225c090a0d20"],
  ["python3, an apostrophe", raw`b"\xdd'X\x07"`, "dd275807"],
  ["python3, hexlify", `b'${SALT}'`, SALT],
  ["python3, b64encode", "b'ABrIiU7LnLLQu8EjnmXNEQ=='", SALT],
  ["python3, text", "b'lighthouse'", "6c69676874686f757365"],
  ["python3, map(hex)", "['0x0', '0x1a', '0xc8', '0x89', '0x4e', '0xb']", SHORT],
  ["Ruby", raw`"\x00\e\xC8\#{N\v\a"`, "001bc8237b4e0b07"],
  ["Ruby, UTF-8", raw`"\u0000\u001AȉN\v"`, SHORT],
  ["PHP", raw`"\000\032\310\211N\013"`, SHORT],
  ["escapes", raw`\x00\x1a\xc8\x89\x4e\x0b`, SHORT],
  ["escapes and spaces", raw`\x00 \x1a \xc8 \x89 \x4e \x0b`, SHORT],
  [".NET", "00-1A-C8-89-4E-0B", SHORT],
  ["Go, %v", "[0 26 200 137 78 11]", SHORT],
  ["Go, %#v", "[]byte{0x0, 0x1a, 0xc8, 0x89, 0x4e, 0xb}", SHORT],
  ["rustc, {:02x?}", "[00, 1a, c8, 89, 4e, 0b]", SHORT],
  ["rustc, {:x?}", "[0, 1a, c8, 89, 4e, b]", SHORT],
  ["rustc, {:#?}", "[\n    0,\n    26,\n    200,\n    137,\n    78,\n    11,\n]", SHORT],
  ["rustc, {:#04X?}", "[\n    0x00,\n    0x1A,\n    0xC8,\n    0x89,\n    0x4E,\n    0x0B,\n]", SHORT],
  ["C", "{0x00, 0x1a, 0xc8,\n  0x89, 0x4e, 0x0b}", SHORT],
  ["C, %2x", "0 1a c8 89 4e  b", SHORT],
  ["tabs", "00\t1a\tc8\t89\t4e\t0b", SHORT],
  ["unpadded", "0:1a:c8:89:4e:b", SHORT],
  ["one big number", `0x${SALT.slice(2)}0`, `0${SALT.slice(2)}0`],
];

describe.each(SAMPLES)("%s", (_, text, hex) => {
  test("alone", () => expect(hexOf(`\ufeff${text}\r\n`)).toEqual([hex]));
  test("in a log", () => {
    expect(printedValues(logOf(text))).toMatchObject([{ line: 2, label: PREFIX, isCut: false }]);
    expect(hexOf(logOf(text))).toEqual([hex]);
  });
  test("in colour, with CRLF", () => {
    expect(hexOf(logOf(`\x1b[1;33m${text}\x1b[0m`).replaceAll("\n", "\r\n"))).toEqual([hex]);
  });
  test("in JSON", () => {
    const json = JSON.stringify({ level: "debug", salt: text, time: 1766205286123 });
    expect([hexOf(json), labelsOf(json)]).toEqual([[hex], ["salt"]]);
  });
  test("twice on a line", () => {
    const line = `a = ${text}, the next: ${text} (done)`;
    expect([hexOf(line), labelsOf(line)]).toEqual([
      [hex, hex],
      ["a =", "the next:"],
    ]);
  });
});

const pairs = (bytes: Buffer) => bytes.toString("hex").match(/../g)!;
const PRINTERS: Record<string, (bytes: Buffer) => string> = {
  hex: (bytes) => bytes.toString("hex"),
  spaces: (bytes) => pairs(bytes).join(" "),
  commas: (bytes) => `0x${pairs(bytes).join(",0x")}`,
  dashes: (bytes) => pairs(bytes).join("-").toUpperCase(),
  "groups of 4": (bytes) => bytes.toString("hex").match(/.{4}/g)!.join(" "),
  "groups of 8": (bytes) => bytes.toString("hex").match(/.{8}/g)!.join(" "),
  "wrapped hex": (bytes) => bytes.toString("hex").replace(/.{60}(?!$)/g, "$&\n"),
  "wrapped pairs": (bytes) => pairs(bytes).join(":").replace(/.{45}/g, "$&\n    "),
  base64: (bytes) => bytes.toString("base64"),
  base64url: (bytes) => bytes.toString("base64url"),
  "wrapped base64": (bytes) => bytes.toString("base64").replace(/.{76}/g, "$&\n"),
  "escaped base64": (bytes) => `"${bytes.toString("base64").replaceAll("/", "\\/").replaceAll("=", "\\u003d")}"`,
  joined: (bytes) => bytes.join(),
  signed: (bytes) => new Int8Array(bytes).join(" "),
  Buffer: (bytes) => inspect(bytes.subarray(0, 48)),
  Uint8Array: (bytes) => inspect(new Uint8Array(bytes)),
  "JSON of a Buffer": (bytes) => JSON.stringify(bytes, undefined, 2),
  "JSON of a Uint8Array": (bytes) => JSON.stringify(new Uint8Array(bytes)),
};

test.each(Object.entries(PRINTERS))("random keys and hashes: %s", (name, print) => {
  const sizes = fc.constantFrom(16, 20, 32, 48, ...(name === "Buffer" ? [] : [64]));
  const values = sizes.chain((size) => fc.noBias(fc.uint8Array({ minLength: size, maxLength: size })));
  fc.assert(
    fc.property(values, (bytes) => {
      const text = print(Buffer.from(bytes));
      expect([hexOf(text), hexOf(logOf(text))], text).toEqual([[toHex(bytes)], [toHex(bytes)]]);
    }),
    { seed: 1, numRuns: 200, endOnFailure: true },
  );
});

describe.each([
  [
    "xxd",
    raw`00000000: 001a c889 4ecb 9cb2 d0bb c123 9e65 cd11  ....N......#.e..
00000010: 275c 220a 001a c889 4ecb 9cb2 d0bb c123  '\".....N......#
00000020: 9e65 cd11 275c 220a 6162 6364            .e..'\".abcd`,
    LONG,
  ],
  ["xxd, text like hex", "00000000: 6162 6364                                abcd", "61626364"],
  [
    "hexdump -C",
    raw`00000000  00 1a c8 89 4e cb 9c b2  d0 bb c1 23 9e 65 cd 11  |....N......#.e..|
00000010  27 5c 22 0a 00 1a c8 89  4e cb 9c b2 d0 bb c1 23  |'\".....N......#|
00000020  9e 65 cd 11 27 5c 22 0a  61 62 63 64              |.e..'\".abcd|
0000002c`,
    LONG,
  ],
  [
    "hexdump -C, repeated rows",
    "00000000  36 36 36 36 36 36 36 36  36 36 36 36 36 36 36 36  |6666666666666666|\n*\n00000040",
    "36".repeat(64),
  ],
  [
    "hexdump",
    "0000000 1a00 89c8 cb4e b29c bbd0 23c1 659e 11cd\n0000010 5c27 0a22 1a00 89c8 cb4e b29c bbd0 23c1\n0000020 659e 11cd 5c27 0a22 6261 6463          \n000002c",
    LONG,
  ],
  [
    "od -An -tx1",
    " 00 1a c8 89 4e cb 9c b2 d0 bb c1 23 9e 65 cd 11\n 27 5c 22 0a 00 1a c8 89 4e cb 9c b2 d0 bb c1 23\n 9e 65 cd 11 27 5c 22 0a 61 62 63 64",
    LONG,
  ],
  ["OpenSSL", "0000 - 00 1a c8 89 4e cb 9c b2-d0 bb c1 23 9e 65 cd 11   ....N......#.e..", SALT],
])("a dump from %s", (_, dump, hex) => {
  test("alone", () => expect(hexOf(dump)).toEqual([hex]));
  test("under its label", () => {
    const log = `12:00:00 key:\n${dump}\n12:00:01 iv: ${SALT}`;
    expect([hexOf(log), labelsOf(log)]).toEqual([
      [hex, SALT],
      ["12:00:00 key:", "12:00:01 iv:"],
    ]);
  });
});

test("a dump with a logger's prefix on each row", () => {
  expect(hexOf("12:00:00 D 0000: 00 1a c8 89  ....\n12:00:01 D 0004: 4e 0b  N.")).toEqual([SHORT]);
});

test.each([
  [inspect(Buffer.alloc(64, 200)), "c8".repeat(50)],
  [inspect(new Uint8Array(128).fill(200)), "c8".repeat(100)],
  ["<Buffer 00 1a c8 89 4e 0b … 14 more bytes>", SHORT],
  [`${SHORT}...`, SHORT],
  [`${SHORT}c…9e65cd11`, SHORT],
  ["00 1a c8 89 4e 0b ...", SHORT],
  ["[0, 26, 200, 137, 78, 11, ..., 1, 2]", SHORT],
  [raw`b'\x00\x1a\xc8\x89N\x0b\xc`, SHORT],
  [raw`b'\x00\x1a\xc8\x89N\x0b'...`, SHORT],
  ["ABrIiU7LnLLQu8EjnmXNE...", SALT.slice(0, -2)],
])("a value that was cut: %#", (text, hex) => {
  for (const pasted of [text, logOf(text)])
    expect(printedValues(pasted).map(({ readings, isCut }) => [toHex(readings[0]!), isCut])).toEqual([[hex, true]]);
});

test.each([
  [`{iv=[0, 26, -56, -119], raw=[B@1240a818, the salt=ABrIiU7LnLLQu8EjnmXNEQ}`, ["iv", "the salt"]],
  [raw`DEBUG {'spin': 100000, 'salt': b'\x00\x1a\xc8\x89', 'iv': '${SALT}'}`, ["salt", "iv"]],
  [raw`{:salt=>"\x00\x1A\xC8\x89", "iv"=>"\x00\x1A\xC8\x89"}`, ["salt", "iv"]],
  ["keys map[iv:[1 2 3 4] salt:[5 6 7 8]]", ["iv", "salt"]],
  [inspect({ salt: Buffer.alloc(32), iv: new Uint8Array(16) }), ["salt", "iv"]],
  [JSON.stringify({ salt: Buffer.alloc(4), iv: new Uint8Array(4) }, undefined, 2), ["salt", "iv"]],
  [JSON.stringify({ message: `h0 = ${SALT}\nh1 = ${SALT}` }), ["h0 =", "h1 ="]],
  [`<keyData saltSize="16" saltValue="ABrIiU7LnLLQu8EjnmXNEQ=="/>`, [`<keyData saltSize="16" saltValue=`]],
  [`first hash\n  ${SHORT}\n${SHORT}`, ["first hash", ""]],
  [`${"x ".repeat(100)}key ${SALT}`, [`${"x ".repeat(38)}key`]],
  ["key 1 00 1a c8 89", ["key 1"]],
])("labels: %s", (text, labels) => expect(labelsOf(text)).toEqual(labels));

test.each([
  "2026-12-20T04:34:46.123456789Z Dec 20 04:34:46 12-20 04:34:46.123 20261220T043446Z 20/12/2026 04:34:46:12",
  "spinCount=100000 size 12345678 at 1766205286123 or 1766205286123456789, 3.14159265358979 of 10 20 30 40",
  "a bad face, added decade: the encryptedVerifierHashInput and encryptedVerifierHashValue didn't match",
  "PBKDF2WithHmacSHA512 AES/CBC/PKCS5Padding ChainingModeCBC RC4CryptoAPI BoundSheet8 http-nio-8080-exec-1 keySalt= none",
  raw`/usr/lib/x86_64-linux-gnu/libcrypto.so.3 /tmp/${SALT}/a.docx ${SALT}.tmp "C:\x86\bin\new.docx" C:\x64\a`,
  "at org.apache.poi.poifs.crypt.agile.AgileDecryptor.verifyPassword(AgileDecryptor.java:112) [B@1b6d3586",
  "id 123e4567-e89b-12d3-a456-426614174000 {FF9A3F03-56EF-4613-BDD5-5A41C1D07246} from 192.168.100.200:8080",
  "sizes [16, 32, 64, 4096] and [1, 2, 3], ab cd ef, 0x1f, [12345] (1.5, 2.5, 3.5, 4.5) ----------------",
  "123e4567-e89b-12d3-a456-426614174000",
  "2026-12-20",
  "12:00:00",
  "password",
  "b''",
  "",
])("no value in: %s", (text) => expect(hexOf(text)).toEqual([]));

test("text that can be read in two ways has both readings", () => {
  expect(readingsOf("key deadbeef")).toEqual([["deadbeef", "75e69d6de79f"]]);
  expect(readingsOf("key [10, 20, 30, 40]")).toEqual([["0a141e28", "10203040"]]);
  expect(readingsOf("key [1, 2, 3, 4]")).toEqual([["01020304"]]);
});

test("short values in a log", () => {
  const log = "key 0xB359, block 01 00 00 00, block 02000000, password 310032003300";
  expect(hexOf(log)).toEqual(["b359", "01000000", "02000000", "310032003300"]);
});

test("a number next to a value is not part of it", () => {
  expect(readingsOf("round 10 00 1a c8 89 4e cb 9c b2")).toEqual([["001ac8894ecb9cb2", "10001ac8894ecb9cb2"]]);
  expect(hexOf(`salt ${SALT.replace(/../g, "$& ")}16 bytes`)).toEqual([SALT]);
});

test("hashes on lines of their own stay apart", () => {
  const hash = SALT.repeat(4);
  expect(hexOf(`hashes:\n${hash}\n${hash}`)).toEqual([hash, hash]);
});

test.each([
  ["ab", "ab"],
  ["0x1", "01"],
  ["1234", "1234"],
  ["[7]", "07"],
  ["AQ==", "01"],
  ["AQID", "010203"],
  ["b'a'", "61"],
  ["1, 200, 3", "01c803"],
  ["001a c8\n\n894e0 b", SHORT],
  [`"00 1a"`, "001a"],
  [raw`U_\x87 \xff`, "555f8720ff"],
])("a lone value may be of any length: %s", (text, hex) => {
  expect(hexOf(`\n ${text}\n`)).toEqual([hex]);
  expect(printedValues(`\n ${text}\n`)).toMatchObject([{ line: 2, label: "" }]);
});
