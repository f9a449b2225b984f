import { equalBytes, memorySource, sliceSource, toHex, type ByteSource } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { hashSource, loadPlatformHash } from "../../algorithms/hashes";
import { createHmac } from "../../algorithms/hmac";
import { resized, roundUp } from "../../bytes";
import type { Recorder, Stored } from "../../recorder";
import type { Variation } from "../variation";
import { PAD_BYTE, type DataIntegrity, type Suite } from "./agile-parameters";
import { resizeFormula, unwrap } from "./agile-value";
import { SIZE_LENGTH, declaredSize } from "./package-source";
import type { PackageCipher } from "./scheme";

const BLOCK_KEYS = {
  key: Uint8Array.of(0x5f, 0xb2, 0xad, 0x01, 0x0c, 0xb9, 0xe1, 0xf6),
  value: Uint8Array.of(0xa0, 0x67, 0x7f, 0x02, 0xb2, 0x2c, 0x84, 0x33),
};
const VALUES = {
  key: { attribute: "encryptedHmacKey", encryptedId: "encrypted-hmac-key", id: "hmac-key", name: "HMAC key" },
  value: {
    attribute: "encryptedHmacValue",
    encryptedId: "encrypted-hmac-value",
    id: "stored-hmac",
    name: "HMAC, stored",
  },
};

/** The EncryptedPackage stream, as stored and as decrypted. */
interface PackageSources {
  readonly stored: ByteSource;
  readonly plain: ByteSource;
}

function messageOf({ stored, plain }: PackageSources, { hmacInput }: Variation): ByteSource[] {
  const size = declaredSize(stored);
  switch (hmacInput) {
    case "without size":
      return [sliceSource(stored, SIZE_LENGTH)];
    case "zero size":
      return [memorySource(new Uint8Array(SIZE_LENGTH)), sliceSource(stored, SIZE_LENGTH)];
    case "cut to size":
      return [sliceSource(stored, 0, SIZE_LENGTH + size)];
    case "plain":
      return [sliceSource(plain, SIZE_LENGTH, size)];
    case "plain with size":
      return [sliceSource(plain, 0, SIZE_LENGTH + size)];
    case "padded plain":
      return [sliceSource(plain, SIZE_LENGTH)];
    default:
      return [stored];
  }
}

/** 2.3.4.14: whether the HMAC of the stream is the stored one. */
export async function hmacMatches(
  keyData: Suite,
  integrity: DataIntegrity,
  { cipher, key: secret }: PackageCipher,
  stream: PackageSources,
  variation: Variation,
  trace: Recorder,
  job: Job,
): Promise<boolean> {
  const hash = await loadPlatformHash(keyData.hash);
  const { blockSize } = cipher;
  const salt = keyData.salt.value;
  const mode = variation.hmacChaining ?? keyData.mode;
  const decrypt = (which: "key" | "value", stored: Stored, size: number): Uint8Array => {
    const other = which === "key" ? "value" : "key";
    const blockKey = BLOCK_KEYS[variation.hmacBlockKeys === "swapped" ? other : which];
    const source = variation.hmacBlockKeys === "salt" ? salt : hash.digest(salt, blockKey);
    const hashed = `${hash.name}(keyData salt + block key ${toHex(blockKey)})`;
    const ivFormula = resizeFormula(hashed, source.length, blockSize);
    const iv = resized(source, blockSize, PAD_BYTE);
    trace.derived(`hmac-${which}-iv`, `IV of the HMAC ${which}`, iv, ivFormula, "data-salt");
    const inputs = ["secret-key", `hmac-${which}-iv`];
    const wrapping = { algorithm: keyData.cipher, cipher, mode, iv, keyName: "secret key", inputs };
    return unwrap(wrapping, VALUES[which], stored, size, trace);
  };

  trace.stage("Integrity", "2.3.4.14");
  const storedLength = integrity.hmacKey.value.length;
  // A key shorter than the hash has its own finding. Read it as saltSize bytes, as the specification says.
  const isSaltSize =
    variation.hmacKey === "salt size" || (storedLength < hash.size && storedLength === roundUp(salt.length, blockSize));
  const keySize = variation.hmacKey === "padded" ? Infinity : isSaltSize ? salt.length : hash.size;
  const key = decrypt("key", integrity.hmacKey, keySize);
  const expected = decrypt("value", integrity.hmacValue, hash.size);

  const hmac = await createHmac(
    hash.name,
    variation.hmacKey === "encrypted" ? integrity.hmacKey.value : variation.hmacKey === "secret key" ? secret : key,
  );
  for (const source of messageOf(stream, variation)) await hashSource(hmac, source, job, "Checking the HMAC");
  const formula = `HMAC-${hash.name}(HMAC key, ${variation.hmacInput ? `EncryptedPackage, ${variation.hmacInput}` : "the whole EncryptedPackage stream"})`;
  const details = { formula, inputs: ["hmac-key"], mustEqual: "stored-hmac" };
  return equalBytes(trace.add("hmac", "HMAC, computed", hmac.digest(), details), expected);
}
