import { fromBase64, startsWith } from "../../../core/bytes";
import { decodeUtf16OrLatin1 } from "../../../core/text";
import { UserError, codeOf, isCancelled, type Job } from "../../../core/util";
import { toBinary } from "../../algorithms/forge";
import { bytesOf, damaged, identified, isA, parse, partsOf, unsupported, type Asn1 } from "./asn1";
import { Derivations } from "./derivations";
import { pemBlocks, type PemBlock } from "./pem";
import { rsaKey, type PrivateKey } from "./rsa";
import { plaintexts, schemeOf, schemeOfPem, type Scheme } from "./schemes";

const RSA = "1.2.840.113549.1.1.1";
const [EC, DSA] = ["an EC key", "a DSA key"];
const OTHER_KEYS: Readonly<Record<string, string>> = {
  "1.2.840.10045.2.1": EC,
  "1.2.840.10040.4.1": DSA,
  "1.2.840.113549.1.1.10": "an RSA-PSS key, which can only sign",
  "1.2.840.113549.1.3.1": "a Diffie-Hellman key",
  "1.3.101.110": "an X25519 key",
  "1.3.101.111": "an X448 key",
  "1.3.101.112": "an Ed25519 key",
  "1.3.101.113": "an Ed448 key",
};
const OTHER_LABELS: ReadonlyMap<string, string> = new Map([
  ["EC PRIVATE KEY", EC],
  ["DSA PRIVATE KEY", DSA],
  ["CERTIFICATE", "a certificate"],
  ["CERTIFICATE REQUEST", "a certificate request"],
  ["PUBLIC KEY", "a public key"],
  ["RSA PUBLIC KEY", "a public key"],
]);
const OTHER_FORMS: readonly (readonly [RegExp, string])[] = [
  [/^\xfe\xed\xfe\xed/, "a Java key store (JKS)"],
  [/^\xce\xce\xce\xce/, "a Java key store (JCEKS)"],
  [/^\x1e\xf1\xb5\xb0/, "a Microsoft PVK file"], // eslint-disable-line no-control-regex -- its signature
  [/^PuTTY-User-Key-File/, "a PuTTY key"],
  [/-----BEGIN OPENSSH PRIVATE KEY/, "an OpenSSH key"],
  [/-----BEGIN PGP PRIVATE KEY/, "an OpenPGP key"],
];

/** RFC 7292 4.1 and 4.2. */
const [DATA, ENCRYPTED_DATA] = ["1.2.840.113549.1.7.1", "1.2.840.113549.1.7.6"];
const BAG = "1.2.840.113549.1.12.10.1.";

/**
 * How a key starts (a SEQUENCE and its version), and how a list of bags does. Random bytes match about once in 2^31
 * tries, so this distinguishes a wrong passphrase from damage further on, which a padding check cannot.
 */
/* eslint-disable no-control-regex -- the tags of ASN.1 */
const KEY_START = /^\x30([\0-\x80]|\x81.|\x82..)\x02\x01[\0\x01]/s;
const BAGS_START = /^\x30.{1,4}\x30.{1,4}\x06\x0b\x2a\x86\x48\x86\xf7\x0d\x01\x0c\x0a\x01/s;
/* eslint-enable no-control-regex */

function passphraseMessage(passphrase: string | undefined): string {
  if (!passphrase) return "The key file needs a passphrase.";
  const hint = /^\s|\s$/.test(passphrase) ? " It starts or ends with a space or a line end, which counts." : "";
  return `The passphrase does not open the key file.${hint}`;
}

type Keys = AsyncGenerator<PrivateKey>;

/** Reads the keys of a key file, and collects the errors of the parts that fail. */
class KeyFile {
  /** Its contents other than RSA private keys, for the error message. */
  readonly others = new Set<string>();
  readonly failures: UserError[] = [];
  private keyBags = 0;
  private readonly derivations: Derivations;

  constructor(
    private readonly passphrase: string | undefined,
    job: Job,
  ) {
    this.derivations = new Derivations(job);
  }

  /** Records the error of one part, so that the other parts are still read. */
  async *tolerating(keys: Keys): Keys {
    try {
      yield* keys;
    } catch (thrown) {
      if (!(thrown instanceof UserError) || isCancelled(thrown)) throw thrown;
      this.failures.push(thrown);
    }
  }

  private async open(scheme: Scheme, data: Uint8Array, start: RegExp): Promise<Asn1> {
    const { passphrase } = this;
    for await (const plain of plaintexts(scheme, data, passphrase ?? "")) {
      if (start.test(toBinary(plain.subarray(0, 32)))) return parse(plain);
    }
    throw new UserError(passphraseMessage(passphrase), "passphrase");
  }

  async *pem({ label, dekInfo, bytes }: PemBlock): Keys {
    const other = OTHER_LABELS.get(label);
    if (other) this.others.add(other);
    if (!/^((RSA |ENCRYPTED )?PRIVATE KEY|PKCS12)$/.test(label)) return;
    if (!bytes) throw damaged(`its ${label} block is cut short, or is not Base64`);
    if (dekInfo) yield* this.key(await this.open(schemeOfPem(dekInfo, this.derivations), bytes, KEY_START));
    else yield* this.der(bytes);
  }

