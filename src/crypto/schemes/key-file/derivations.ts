import type { IHasher } from "hash-wasm";
import { concat } from "../../../core/bytes";
import { grouped, sizeText } from "../../../core/text";
import { UserError, type Job } from "../../../core/util";
import { loadHash, type HashAlgorithm, type HashName } from "../../algorithms/hashes";
import { xorInto } from "../../algorithms/modes";
import { createHMAC, scrypt } from "../../algorithms/wasm-hashes";
import { roundUp, uint32 } from "../../bytes";
import { damaged } from "./asn1";

/** The total for one file. OpenSSL writes 2,048 and keytool 10,000; the highest advice is a little over a million. */
const MAX_ITERATIONS = 20_000_000;
/** OpenSSL writes 16 MB, and reads no more than 32 MB. */
const MAX_SCRYPT_BYTES = 512 << 20;

/** Makes `size` bytes from a passphrase. */
export type Derive = (passphrase: Uint8Array, size: number) => Promise<Uint8Array>;

type Round = (value: Uint8Array) => Uint8Array;

/** The key derivation functions, for one file. They share a limit on work, and all but scrypt can be cancelled. */
export class Derivations {
  private iterations = 0;

  constructor(private readonly job: Job) {}

  private spend(iterations: number): void {
    if (this.iterations + iterations > MAX_ITERATIONS) {
      throw new UserError(`The key file asks for more work than the limit of ${grouped(MAX_ITERATIONS)} iterations.`);
    }
    this.iterations += iterations;
  }

  private async iterate(count: number, value: Uint8Array, next: Round): Promise<Uint8Array> {
    for (let done = 0; done < count; done++) {
      value = next(value);
      if (done % 1024 === 0 && this.job.due) await this.job.pause("Opening the key file", done / count);
    }
    return value;
  }

  /** RFC 8018 5.1. */
  pbkdf1(name: HashName, salt: Uint8Array, count: number): Derive {
    this.spend(count);
    return async (passphrase, size) => {
      const hash = await loadHash(name);
      return (await this.iterate(count, concat([passphrase, salt]), (value) => hash.digest(value))).subarray(0, size);
    };
  }

  /** RFC 8018 5.2. hash-wasm's own cannot pause. */
  pbkdf2(digest: HashAlgorithm, salt: Uint8Array, count: number): Derive {
    this.spend(count);
    return async (passphrase, size) => {
      const { size: digestSize, blockSize } = digest;
      const engine = Object.assign(await digest.create(), { digestSize, blockSize });
      const hmac = await createHMAC(Promise.resolve(engine as IHasher), passphrase);
      const key = new Uint8Array(size);
      for (let at = 0; at < size; at += digest.size) {
        await this.iterate(count, concat([salt, uint32(1 + at / digest.size).reverse()]), (value) => {
          const next = hmac.init().update(value).digest("binary");
          xorInto(key, at, next);
          return next;
        });
      }
      return key;
    };
  }

  /** RFC 7914. */
  scrypt(salt: Uint8Array, costFactor: number, blockSize: number, parallelism: number): Derive {
    if (128 * blockSize * (costFactor + parallelism) > MAX_SCRYPT_BYTES) {
      throw new UserError(
        `The key file's scrypt asks for more memory than the limit of ${sizeText(MAX_SCRYPT_BYTES)}.`,
      );
    }
    if (costFactor < 2 || costFactor & (costFactor - 1)) throw damaged("its scrypt cost is not a power of 2");
    // Mixing a block takes less time than an iteration of PBKDF2, and filling one takes four of them.
    this.spend(blockSize * parallelism * (costFactor + 4));
    return (password, hashLength) =>
      scrypt({ password, salt, costFactor, blockSize, parallelism, hashLength, outputType: "binary" });
  }

  /** RFC 7292 B.2, with SHA-1. Gives `keySize` bytes of key, and then the IV. */
  pkcs12(salt: Uint8Array, count: number, keySize: number): Derive {
    this.spend(count);
    const BLOCK = 64;
    const repeated = (bytes: Uint8Array): Uint8Array =>
      Uint8Array.from({ length: roundUp(bytes.length, BLOCK) }, (_, at) => bytes[at % bytes.length] as number);
    const material = async (id: number, passphrase: Uint8Array, size: number): Promise<Uint8Array> => {
      const hash = await loadHash("SHA-1");
      const input = concat([new Uint8Array(BLOCK).fill(id), repeated(salt), repeated(passphrase)]);
      const pieces: Uint8Array[] = [];
      while (pieces.length * hash.size < size) {
        const piece = await this.iterate(count, input, (value) => hash.digest(value));
        pieces.push(piece);
        for (let block = BLOCK; block < input.length; block += BLOCK) {
          for (let at = BLOCK - 1, carry = 1; at >= 0; at--, carry >>= 8) {
            carry += (input[block + at] as number) + (piece[at % hash.size] as number);
            input[block + at] = carry;
          }
        }
      }
      return concat(pieces).subarray(0, size);
    };
    return async (passphrase, size) =>
      concat([await material(1, passphrase, keySize), await material(2, passphrase, size - keySize)]);
  }

  /** OpenSSL's EVP_BytesToKey, with MD5 and one round. */
  legacyPem(salt: Uint8Array): Derive {
    return async (passphrase, size) => {
      const hash = await loadHash("MD5");
      const pieces: Uint8Array[] = [];
      while (pieces.length * hash.size < size) pieces.push(hash.digest(...pieces.slice(-1), passphrase, salt));
      return concat(pieces).subarray(0, size);
    };
  }
}
