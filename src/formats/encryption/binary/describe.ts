import { headerSummary } from "../../../crypto/schemes/binary/header";
import { Flag, headerParameters, versionParameter } from "../../../crypto/schemes/header";
import type { Lock } from "../../contracts";
import type { EncryptedDocument } from "./document";

type Description = Pick<Lock, "scheme" | "summary" | "sentence" | "parameters" | "refusal">;

/** The interval at which RC4 is re-keyed. Absent where each object has a key of its own. */
export function blockSizeOf({ streams: [main], layoutOf }: EncryptedDocument): number | undefined {
  const layout = main && layoutOf(main);
  return layout && "blockSize" in layout ? layout.blockSize : undefined;
}

export function describe(document: EncryptedDocument): Description {
  const { header } = document;
  const summary = headerSummary(header);
  if (header.scheme === "unusable") {
    const refusal = `The document is encrypted, but its encryption header cannot be used: ${header.reason}.`;
    return { scheme: header.like, summary, sentence: refusal, parameters: [], refusal };
  }
  const { scheme } = header;
  if (header.scheme === "xor") {
    const sentence = `XOR obfuscation, method ${header.method}: a 16-byte array made from up to 15 characters of the password is repeated over the data.`;
    const verifier = header.method === 1 ? "16 bits, beside a 16-bit key" : "32 bits";
    const parameters = [
      { name: "Method", value: String(header.method), link: header.key.link },
      { name: "Verifier", value: verifier, link: header.verifier.link },
      { name: "Known key", value: "the XOR array, 16 bytes" },
    ];
    return { scheme, summary, sentence, parameters };
  }
  const blockSize = blockSizeOf(document);
  const rekeyed = blockSize ? `every ${blockSize} bytes` : "for each object";
  if (header.scheme === "rc4") {
    const sentence = `Office 97 RC4: 40 bits of an MD5 hash of the password and a salt give a new RC4 key ${rekeyed}.`;
    const parameters = [
      versionParameter(header.version),
      { name: "Cipher", value: "RC4" },
      { name: "Key size", value: "128 bits, made from 40" },
      { name: "Hash", value: "MD5" },
      { name: "Salt size", value: "16 bytes", link: header.salt.link },
      { name: "Re-keyed", value: rekeyed },
      { name: "Known key", value: "H1 or its first 5 bytes" },
    ];
    return { scheme, summary, sentence, parameters };
  }
  const sentence = `RC4 CryptoAPI: one SHA-1 hash of a salt and the password gives a new ${header.keyBits}-bit RC4 key ${rekeyed}.`;
  const keySize = `${header.keyBits} bits${header.keyBits === 40 ? ", padded to 128" : ""}`;
  const properties = header.flags.value & Flag.docProps ? "in the clear" : "encrypted";
  const parameters = [
    versionParameter(header.version),
    { name: "Cipher", value: "RC4", link: header.algId.link },
    { name: "Key size", value: keySize, link: header.keySize.link },
    ...headerParameters(header, header),
    { name: "Re-keyed", value: rekeyed },
    { name: "Document properties", value: properties, link: header.flags.link },
    { name: "Known key", value: "H0, 20 bytes" },
  ];
  return { scheme, summary, sentence, parameters };
}
