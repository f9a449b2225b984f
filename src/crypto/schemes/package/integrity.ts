import { concat, equalBytes, memorySource, readAll, sliceSource, toHex, type ByteSource } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import { HASHES, hashSource, startHash, type HashName, type Hashes } from "../../algorithms/hashes";
import { createHmac } from "../../algorithms/hmac";
import { roundUp, uint64 } from "../../bytes";
import type { Recorder, Stored } from "../../recorder";
import { edited, term, type Term } from "../terms";
import type { SizeField, Used, Variation } from "../variation";
import { SEGMENT_SIZE, type DataIntegrity, type Suite } from "./agile-parameters";
import { blockKeyTerm, unwrap } from "./agile-value";
import { ivOf } from "./iv";
import { SIZE_LENGTH } from "./package-source";
import type { PackageCipher } from "./scheme";

export const HMAC_BLOCK_KEYS = [
  Uint8Array.of(0x5f, 0xb2, 0xad, 0x01, 0x0c, 0xb9, 0xe1, 0xf6),
  Uint8Array.of(0xa0, 0x67, 0x7f, 0x02, 0xb2, 0x2c, 0x84, 0x33),
].map(blockKeyTerm);

const VALUES = [
  { which: "key", attribute: "encryptedHmacKey", encryptedId: "encrypted-hmac-key", id: "hmac-key", name: "HMAC key" },
  {
    which: "value",
    attribute: "encryptedHmacValue",
    encryptedId: "encrypted-hmac-value",
    id: "stored-hmac",
    name: "HMAC, stored",
  },
] as const;

/** The EncryptedPackage stream, as stored and as decrypted, and the length of the package in it. */
export interface PackageSources {
  readonly stored: ByteSource;
  readonly plain: ByteSource;
  size(): number;
}

function sizeField({ stored, size }: PackageSources, field: SizeField | undefined, length: number): Uint8Array {
  switch (field) {
    case undefined:
      return stored.read(0, length);
    case "omitted":
      return new Uint8Array();
    case "4 bytes":
      return stored.read(0, 4);
    case "big-endian":
      return stored.read(0, length).toReversed();
    case "package":
      return uint64(size());
    default:
      return uint64({ zero: 0, ciphertext: stored.length - length, stream: stored.length }[field]);
  }
}

function dataOf({ stored, plain, size }: PackageSources, data: Variation["hmacData"], start: number): ByteSource {
  const held = stored.length - start;
  switch (data) {
    case undefined:
      return sliceSource(stored, start);
    case "plain":
      return sliceSource(plain, SIZE_LENGTH, size());
    case "padded plain":
      return sliceSource(plain, SIZE_LENGTH);
    case "cut to size":
      return sliceSource(stored, start, size());
    default: {
      const lengths = { omitted: 0, "first segment": SEGMENT_SIZE, "whole segments": held - (held % SEGMENT_SIZE) };
      return sliceSource(stored, start, lengths[data]);
    }
  }
}

/** With key and message swapped, the stream is a key and has to be in memory. */
const MAX_SWAPPED_LENGTH = 16 << 20;

async function authenticated(
  hash: HashName,
  kind: Variation["hmacKind"],
  key: Uint8Array,
  message: readonly ByteSource[],
  job: Job,
): Promise<Uint8Array> {
  if (kind === "swapped") {
    if (message.some(({ length }) => length > MAX_SWAPPED_LENGTH)) return new Uint8Array();
    return authenticated(hash, undefined, concat(message.map(readAll)), [memorySource(key)], job);
  }
  const running = kind ? await startHash(hash) : await createHmac(hash, key);
  if (kind === "keyed hash") running.update(key);
  for (const source of message) await hashSource(running, source, job, "Checking the HMAC");
  return running.digest();
}

/** The HMAC of one EncryptedPackage stream (2.3.4.14). */
export class Integrity {
  /** Many variations come to the same key and message. */
  private readonly computed = new Map<string, Uint8Array>();
  bytesRead = 0;

  constructor(
    private readonly keyData: Suite,
    private readonly stored: DataIntegrity,
    private readonly hashes: Hashes,
  ) {}

