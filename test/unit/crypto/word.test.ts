import CFB from "cfb";
import { describe, expect, test } from "vitest";
import { compoundFile } from "../support/bytes";
import { fixture } from "../support/inspect";
import { PASSWORD, be32, errorsOf, le32, open } from "./support";
import { rc4Scheme, type Rc4 } from "./workbook-writer";

const sample = CFB.read(Buffer.from(fixture("samples/letter.doc")), { type: "buffer" });
const streamOf = (name: string) => Buffer.from(CFB.find(sample, name)!.content);

const FC_LCB = 154;
/** The pair at this index is a time, not a place. */
const FT_LAST_SAVED = 87;

/** The sample with the header in front of its table stream, and everything else there moved up. */
function encryptedLetter(options: Rc4) {
  const { filePass, encrypt } = rc4Scheme({ blockSize: 512, ...options });
  const header = filePass.subarray(2);
  const [main, table] = [streamOf("WordDocument"), Buffer.concat([header, streamOf("1Table")])];
  main[11]! |= 1;
  main.writeUInt32LE(header.length, 14);
  for (let index = 0; index < main.readUInt16LE(FC_LCB - 2); index++) {
    const at = FC_LCB + 8 * index;
    if (index !== FT_LAST_SAVED && main.readUInt32LE(at + 4) > 0)
      main.writeUInt32LE(main.readUInt32LE(at) + header.length, at);
  }
  const after = (clear: number, plain: Buffer) =>
    plain.map((byte, offset) =>
      offset < clear ? byte : encrypt(byte, { offset, inRecord: 0, size: 0, before: offset - clear }),
    );
  return { main, table, file: compoundFile({ WordDocument: after(68, main), "1Table": after(header.length, table) }) };
}

describe.each([undefined, 40, 128])("a Word document with %s key bits", (keyBits) => {
  test("opens when it is written as specified", async () => {
    const { main, file } = encryptedLetter({ keyBits });
    expect(await errorsOf(file)).toEqual([]);
    expect(await (await open(file)).payload("WordDocument")).toEqual(main);
  });

  test.each<[string, string, Rc4]>([
    ["password.encoding", "UTF-8", { password: Buffer.from(PASSWORD) }],
    ["rc4.verifier-reset", "restarted", { restart: true }],
    ["rc4.block-size", "1024 bytes, as Excel does", { blockSize: 1024 }],
    ["rc4.block-size", "never re-keyed", { blockSize: 1 << 15 }],
    ["rc4.block-number", "big-endian", { number: be32 }],
    ["rc4.block-number", "never incremented", { number: () => le32(0) }],
    ["rc4.keystream", "did not let", { position: ({ before }) => before }],
  ])("%s: %s", async (rule, says, options) => {
    const { main, table, file } = encryptedLetter({ keyBits, ...options });
    expect(await errorsOf(file)).toMatchObject([{ rule, message: expect.stringContaining(says) }]);
    const { asWritten, payload } = await open(file);
    expect(await asWritten()).toBe(true);
    expect([(await payload("WordDocument")).equals(main), (await payload("1Table")).equals(table)]).toEqual([
      true,
      true,
    ]);
  });
});
