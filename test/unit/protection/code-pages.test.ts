import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import { vbaHash, verifier16, verifier32 } from "../../../src/crypto/protection/methods";
import { passwordVerifier1, passwordVerifier2 } from "../../../src/crypto/schemes/binary/xor";
import { hexBytes, u32 } from "../support/bytes";

const vba = (stored: Uint8Array, codePage: number) => {
  const key = u32(0x01020304);
  return vbaHash({ key, hash: createHash("sha1").update(stored).update(key).digest() }, codePage, { offset: 0 });
};

test.each([
  ["똠", 949, "8c63"],
  ["똠", 1361, "99b1"],
  ["Łódź", 10029, "fc976490"],
  ["café", 10000, "6361668e"],
  ["пар", 932, "8481 8470 8482"],
])("%s in code page %i matches each hash of its bytes", async (password, codePage, narrow) => {
  const stored = hexBytes(narrow);
  const methods = [verifier16(passwordVerifier1(stored)), verifier32(passwordVerifier2(stored)), vba(stored, codePage)];
  for (const method of methods) {
    const { matches, steps } = await method.check(password, new Job());
    expect([matches, steps[0]!.formula]).toEqual([true, `code page ${codePage}`]);
    expect((await method.check(`${password}!`, new Job())).matches).toBe(false);
  }
});

test("a VBA password is not checked in a code page that is not known", async () => {
  expect(await vba(hexBytes("e9"), 4242).check("é", new Job())).toEqual({
    reason: "The project's code page, 4242, is not known.",
    steps: [],
  });
});
