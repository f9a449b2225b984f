import { memorySource } from "../../core/bytes";
import {
  childElement,
  childElements,
  counted,
  descendants,
  encodeUtf8,
  shorten,
  textOf,
  type XmlDocument,
  type XmlElement,
} from "../../core/text";
import type { Job } from "../../core/util";
import { linkTo } from "../recorder";
import type { Parameter } from "../trace";
import { DIGEST_METHODS, SIGNATURE_METHODS, XMLDSIG, algorithmOf, canonicalizationOf } from "./algorithms";
import { canonicalElement } from "./canonical";
import { certificateParameters, readCertificate, type Certificate } from "./certificate";
import { invalid, notChecked, unreadSignature, type Check, type Outcome, type Verified } from "./outcome";
import { describeKey, verifySignature, type PublicKey } from "./public-key";
import { References, base64Of, child, uriOf, whyUnreadable, type Budget, type Resolver } from "./references";

/** A real signature has a few, and each may cost a verification. */
const MAX_CERTIFICATES = 64;

interface Signer {
  readonly key: PublicKey;
  readonly certificate?: Certificate;
  readonly element: XmlElement;
}

/** The keys in KeyInfo. A certificate that has issued none of the others comes first. */
function signersOf(root: XmlElement): Signer[] {
  const keyInfo = child(root, "KeyInfo");
  const found = descendants(keyInfo, "X509Certificate", XMLDSIG)
    .slice(0, MAX_CERTIFICATES)
    .flatMap((element) => {
      const certificate = readCertificate(base64Of(element));
      return certificate ? { key: certificate.key, certificate, element } : [];
    });
  const isIssuer = (one: (typeof found)[number]): number =>
    Number(found.some((other) => other !== one && other.certificate.issuer === one.certificate.subject));
  if (found.length > 0) return found.toSorted((a, b) => isIssuer(a) - isIssuer(b));
  const [element] = descendants(keyInfo, "RSAKeyValue", XMLDSIG);
  const [modulus, exponent] = ["Modulus", "Exponent"].map((name) => base64Of(child(element, name)));
  return element && modulus && exponent ? [{ key: { type: "RSA", modulus, exponent }, element }] : [];
}

/** Verifies SignatureValue, and returns whose key made it. */
async function checkValue(root: XmlElement, signedInfo: XmlElement): Promise<[Outcome, Signer | undefined]> {
  const keys = signersOf(root);
  const algorithm = algorithmOf(child(signedInfo, "SignatureMethod"));
  const method = SIGNATURE_METHODS.get(algorithm);
  const form = child(signedInfo, "CanonicalizationMethod");
  const canonicalization = canonicalizationOf(form);
  const value = base64Of(child(root, "SignatureValue"));
  if (!value) return [invalid("SignatureValue is missing, or is not base64."), keys[0]];
  if (!method) return [notChecked(`The signature method ${algorithm} is not supported.`), keys[0]];
  if (!canonicalization) return [notChecked(`The canonicalisation ${algorithmOf(form)} is not supported.`), keys[0]];
  const data = encodeUtf8(canonicalElement(signedInfo, canonicalization));
  let first: Outcome | undefined;
  for (const signer of keys) {
    const outcome = await verifySignature(signer.key, method, data, value);
    if (outcome.verdict === "valid") return [outcome, signer];
    first ??= outcome;
  }
  return [first ?? notChecked("KeyInfo holds no key that can be read."), keys[0]];
}

/** The highest level whose properties are present ([MS-OFFCRYPTO] 2.5.2.6). */
function xadesLevel(root: XmlElement): string {
  const names = new Set(descendants(descendants(root, "QualifyingProperties")[0]).map(({ local }) => local));
  if (names.size === 0) return "none";
  const steps = [
    ["T", "SignatureTimeStamp"],
    ["C", "CompleteCertificateRefs"],
    ["X", "SigAndRefsTimeStamp", "RefsOnlyTimeStamp"],
    ["X-L", "CertificateValues"],
    ["A", "ArchiveTimeStamp"],
  ];
  let level = names.has("SignaturePolicyIdentifier") ? "EPES" : "BES";
  for (const [next = "", ...needed] of steps) {
    if (!needed.some((name) => names.has(name))) break;
    level = next;
  }
  return `XAdES-${level}${names.has("SignatureTimeStamp") ? " (time stamps are not checked)" : ""}`;
}

