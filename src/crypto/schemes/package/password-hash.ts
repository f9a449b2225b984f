import { toBase64 } from "../../../core/bytes";
import { encodeUtf8 } from "../../../core/text";
import type { Job } from "../../../core/util";
import type { Hash } from "../../algorithms/hashes";
import { iterateHash } from "../../iterated-hash";
import { Recorder, type Stored } from "../../recorder";
import type { Step } from "../../trace";
import { passwordBytes, saltedHash, type Variation } from "../variation";

interface Spin {
  readonly hash: Hash;
  readonly salt: Stored;
  readonly spinCount: number;
  readonly section: string;
}

const INPUTS = ["password", "salt", "iterator", "firstIterator", "rounds"] as const;

/** Hn of one password. It is the slow part, so it is cached for the variations that change only later steps. */
export class PasswordHash {
  private readonly known: { variation: Variation; value: Uint8Array; steps: readonly Step[] }[] = [];

  constructor(private readonly password: string) {}

  async iterated(spin: Spin, variation: Variation, trace: Recorder, job: Job): Promise<Uint8Array> {
    let found = this.known.find((known) => INPUTS.every((input) => known.variation[input] === variation[input]));
    if (!found) {
      const own = new Recorder().stage("Password hash", spin.section);
      const password = passwordBytes(this.password, variation, own);
      const stored = own.read("salt", "Salt", spin.salt);
      const salt = variation.salt === "base64" ? encodeUtf8(toBase64(stored)) : stored;
      const h0 = saltedHash(spin.hash, salt, password, variation, own);
      const value = await iterateHash(spin.hash, h0, spin.spinCount, job, variation, own);
      found = { variation, value, steps: own.steps };
      this.known.push(found);
    }
    trace.steps.push(...found.steps);
    return found.value;
  }
}

/** Hfinal = H(Hn + block). */
export function finalHash(hash: Hash, hn: Uint8Array, block: Uint8Array, { finalBlock }: Variation): Uint8Array {
  if (finalBlock === "omitted") return hn;
  return finalBlock === "first" ? hash.digest(block, hn) : hash.digest(hn, block);
}