  async *der(bytes: Uint8Array): Keys {
    const value = parse(bytes);
    const [first, second, third] = partsOf(value);
    if (isA(first, "INTEGER") && bytesOf(first)[0] === 3 && isA(second, "SEQUENCE")) yield* this.pkcs12(second);
    else if (isA(first, "INTEGER") && third) yield* this.key(value);
    else if (isA(first, "SEQUENCE") && isA(second, "OCTETSTRING")) yield* this.encryptedKey(value);
    else if (second) this.others.add(third ? "a certificate" : "a public key");
  }

  /** PrivateKeyInfo (RFC 5208 5), or a key in its algorithm's own form. */
  private async *key(value: Asn1 | undefined): Keys {
    const parts = partsOf(value);
    if (isA(parts[1], "SEQUENCE")) {
      const [oid] = identified(parts[1]);
      if (oid === RSA) yield rsaKey(parse(bytesOf(parts[2])));
      else this.others.add(OTHER_KEYS[oid] ?? `a key of the algorithm ${oid}`);
    } else if (isA(parts[1], "OCTETSTRING")) this.others.add(EC);
    else if (parts.length === 6) this.others.add(DSA);
    else yield rsaKey(value);
  }

  /** EncryptedPrivateKeyInfo (RFC 5208 6). */
  private async *encryptedKey(value: Asn1 | undefined): Keys {
    const [algorithm, data] = partsOf(value);
    yield* this.key(await this.open(schemeOf(algorithm, this.derivations), bytesOf(data), KEY_START));
  }

  /** The MAC is not checked: a wrong passphrase and damage are detected by the key's own checks. */
  private async *pkcs12(authSafe: Asn1 | undefined): Keys {
    const [type, content] = identified(authSafe);
    if (type !== DATA) throw unsupported("PKCS#12's public-key integrity mode");
    const safes = partsOf(parse(bytesOf(content))).map(identified);
    for (const [kind, safe] of safes) if (kind === DATA) yield* this.bags(parse(bytesOf(safe)));
    // Once a key is found, the other safes nearly always hold only certificates, so their errors are dropped.
    const failures = this.keyBags > 0 ? this.failures.length : Infinity;
    for (const [kind, safe] of safes) if (kind !== DATA) yield* this.tolerating(this.encryptedSafe(kind, safe));
    this.failures.splice(failures);
  }

  private async *encryptedSafe(kind: string, safe: Asn1 | undefined): Keys {
    if (kind !== ENCRYPTED_DATA) throw unsupported("PKCS#12's public-key privacy mode");
    const [, info] = partsOf(partsOf(safe)[0]);
    const [, algorithm, data] = partsOf(info);
    yield* this.bags(await this.open(schemeOf(algorithm, this.derivations), bytesOf(data), BAGS_START));
  }

  private async *bags(list: Asn1 | undefined): Keys {
    for (const [type, wrapped] of partsOf(list).map(identified)) {
      const [value] = partsOf(wrapped);
      if (type === `${BAG}3`) this.others.add("a certificate");
      else if (type === `${BAG}6`) yield* this.bags(value);
      else if (type === `${BAG}1` || type === `${BAG}2`) {
        this.keyBags++;
        yield* this.tolerating(type === `${BAG}1` ? this.key(value) : this.encryptedKey(value));
      }
    }
  }
}

/**
 * The RSA keys in a PEM, PKCS#1, PKCS#8 or PKCS#12 file, each decrypted on demand. After the last, it throws if
 * a part could not be read or there was no key: with the code "passphrase" where another passphrase may help.
 */
export async function* readPrivateKeys(file: Uint8Array, passphrase: string | undefined, job: Job): Keys {
  const reader = new KeyFile(passphrase, job);
  // Windows PowerShell writes UTF-16.
  const text = decodeUtf16OrLatin1(file);
  const blocks = pemBlocks(text);
  // Key vaults hand out a PKCS#12 file as bare Base64.
  const der = blocks.length > 0 ? undefined : (fromBase64(text) ?? file);
  const parts = der && startsWith(der, [0x30]) ? [reader.der(der)] : blocks.map((block) => reader.pem(block));
  let count = 0;
  for (const part of parts) {
    for await (const key of reader.tolerating(part)) {
      count++;
      yield key;
    }
  }
  const failure = reader.failures.find((error) => codeOf(error) === "passphrase") ?? reader.failures[0];
  if (failure) throw failure;
  if (count > 0) return;
  const form = OTHER_FORMS.find(([pattern]) => pattern.test(text))?.[1];
  if (form) throw new UserError(`The key file is ${form}, which is not supported. Convert it to PEM or PKCS#12.`);
  const held = [...reader.others].slice(0, 4).join(" and ");
  throw new UserError(
    `The key file holds no RSA private key${held ? `, only ${held}` : " in PEM, PKCS#1, PKCS#8 or PKCS#12 form"}.`,
  );
}