/** Only what the signature covers is shown as its time, its comments and so on. */
function describe(
  root: XmlElement,
  signedInfo: XmlElement,
  signed: readonly XmlElement[],
  references: readonly XmlElement[],
): Parameter[] {
  const named = (local: string): XmlElement | undefined => signed.find((element) => element.local === local);
  const text = (name: string, element: XmlElement | undefined): Parameter[] =>
    element && textOf(element).trim()
      ? [{ name, value: shorten(textOf(element).trim(), 500), link: linkTo(element.range) }]
      : [];
  const method = child(signedInfo, "SignatureMethod");
  const methodName = SIGNATURE_METHODS.get(algorithmOf(method))?.join(" with ") ?? algorithmOf(method);
  const digests = references.map((reference) => algorithmOf(child(reference, "DigestMethod")));
  return [
    ...text("Time, by the signer's clock", childElement(named("SignatureTime"), "Value") ?? named("SigningTime")),
    { name: "Signature method", value: methodName, link: method && linkTo(method.range) },
    { name: "Digest method", value: [...new Set(digests)].map((uri) => DIGEST_METHODS.get(uri) ?? uri).join(", ") },
    { name: "Canonicalisation", value: algorithmOf(child(signedInfo, "CanonicalizationMethod")) },
    { name: "XAdES level", value: xadesLevel(root) },
    ...text("Comments", named("SignatureComments")),
    ...text("Signature text", named("SignatureText")),
    ...text("Office version", named("OfficeVersion")),
  ];
}

/** XAdES names the signer's certificate by its digest, so that no other with the same key can take its place. */
async function checkCertificate(
  signed: readonly XmlElement[],
  { bytes }: Certificate,
  references: References,
): Promise<Check[]> {
  const property = signed.find(({ local }) => local === "SigningCertificate" || local === "SigningCertificateV2");
  const outcomes: Outcome[] = [];
  for (const digest of descendants(property, "CertDigest").slice(0, MAX_CERTIFICATES)) {
    outcomes.push(await references.compare(digest, memorySource(bytes)));
  }
  const outcome = outcomes.find(({ verdict }) => verdict === "valid") ?? outcomes[0];
  return property && outcome ? [{ name: "Signing certificate", ...outcome, link: linkTo(property.range) }] : [];
}

/** Verifies an XML signature, with the manifests that it covers. Links are into the signature's own stream. */
export async function verifyXmlSignature(
  document: XmlDocument,
  resolve: Resolver,
  job: Job,
  budget: Budget,
): Promise<Verified> {
  const { root } = document;
  const [signedInfo, second] = childElements(root, "SignedInfo", XMLDSIG);
  const refusal = whyUnreadable(document);
  if (refusal || !root || !signedInfo || second) {
    const outcome = refusal ?? invalid("The XML does not have exactly one SignedInfo.");
    return { signer: root && signersOf(root)[0]?.certificate?.name, ...unreadSignature(outcome) };
  }
  const [value, signer] = await checkValue(root, signedInfo);
  const link = linkTo((child(root, "SignatureValue") ?? root).range);
  const checks: Check[] = [{ name: "Signature value", ...value, link }];
  const references = new References(root, resolve, job, budget);
  const signed = new Set<XmlElement>();
  // A manifest counts only if a reference leads to it, so the queue grows as it is worked through.
  const queue = childElements(signedInfo, "Reference", XMLDSIG);
  for (const [index, reference] of queue.entries()) {
    const name = `Digest of ${shorten(uriOf(reference).split("?", 1)[0] ?? "", 200)}`;
    checks.push({ name, ...(await references.check(reference)), link: linkTo(reference.range) });
    const [target] = references.targets(reference);
    for (const element of target && !signed.has(target) ? descendants(target) : []) {
      const isListed = element.local === "Reference" && element.uri === XMLDSIG && element.parent?.local === "Manifest";
      if (isListed && !signed.has(element)) queue.push(element);
      signed.add(element);
    }
    if (job.due) await job.pause("Verifying a signature", index / queue.length);
  }
  const parts = queue.filter((reference) => !uriOf(reference).startsWith("#")).length;
  if (parts === 0) checks.push({ name: "Content", ...notChecked("The signature covers no part of the document.") });
  const { certificate, key, element = root } = signer ?? {};
  if (certificate) checks.push(...(await checkCertificate([...signed], certificate, references)));
  const bareKey = key ? [{ name: "Key", value: describeKey(key) }] : [];
  const parameters = [
    ...(certificate ? certificateParameters(certificate, linkTo(element.range)) : bareKey),
    ...describe(root, signedInfo, [...signed], queue),
    { name: "Signed", value: counted(parts, "part") },
  ];
  return { signer: certificate?.name, parameters, checks };
}
