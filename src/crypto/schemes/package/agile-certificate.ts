import { equalBytes } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import type { Job } from "../../../core/util";
import { createHmac } from "../../algorithms/hmac";
import { rangeOf, type Recorder, type Stored } from "../../recorder";
import { cryptoRules } from "../../rules";
import type { Credential } from "../../trace";
import type { AgileParameters, Suite } from "./agile-parameters";

async function certVerifierOf(keyData: Suite, certificate: Stored, secret: Uint8Array): Promise<Uint8Array> {
  const hmac = await createHmac(keyData.hash, secret);
  hmac.update(certificate.value);
  return hmac.digest();
}

/** The certificate key encryptors that do not belong to this secret key (2.3.4.10). */
export async function staleCertificates(
  { keyData, certificates }: AgileParameters,
  secret: Uint8Array,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [index, { certificate, certVerifier }] of certificates.entries()) {
    if (equalBytes(await certVerifierOf(keyData, certificate, secret), certVerifier.value)) continue;
    const message = `The certVerifier of certificate key encryptor ${index + 1} is not the ${keyData.hash} HMAC of its certificate under the secret key, so readers discard that encryptor.`;
    problems.push({ rule: cryptoRules.certificate, message, ranges: [rangeOf(certVerifier)] });
  }
  return problems;
}

/** The secret key, from the first of the file's private keys that opens a certificate key encryptor. */
export async function secretOfPrivateKey(
  { keyData, certificates }: AgileParameters,
  { file, passphrase }: Extract<Credential, { kind: "privateKey" }>,
  trace: Recorder,
  job: Job,
): Promise<Uint8Array | undefined> {
  for await (const key of (await import("../key-file")).readPrivateKeys(file, passphrase, job)) {
    const opened = certificates.map(({ keyValue }) => key.decrypt(keyValue.value));
    const index = opened.findIndex((bytes) => bytes?.length === keyData.keyBits / 8);
    const [secret, encryptor] = [opened[index], certificates[index]];
    if (!secret || !encryptor) continue;
    trace.stage("Certificate", "2.3.4.10").read("encrypted-key", "encryptedKeyValue", encryptor.keyValue);
    const formula = "RSAES-PKCS1-v1_5(private key, encryptedKeyValue)";
    trace.derived("secret-key", "Secret key", secret, formula, "encrypted-key");
    trace.read("stored-cert-verifier", "certVerifier, stored", encryptor.certVerifier);
    trace.add("cert-verifier", "certVerifier, computed", await certVerifierOf(keyData, encryptor.certificate, secret), {
      formula: `HMAC-${keyData.hash}(secret key, X509Certificate)`,
      inputs: ["secret-key"],
      mustEqual: "stored-cert-verifier",
    });
    return secret;
  }
  return undefined;
}
