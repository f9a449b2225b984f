import { fromHex, hex } from "../../core/bytes";
import { readValue } from "../../core/decode";
import { NULL_GUID, encodeUtf16, filetimeText } from "../../core/text";
import type { Job } from "../../core/util";
import { HASHES, hashSource, loadHash } from "../../crypto/algorithms/hashes";
import { certificateParameters, readCertificate } from "../../crypto/signatures/certificate";
import { invalid, notChecked, unreadSignature, type Outcome, type Verified } from "../../crypto/signatures/outcome";
import { verifyRsa } from "../../crypto/signatures/public-key";
import type { Node, Storage, Stream } from "../contracts";
import { streamsUnder } from "../zip";
import { CALG_MD5, signaturesStream, type CertificateInfo } from "./cryptoapi-stream";
import { ENCRYPTED, signedBytes } from "./signed-bytes";

const EXCLUDED: Readonly<Record<Node["type"], readonly string[]>> = {
  storage: ["\x06DataSpaces", "\x05Bagaaqy23kudbhchAaq5u2chNd"],
  stream: ["_signatures", "\x09DRMContent"],
};

function guidBytes(guid: string): Uint8Array {
  const groups = guid.slice(1, -1).split("-");
  return Uint8Array.from(
    groups.flatMap((group, index) => [...((index < 3 ? fromHex(group)?.reverse() : fromHex(group)) ?? [])]),
  );
}

/** Streams before storages, each by name without its control characters. */
function inSigningOrder({ children }: Storage): Node[] {
  const key = ({ type, name }: Node): string => (type === "stream" ? "0" : "1") + name.replace(/\p{Cc}/gu, "");
  return children
    .filter(({ type, name }) => !EXCLUDED[type].includes(name))
    .sort((a, b) => (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0));
}

/** Hdata, [MS-OFFCRYPTO] 2.5.1.5. */
async function documentHash(root: Storage, job: Job): Promise<Uint8Array> {
  const md5 = await HASHES.MD5.create();
  md5.init();
  const stack: Node[] = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node !== root) md5.update(encodeUtf16(node.name));
    if (node.type === "stream") await hashSource(md5, signedBytes(root, node), job, "Verifying a signature");
    else {
      md5.update(guidBytes(node.clsid ?? NULL_GUID));
      for (const next of inSigningOrder(node).reverse()) stack.push(next);
    }
  }
  return md5.digest("binary");
}

/** The signatures in a `_signatures` stream. */
export async function verifyCryptoApi(root: Storage, { source }: Stream, job: Job): Promise<Verified[]> {
  const found: CertificateInfo[] = [];
  const isWhole = readValue(source, [[0, source.length]], (r) => signaturesStream(r, found));
  const hash = streamsUnder(root).some(({ lock }) => lock) ? undefined : await documentHash(root, job);
  const md5 = await loadHash("MD5");
  const results: Verified[] = [];
  for (const { signerName, signTime, algorithm, signature, certificate: stored } of found) {
    const certificate = readCertificate(stored.value);
    const verify = (): Outcome => {
      if (!hash) return notChecked(ENCRYPTED);
      if (!certificate) return notChecked("The certificate cannot be read.");
      if (algorithm !== CALG_MD5) return notChecked(`AlgIDHash is ${hex(algorithm, 4)}, not MD5.`);
      return verifyRsa(certificate.key, "MD5", md5.digest(hash, signTime.value), signature.value.toReversed());
    };
    results.push({
      signer: certificate?.name ?? signerName,
      parameters: [
        ...(certificate ? certificateParameters(certificate, stored.link) : []),
        { name: "Time, by the signer's clock", value: filetimeText(signTime.value), link: signTime.link },
        { name: "Signature method", value: "CryptoAPI: RSA with MD5" },
      ],
      checks: [{ name: "Signature value", ...verify(), link: signature.link }],
    });
    if (job.due) await job.pause("Verifying a signature", results.length / found.length);
  }
  return isWhole ? results : [...results, unreadSignature(invalid("The stream ends before its structures do."))];
}
