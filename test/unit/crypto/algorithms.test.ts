import { createCipheriv, createHmac } from "node:crypto";
import { describe, expect, test } from "vitest";
import { loadCipher, type CipherName } from "../../../src/crypto/algorithms/ciphers";
import { hashNamed, loadHash, type HashName } from "../../../src/crypto/algorithms/hashes";
import { portableHmac } from "../../../src/crypto/algorithms/hmac";
import { decrypt, type Mode } from "../../../src/crypto/algorithms/modes";
import { platform as browser } from "../../../src/crypto/algorithms/native";
import { platform as node } from "../../../src/crypto/algorithms/native.node";
import { rc2 } from "../../../src/crypto/algorithms/rc2";
import { Rc4 } from "../../../src/crypto/algorithms/rc4";
import {
  passwordVerifier1,
  passwordVerifier2,
  singleByteEncodings,
  xorKey,
} from "../../../src/crypto/schemes/binary/xor";
import { hexBytes, latin1 } from "../support/bytes";
import { hexOf, pseudoRandom } from "./support";
import { VELVET } from "./workbook-writer";

const DIGITS = "1234567890".repeat(8);

// From FIPS 180, RFC 1319 to 1321, and ISO/IEC 10118-3.
test.each<[HashName, string, string]>([
  ["SHA-1", "abc", "a9993e364706816aba3e25717850c26c9cd0d89d"],
  ["SHA-256", "abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
  [
    "SHA-384",
    "abc",
    "cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7",
  ],
  [
    "SHA-512",
    "abc",
    "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
  ],
  ["MD5", "abc", "900150983cd24fb0d6963f7d28e17f72"],
  ["MD4", "abc", "a448017aaf21d8525fc10ae87aa6729d"],
  ["MD2", "", "8350e5a3e24c153df2275c9f80692773"],
  ["MD2", "abc", "da853b0d3f88d99b30283a69e6ded6bb"],
  ["MD2", DIGITS, "d5976f79d83d3a0dc9806c3c66f3efd8"],
  ["RIPEMD-128", "", "cdf26213a150dc3ecb610f18f6b38b46"],
  ["RIPEMD-128", "abc", "c14a12199c66e4ba84636b0f69144c77"],
  ["RIPEMD-128", "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq", "a1aa0689d0fafa2ddc22e88b49133a06"],
  ["RIPEMD-128", DIGITS, "3f45ef194732c2dbb2c4a2c769795fa3"],
  ["RIPEMD-160", "abc", "8eb208f7e05d987a9b044a8e98c6b087f15a0bfc"],
  [
    "Whirlpool",
    "abc",
    "4e2448a4c6f486bb16b6562c73b4020bf3043e3a731bce721ae1b303d97e6d4c7181eebdb6c57e277d0e34957114cbd6c797fc9d95d8b582d225292076d4eef5",
  ],
])("%s of %j is the published digest, also on a second use", async (name, text, expected) => {
  const hash = await loadHash(name);
  expect(hexOf(hash.digest(latin1(text)))).toBe(expected);
  expect(hexOf(hash.digest(latin1(text.slice(0, 2)), latin1(text.slice(2))))).toBe(expected);
  expect(2 * hash.size).toBe(expected.length);
});

test("a hash is known in any spelling", () => {
  expect(["SHA1", "sha-1", "RIPEMD160", "WHIRLPOOL", "SHA3"].map(hashNamed)).toEqual([
    "SHA-1",
    "SHA-1",
    "RIPEMD-160",
    "Whirlpool",
    undefined,
  ]);
});

test.each<[HashName, number]>([
  ["SHA-1", 20],
  ["SHA-384", 200],
  ["SHA-512", 64],
  ["MD5", 80],
  ["RIPEMD-160", 16],
])("the portable HMAC-%s agrees with OpenSSL's", async (name, keySize) => {
  const [key, message] = [pseudoRandom("key", keySize), pseudoRandom("message", 20_000)];
  const hmac = await portableHmac(name, key);
  hmac.update(message.subarray(0, 5));
  hmac.update(message.subarray(5));
  expect(hexOf(hmac.digest())).toBe(createHmac(name.replace("-", ""), key).update(message).digest("hex"));
});

test("HMAC-RIPEMD-128 gives the vector of RFC 2286", async () => {
  const hmac = await portableHmac("RIPEMD-128", latin1("Jefe"));
  hmac.update(latin1("what do ya want for nothing?"));
  expect(hexOf(hmac.digest())).toBe("875f828862b6b334b427c55f9f7ff09b");
});

describe.each([
  ["Node", node],
  ["a browser", browser],
])("in %s", (_, platform) => {
  const [aesKey, aesIv, aesText] = [
    "2b7e151628aed2a6abf7158809cf4f3c",
    "000102030405060708090a0b0c0d0e0f",
    "6bc1bee22e409f96e93d7e117393172aae2d8a571e03ac9c9eb76fac45af8e51",
  ];
  const [desKey, desIv, desText] = ["0123456789abcdef", "1234567890abcdef", hexOf(latin1("Now is the time for all "))];

  // From SP 800-38A, FIPS 81, SP 800-67, and OpenSSL's test of DESX.
  test.each<[CipherName, Mode, string, string, string, string]>([
    ["AES", "ECB", aesKey, aesIv, "3ad77bb40d7a3660a89ecaf32466ef97f5d3d58503b9699de785895a96fdbaaf", aesText],
    ["AES", "CBC", aesKey, aesIv, "7649abac8119b246cee98e9b12e9197d5086cb9b507219ee95db113a917678b2", aesText],
    ["AES", "CFB8", aesKey, aesIv, "3b79424c9c0dd436bace9e0ed4586a4f32b9", aesText.slice(0, 36)],
    ["AES", "CFB", aesKey, aesIv, "3b3fd92eb72dad20333449f8e83cfb4ac8a64537a0b3a93fcde3cdad9f1ce58b", aesText],
    [
      "AES",
      "CBC",
      "8e73b0f7da0e6452c810f32b809079e562f8ead2522c6b7b",
      aesIv,
      "4f021db243bc633d7178183a9fa071e8",
      aesText.slice(0, 32),
    ],
    [
      "AES",
      "CBC",
      "603deb1015ca71be2b73aef0857d77811f352c073b6108d72d9810a30914dff4",
      aesIv,
      "f58c4c04d6e5f1ba779eabfb5f7bfbd6",
      aesText.slice(0, 32),
    ],
    ["DES", "CBC", desKey, desIv, "e5c7cdde872bf27c43e934008c389c0f683788499a7c05f6", desText],
    ["DES", "CFB8", desKey, desIv, "f31fda07011462ee187f43d80a7cd9b5b0d290da6e5b9a87", desText],
    [
      "3DES",
      "ECB",
      "0123456789abcdef23456789abcdef01456789abcdef0123",
      desIv,
      "a826fd8ce53b855fcce21c8112256fe668d5c05dd9b6b900",
      hexOf(latin1("The qufck brown fox jump")),
    ],
    [
      "DESX",
      "CBC",
      "0123456789abcdeff1e0d3c2b5a49786fedcba9876543210",
      "fedcba9876543210",
      "846b2914851e9a2954732f8aa0a611c115cdc2d7951b1053a63c5e03b21aa3c4",
      hexOf(latin1("7654321 Now is the time for \0\0\0\0")),
    ],
    ["RC2", "ECB", "88bca90e90875a7f0f79c384627bafb2", desIv, "2269552ab0f85ca6", "0000000000000000"],
  ])("%s in %s decrypts its published vector", async (name, mode, key, iv, ciphertext, expected) => {
    const cipher = await loadCipher(name, hexBytes(key), platform);
    expect(hexOf(decrypt(cipher, mode, hexBytes(iv), hexBytes(ciphertext)))).toBe(expected);
    expect(hexOf(cipher.decrypt(cipher.encrypt(hexBytes(aesText))))).toBe(aesText);
  });

  test("3DES_112 is OpenSSL's two-key triple DES", async () => {
    const [key, iv, plain] = [pseudoRandom("key", 16), pseudoRandom("iv", 8), pseudoRandom("plain", 64)];
    const encrypted = createCipheriv("des-ede-cbc", key, iv).update(plain);
    expect(hexOf(decrypt(await loadCipher("3DES_112", key, platform), "CBC", iv, encrypted))).toBe(hexOf(plain));
  });
});

test("RC2 encrypts the vectors of RFC 2268, in input of any length", () => {
  expect(hexOf(rc2(hexBytes("ffffffffffffffff")).encrypt(hexBytes("ff".repeat(8 * 200))))).toBe(
    "278b27e42e2f0d49".repeat(200),
  );
  expect(hexOf(rc2(hexBytes("3000000000000000")).encrypt(hexBytes("1000000000000001")))).toBe("30649edf9be7d2c2");
});

test("RC4 gives the keystream of RFC 6229, from its start and further on", () => {
  const keystream = (skip: number) =>
    hexOf(new Rc4().rekey(hexBytes("0102030405")).apply(new Uint8Array(16), 0, 16, skip));
  expect([keystream(0), keystream(240)]).toEqual([
    "b2396305f03dc027ccc3524a0a1118a8",
    "28cb1132c96ce286421dcaadb8b69eae",
  ]);
});

describe("XOR obfuscation", () => {
  test("gives the key and the verifiers that Office stores", () => {
    expect([xorKey(latin1("VelvetSweatshop")), passwordVerifier1(latin1("VelvetSweatshop"))]).toEqual([
      VELVET.key,
      VELVET.verifier,
    ]);
    // The example of ECMA-376 Part 4, under documentProtection.
    expect(passwordVerifier2(latin1("Example"))).toBe(0x64ceed7e);
  });

  test("narrows a password both ways, and to 15 bytes", () => {
    const ways = (password: string) => Array.from(singleByteEncodings(password), ({ bytes }) => hexOf(bytes));
    expect(ways("a".repeat(20))).toEqual(["61".repeat(15)]);
    expect(ways("a€Ā")[0]).toBe("61ac01");
    expect(ways("a€")).toEqual(expect.arrayContaining(["61ac", "6180"]));
    expect(ways("пар")).toContain("efe0f0");
    expect(ways("あ")).toContain("82a0");
  });
});
