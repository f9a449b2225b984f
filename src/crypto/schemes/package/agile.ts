import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import { hashCache, loadPlatformHash, type Hashes } from "../../algorithms/hashes";
import { counterValue } from "../../counter";
import { Recorder, UNRECORDED } from "../../recorder";
import type { Credential } from "../../trace";
import { PasswordHash } from "../password-hash";
import { edited, fitted, numberTerm, term, type Term } from "../terms";
import type { Used, Variation } from "../variation";
import { secretOfPrivateKey } from "./agile-certificate";
import { SEGMENT_SIZE, type AgileParameters, type Suite } from "./agile-parameters";
import { passwordKeys } from "./agile-password";
import { ivOf } from "./iv";
import type { Derivation, PackageCipher } from "./scheme";

/** 2.3.4.15 */
async function segmentCipher(
  keyData: Suite,
  secret: Uint8Array | undefined,
  hashes: Hashes,
  variation: Variation,
  trace: Recorder,
): Promise<PackageCipher | undefined> {
  if (!secret) return undefined;
  const { block: counter = {}, edits } = variation;
  const used: Suite & Used = { ...keyData, ...variation.keyData, ...variation.segments };
  const { value: key } = edited(term("Secret key", secret), edits?.secret);
  // A secret key that is stored too short has its own finding, and is used as it is.
  const { keyBits = 8 * key.length } = { ...variation.keyData, ...variation.segments };
  const ownKey = fitted(term("Secret key", key), keyBits / 8, variation.keyResize).value;
  if (!CIPHERS[used.cipher].takes(ownKey.length)) return undefined;
  const [hash, cipher] = [await hashes(used.hash), await loadCipher(used.cipher, ownKey)];
  trace.stage("Package", "2.3.4.15");
  const salt = edited(term("keyData salt", trace.read("data-salt", "keyData salt", used.salt)), used.saltEdit);
  const source = used.iv ?? (counter.swapped ? "hashed, swapped" : "hashed");
  const ivFrom = (from: Term, segment: number): Term => {
    const number = counterValue(counter, segment);
    const inputs = { hash, salt: from, block: numberTerm(String(number), number, counter), key: ownKey };
    return ivOf(source, inputs, cipher.blockSize, used.ivResize);
  };
  const rolling = [salt];
  const iv: PackageCipher["iv"] = (segment, recorder) => {
    for (let last = rolling.length - 1; variation.rollingIv && last < segment; last++)
      rolling.push(term("the IV before", ivFrom(rolling[last] as Term, last).value));
    const made = ivFrom(rolling[segment] ?? salt, segment);
    return recorder?.computed(`iv-${segment}`, `IV of segment ${segment}`, made, "data-salt") ?? made.value;
  };
  for (const segment of [0, 1]) iv(segment, trace);
  return { key, iv, cipher, mode: used.mode, segmentSize: variation.blockSize ?? SEGMENT_SIZE };
}

/** A known key is the secret key, which the specification calls the intermediate key. */
export function agileDerivation(parameters: AgileParameters, credential: Credential): Derivation {
  const { keyData, password } = parameters;
  const hashes = hashCache(loadPlatformHash);
  const passwordHash =
    password && credential.kind === "password"
      ? new PasswordHash(credential.password, { ...password, section: "2.3.4.11" }, hashes)
      : undefined;
  /** RSA and the key file are too slow to run for each variation. */
  let certificate: { secret: Uint8Array | undefined; trace: Recorder } | undefined;
  const derive: Derivation["derive"] = async (variation, trace, job) => {
    const cipherOf = (secret?: Uint8Array): Promise<PackageCipher | undefined> =>
      segmentCipher(keyData, secret, hashes, variation, trace);
    if (password && passwordHash) {
      const { verifies, secret, substitute, wrappingKey } = await passwordKeys(
        password,
        passwordHash,
        hashes,
        variation,
        trace,
        job,
      );
      const cipher = async (): Promise<PackageCipher | undefined> => {
        const size = (variation.keyData?.keyBits ?? keyData.keyBits) / 8;
        const own = await secret(size);
        const made = await cipherOf(substitute(size) ?? own);
        const key = variation.keepsSecretForHmac ? own : made?.key;
        return made && key && { ...made, key, passwordKey: wrappingKey };
      };
      return { verifies, cipher };
    }
    if (credential.kind === "key") {
      const secret = trace.stage("Known key", "2.3.4.13").derived("secret-key", "Secret key", credential.key, "given");
      return { verifies: async () => undefined, cipher: () => cipherOf(secret) };
    }
    if (!certificate && credential.kind === "privateKey") {
      const own = new Recorder();
      certificate = { secret: await secretOfPrivateKey(parameters, credential, own, job), trace: own };
    }
    trace.steps.push(...(trace === UNRECORDED ? [] : (certificate?.trace.steps ?? [])));
    return { verifies: async () => certificate?.secret !== undefined, cipher: () => cipherOf(certificate?.secret) };
  };
  return { hashes, passwordHash, derive };
}
