import { fromBase64 } from "../../../../core/bytes";
import { all, type Label } from "../../../../core/decode";
import { grouped } from "../../../../core/text";
import { readCertificate } from "../../../../crypto/signatures/certificate";
import { base64Meaning, type XmlLabels } from "../labelled-xml";

const base64 = (description: string): Label<string> => all(description, base64Meaning);
const counting = (description: string, unit: string): Label<string> =>
  all<string>(description, (text) => (/^\d+$/.test(text) ? `${grouped(Number(text))} ${unit}` : "not a number"));

function certificateMeaning(text: string): string {
  const certificate = readCertificate(fromBase64(text));
  return certificate
    ? `${certificate.subject}, issued by ${certificate.issuer}, until ${certificate.notAfter}`
    : "not a certificate";
}

/** The attributes of 2.3.4.10. */
export const AGILE_LABELS: XmlLabels = {
  saltSize: counting("The length of saltValue, and of the verifier input", "bytes"),
  blockSize: counting("The cipher's block, and so the length of an IV", "bytes"),
  keyBits: counting("The length of the key: in keyData, of the secret key", "bits"),
  hashSize: counting("The length of the hash's output", "bytes"),
  spinCount: counting("How often the password's hash is hashed again", "rounds"),
  cipherAlgorithm: "The block cipher",
  cipherChaining: all<string>("The cipher's mode", (text) =>
    text === "ChainingModeCFB" ? "CFB with an 8-bit window" : text === "ChainingModeCBC" ? "CBC" : undefined,
  ),
  hashAlgorithm: "The hash for keys, IVs and the HMAC",
  saltValue: base64("In keyData it goes into every IV; in a key encryptor it goes into H0 and is the IV"),
  encryptedHmacKey: base64("The HMAC's key, encrypted with the secret key"),
  encryptedHmacValue: base64("The HMAC of the whole EncryptedPackage stream, encrypted with the secret key"),
  encryptedVerifierHashInput: base64("Random bytes, encrypted with a key from the password"),
  encryptedVerifierHashValue: base64("The hash of those bytes, encrypted with a second key from the password"),
  encryptedKeyValue: base64("The secret key, encrypted with a third key from the password, or to the certificate"),
  X509Certificate: all("Whose private key opens the file", certificateMeaning),
  certVerifier: base64("The HMAC of the certificate under the secret key"),
  uri: "The kind of key encryptor",
};
