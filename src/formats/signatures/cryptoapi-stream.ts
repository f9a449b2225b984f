import { concat, toHex, u32At } from "../../core/bytes";
import { oneOf, type Cursor } from "../../core/decode";
import { UTF16, counted, filetimeText } from "../../core/text";
import { storedBytes, type Stored } from "../../crypto/recorder";
import { distinguishedName, readCertificate } from "../../crypto/signatures/certificate";

export const CALG_MD5 = 0x8003;
const CERTIFICATE_ELEMENT = 0x20;

export interface CertificateInfo {
  readonly signerName: string;
  /** A FILETIME, with its halves in their usual order. */
  readonly signTime: Stored;
  readonly algorithm: number;
  /** Little-endian. */
  readonly signature: Stored;
  readonly certificate: Stored;
}

const subjectOf = (bytes: Uint8Array): string | undefined => readCertificate(bytes)?.subject;

/** [MS-OFFCRYPTO] 2.5.1.1 */
function timeEncoding(r: Cursor, name: string): Stored {
  return r.struct(name, () => {
    const [offset, stored] = [r.offset, r.peek(8)];
    r.u32("HighDateTime");
    r.u32("LowDateTime");
    const value = concat([stored.subarray(4), stored.subarray(0, 4)]);
    r.summary(() => filetimeText(value));
    return { value, link: { offset, length: 8 } };
  });
}

/** [MS-OFFCRYPTO] 2.5.1.2 */
function certificateInfo(r: Cursor): CertificateInfo {
  return r.within("CertificateInfo", r.u32("CertificateInfoSize"), () => {
    const [signerLength, issuerLength] = [r.u32("SignerLength"), r.u32("IssuerLength")];
    timeEncoding(r, "ExpireTime");
    const signTime = timeEncoding(r, "SignTime");
    const algorithm = r.i32("AlgIDHash", oneOf({ [CALG_MD5]: "MD5" }));
    const [signatureSize, certificateSize] = [r.u32("SignatureSize"), r.u32("EncodedCertificateSize")];
    r.u32("Version");
    const [serialSize, issuerSize] = [r.u32("SerialNumberSize"), r.u32("IssuerBlobSize")];
    r.u32("Reserved");
    const signerName = r.textZ("SignerName", 2 * signerLength + 2, UTF16);
    r.summary(signerName);
    r.textZ("IssuerName", 2 * issuerLength + 2, UTF16);
    const signature = storedBytes(r, "Signature", signatureSize, "The RSA signature, lowest byte first");
    const certificate = storedBytes(r, "EncodedCertificate", certificateSize, subjectOf);
    r.bytes("SerialNumber", serialSize, (bytes) => toHex(bytes.subarray(0, 64).toReversed()));
    r.bytes("IssuerBlob", issuerSize, distinguishedName);
    return { signerName, signTime, algorithm, signature, certificate };
  });
}

/** A serialized certificate store ([MS-OSHARED] 2.3.9.1): properties and certificates, up to an element of id 0. */
function certificateStore(r: Cursor): void {
  r.u32("version");
  r.u32("fileType", (value) => (value === 0x54524543 ? "CERT" : undefined));
  r.table("elements", "rest", (r) =>
    r.struct("element", () => {
      const id = r.u32("id", (id) => (id === CERTIFICATE_ELEMENT ? "certificate" : id ? "property" : "end"));
      r.u32("encodingType");
      const length = r.u32("length");
      if (id === CERTIFICATE_ELEMENT) r.bytes("certificate", length, subjectOf);
      else r.blob("value", length);
    }),
  );
}

/** [MS-OFFCRYPTO] 2.5.1.3. Each signature goes to `found` as it is read, so those before a break are kept. */
export function signaturesStream(r: Cursor, found: CertificateInfo[] = []): true {
  const size = r.u32("CertificateSize");
  r.struct("IntermediateCertificatesStore", () =>
    r.within("IntermediateCertificatesStore", size, () => {
      if (r.lookAhead((ahead) => (certificateStore(ahead), true))) certificateStore(r);
    }),
  );
  r.u32("Reserved");
  while (u32At(r.peek(4), 0) !== 0) found.push(r.struct("CertificateInfo", certificateInfo));
  r.u32("EndMarker");
  r.summary(() => counted(found.length, "signature"));
  return true;
}