  /** The HMAC key and the stored HMAC. */
  private async values(
    keys: PackageCipher,
    variation: Variation,
    trace: Recorder,
  ): Promise<[Term, Uint8Array] | undefined> {
    const { hmacKey: keyUsed, hmacBlockKeys = [0, 1], edits } = variation;
    const { hmacKey, hmacValue } = this.stored;
    const used: Suite & Used = { ...this.keyData, ...variation.keyData, ...variation.integrity };
    const wrappingKey = (variation.hmacUnderPasswordKey && keys.passwordKey) || keys.key;
    if (!CIPHERS[used.cipher].takes(wrappingKey.length)) return undefined;
    const [hash, cipher] = [await this.hashes(used.hash), await loadCipher(used.cipher, wrappingKey)];
    const salt = edited(term("keyData salt", used.salt.value), used.saltEdit);
    const decrypt = (index: 0 | 1, value: Stored, size: number): Uint8Array => {
      const { which } = VALUES[index];
      const block = edited(HMAC_BLOCK_KEYS[hmacBlockKeys[index]] as Term, edits?.hmacBlockKey);
      const previous = index === 1 ? hmacKey.value : undefined;
      const ivInputs = { hash, salt, block, key: wrappingKey, previous, first: "hashed" } as const;
      const made = ivOf(used.iv ?? "hashed", ivInputs, cipher.blockSize, used.ivResize);
      const iv = trace.computed(`hmac-${which}-iv`, `IV of the HMAC ${which}`, made, "data-salt");
      const inputs = ["secret-key", `hmac-${which}-iv`];
      const wrapping = { algorithm: used.cipher, cipher, mode: used.mode, iv, keyName: "secret key", inputs };
      return unwrap(wrapping, VALUES[index], value, size, trace);
    };

    trace.stage("Integrity", "2.3.4.14");
    const { size } = HASHES[this.hashOf(variation)];
    const [storedLength, saltSize] = [hmacKey.value.length, used.salt.value.length];
    // A key shorter than the hash has its own finding. Read it as saltSize bytes, as the specification says.
    const isSaltSize = storedLength < size && storedLength === roundUp(saltSize, cipher.blockSize);
    const keySize = isSaltSize ? saltSize : HASHES[variation.keyData?.hash ?? this.keyData.hash].size;
    const key = decrypt(0, hmacKey, typeof keyUsed === "number" ? keyUsed : keySize);
    const others = { encrypted: hmacKey.value, "secret key": keys.key, salt: salt.value };
    const keyed = typeof keyUsed === "string" ? term(keyUsed, others[keyUsed]) : term("HMAC key", key);
    return [edited(keyed, edits?.hmacKey), decrypt(1, hmacValue, size)];
  }

  private hashOf({ keyData, hmac }: Variation): HashName {
    return hmac?.hash ?? keyData?.hash ?? this.keyData.hash;
  }

  async matches(
    keys: PackageCipher,
    stream: PackageSources,
    variation: Variation,
    trace: Recorder,
    job: Job,
  ): Promise<boolean> {
    const values = await this.values(keys, variation, trace);
    if (!values) return false;
    const [key, expected] = values;
    const { hmacSize, hmacData, hmacKind, sizeLength = SIZE_LENGTH } = variation;
    const hash = this.hashOf(variation);
    const [size, data] = [sizeField(stream, hmacSize, sizeLength), dataOf(stream, hmacData, sizeLength)];
    // Plaintext differs from one variation to the next; a sample of it tells them apart.
    const sample = hmacData?.endsWith("plain") ? [0, SEGMENT_SIZE].map((at) => toHex(data.read(at, 16))) : [];
    const id = [hash, hmacKind, toHex(key.value), toHex(size), data.length, ...sample].join();
    const hmac =
      this.computed.get(id) ?? (await authenticated(hash, hmacKind, key.value, [memorySource(size), data], job));
    if (!this.computed.has(id)) this.bytesRead += data.length;
    this.computed.set(id, hmac);
    const message =
      hmacSize || hmacData
        ? `StreamSize: ${hmacSize ?? "stored"} + data: ${hmacData ?? "stored"}`
        : "the whole EncryptedPackage stream";
    const formulas = {
      hash: `${hash}(${message})`,
      "keyed hash": `${hash}(${key.text} + ${message})`,
      swapped: `HMAC-${hash}(${message}, ${key.text})`,
    };
    const formula = hmacKind ? formulas[hmacKind] : `HMAC-${hash}(${key.text}, ${message})`;
    trace.add("hmac", "HMAC, computed", hmac, { formula, inputs: ["hmac-key"], mustEqual: "stored-hmac" });
    return equalBytes(hmac, expected);
  }
}
