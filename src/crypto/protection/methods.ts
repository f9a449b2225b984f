import { equalBytes, hex, toHex } from "../../core/bytes";
import type { Link } from "../../core/decode";
import { encodeText, encodeUtf16, grouped, knowsCodePage } from "../../core/text";
import type { Job } from "../../core/util";
import { hashNamed, loadHash } from "../algorithms/hashes";
import { uint32 } from "../bytes";
import { MAX_SPINS, iterateHash } from "../iterated-hash";
import { Recorder } from "../recorder";
import { passwordVerifier1, passwordVerifier2, singleByteEncodings } from "../schemes/binary/xor";
import type { Parameter, Step } from "../trace";

/** `matches` is absent when the password could not be checked, and `reason` says why. */
export interface CheckResult {
  readonly matches?: boolean;
  readonly reason?: string;
  readonly steps: readonly Step[];
}

/** How a protection password is stored and checked. */
export interface Method {
  readonly method: string;
  readonly spec: string;
  readonly parameters: readonly Parameter[];
  check(password: string, job: Job): Promise<CheckResult>;
}

const MAX_PASSWORD_LENGTH = 255;

/** A stored hash that cannot be checked. */
export function unreadable(reason: string): Method {
  return {
    method: "not known",
    spec: "[MS-OFFCRYPTO] 2.4",
    parameters: [],
    check: async () => ({ reason, steps: [] }),
  };
}

/** Records the stored value and compares with it. `last` is the id of the step that gave `computed`. */
function conclude(trace: Recorder, last: string, computed: Uint8Array, stored: Uint8Array, link?: Link): CheckResult {
  trace.add("stored", "Stored value", stored, { link, mustEqual: last });
  return { matches: equalBytes(computed, stored), steps: trace.steps };
}

/** The result of the first candidate that matches, or else that of the first. */
async function firstMatch<Candidate>(
  candidates: Iterable<Candidate>,
  attempt: (candidate: Candidate) => CheckResult | Promise<CheckResult>,
): Promise<CheckResult> {
  let first: CheckResult | undefined;
  for (const candidate of candidates) {
    const result = await attempt(candidate);
    if (result.matches) return result;
    first ??= result;
  }
  return first ?? { matches: false, steps: [] };
}

function verifier(bits: 16 | 32, stored: number, link: Link | undefined): Method {
  const [section, name, compute] =
    bits === 16
      ? ["2.3.7.1", "CreatePasswordVerifier_Method1", passwordVerifier1]
      : ["2.3.7.4", "CreatePasswordVerifier_Method2", passwordVerifier2];
  const bytesOf = (value: number): Uint8Array => uint32(value).subarray(0, bits / 8);
  return {
    method: `${bits}-bit verifier`,
    spec: `[MS-OFFCRYPTO] ${section}`,
    parameters: [{ name: "Verifier", value: hex(stored, bits / 4), link }],
    check(password) {
      // Some writers of the 16-bit verifier cut a long password as encryption does, and some do not.
      const candidates = [
        ...(bits === 16 ? singleByteEncodings(password, MAX_PASSWORD_LENGTH) : []),
        ...singleByteEncodings(password),
      ];
      return firstMatch(candidates, ({ bytes, formula }) => {
        const trace = new Recorder().stage("Protection", section);
        trace.derived("password", "Password bytes", bytes, formula);
        const computed = bytesOf(compute(bytes));
        trace.derived("verifier", "Verifier", computed, `${name}(password)`, "password");
        return conclude(trace, "verifier", computed, bytesOf(stored), link);
      });
    },
  };
}

/** Excel's, in every version. Many passwords share each value. */
export const verifier16 = (stored: number, link?: Link): Method => verifier(16, stored, link);

/** Word's. */
export const verifier32 = (stored: number, link?: Link): Method => verifier(32, stored >>> 0, link);

/** Write protection methods 1 and 3. The password is not repeated here: the link leads to it. */
export function plainText(stored: string, section: string): Method {
  const check = async (password: string): Promise<CheckResult> => ({ matches: password === stored, steps: [] });
  return { method: "stored in plain text", spec: section, parameters: [], check };
}

interface IsoHash {
  readonly algorithm: string;
  readonly hash: Uint8Array;
  readonly salt: Uint8Array;
  readonly spinCount: number;
  readonly hashLink?: Link;
  readonly saltLink?: Link;
}

type Input = (trace: Recorder) => Uint8Array;

/** Word hashes not the password but its old 32-bit verifier, written as hex text (ECMA-376 Part 4). */
function wordInputs(password: string): Input[] {
  return Array.from(singleByteEncodings(password), ({ bytes, formula }) => (trace) => {
    trace.derived("narrowed", "Password, a byte to a character", bytes, formula);
    const key = uint32(bytes.length > 0 ? passwordVerifier2(bytes) : 0);
    trace.derived("legacy", "Legacy key", key, "CreatePasswordVerifier_Method2, lowest byte first", "narrowed");
    const text = encodeUtf16(toHex(key).toUpperCase());
    return trace.derived("password", "Legacy key as text", text, "UTF-16LE of its upper-case hex", "legacy");
  });
}

/** [MS-OFFCRYPTO] 2.4.2.4. For Word, some writers hash the legacy key and some the password, so both are tried. */
export function isoHash(stored: IsoHash, isWord: boolean = false): Method {
  const { algorithm, salt, spinCount, hashLink, saltLink } = stored;
  const name = hashNamed(algorithm);
  return {
    method: `ISO hash, ${name ?? algorithm}`,
    spec: "[MS-OFFCRYPTO] 2.4.2.4",
    parameters: [
      { name: "Algorithm", value: algorithm },
      { name: "Spin count", value: grouped(spinCount) },
      { name: "Salt", value: toHex(salt.subarray(0, 256)), link: saltLink },
      { name: "Hash", value: toHex(stored.hash.subarray(0, 256)), link: hashLink },
    ],
    async check(password, job) {
      if (!name) return { reason: `The hash algorithm ${algorithm} is not known.`, steps: [] };
      if (spinCount > MAX_SPINS) return { reason: `The spin count is above ${grouped(MAX_SPINS)}.`, steps: [] };
      const hash = await loadHash(name);
      const direct: Input = (trace) => trace.derived("password", "Password bytes", encodeUtf16(password), "UTF-16LE");
      return firstMatch([...(isWord ? wordInputs(password) : []), direct], async (input) => {
        const trace = new Recorder().stage("Protection", "2.4.2.4");
        const bytes = input(trace);
        trace.add("salt", "Salt", salt, { link: saltLink });
        const h0 = trace.derived("h0", "H0", hash.digest(salt, bytes), `${name}(salt + password)`, "salt", "password");
        const last = await iterateHash(
          { hash: hash.name, start: h0, counter: { swapped: true } },
          spinCount,
          trace,
          job,
        );
        return conclude(trace, "hn", last, stored.hash, hashLink);
      });
    },
  };
}

/** [MS-OVBA] 2.4.4 */
export function vbaHash({ key, hash }: { key: Uint8Array; hash: Uint8Array }, codePage: number, link: Link): Method {
  const spec = "[MS-OVBA] 2.4.4";
  return {
    method: "keyed SHA-1",
    spec,
    parameters: [
      { name: "Key", value: toHex(key), link },
      { name: "Hash", value: toHex(hash), link },
    ],
    async check(password) {
      const bytes = encodeText(password, codePage);
      if (!bytes) {
        const reason = knowsCodePage(codePage)
          ? `The password cannot be written in the project's code page, ${codePage}.`
          : `The project's code page, ${codePage}, is not known.`;
        return { reason, steps: [] };
      }
      const trace = new Recorder();
      trace.derived("password", "Password bytes", bytes, `code page ${codePage}`);
      trace.add("key", "Key", key, { link });
      const computed = (await loadHash("SHA-1")).digest(bytes, key);
      trace.derived("hash", "Hash", computed, "SHA-1(password + key)", "password", "key");
      const { matches, steps } = conclude(trace, "hash", computed, hash, link);
      return { matches, steps: steps.map((step) => ({ ...step, spec, stage: "Protection" })) };
    },
  };
}
