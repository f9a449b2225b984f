import { equalBytes, fromBase64, memorySource, readAll, toBase64, type ByteSource } from "../../core/bytes";
import {
  attributeOf,
  childElement,
  childElements,
  descendants,
  encodeUtf8,
  isUnicode,
  parseXml,
  textOf,
  type XmlDocument,
  type XmlElement,
} from "../../core/text";
import type { Job } from "../../core/util";
import { HASHES, hashSource, type Engine, type HashName } from "../algorithms/hashes";
import { DIGEST_METHODS, RELATIONSHIP_TRANSFORM, XMLDSIG, algorithmOf, canonicalizationOf } from "./algorithms";
import { canonicalDocument, canonicalElement, canonicalRelationships } from "./canonical";
import { VALID, invalid, notChecked, type Outcome } from "./outcome";

/** How many more bytes of XML may be parsed and canonicalised. It is counted down. */
export interface Budget {
  left: number;
}

/** Resolves a URI outside the signature to its bytes, or to the reason why it cannot be checked. */
export type Resolver = (uri: string) => ByteSource | Outcome;

export const child = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  childElement(parent, name, XMLDSIG);

export const uriOf = (reference: XmlElement): string => attributeOf(reference, "URI")?.value ?? "";

export const base64Of = (element: XmlElement | undefined): Uint8Array | undefined =>
  element && fromBase64(textOf(element));

/** Why a document's canonical form cannot be worked out, if it cannot. */
export function whyUnreadable({ error, hasDoctype, codePage }: XmlDocument): Outcome | undefined {
  if (hasDoctype) return notChecked("The XML has a DOCTYPE, which is not applied.");
  if (!isUnicode(codePage)) return notChecked("The XML is neither UTF-8 nor UTF-16.");
  if (!error) return undefined;
  return error.isLimit
    ? notChecked(`The XML is not read: ${error.message}.`)
    : invalid(`The XML is not well-formed: ${error.message}.`);
}

/** Several signatures, or several references, may cover one part. */
const digests = new Map<HashName, WeakMap<ByteSource, Uint8Array>>();

/** Checks the Reference elements of one signature. */
export class References {
  private readonly byId = new Map<string, XmlElement[]>();
  private readonly engines = new Map<HashName, Engine>();

  constructor(
    root: XmlElement,
    private readonly resolve: Resolver,
    private readonly job: Job,
    private readonly budget: Budget,
  ) {
    for (const element of descendants(root)) {
      const id = attributeOf(element, "Id")?.value;
      if (id !== undefined && !this.byId.get(id)?.push(element)) this.byId.set(id, [element]);
    }
  }

  /** The elements of the signature that a reference points to. There should be one, or none for a part. */
  targets(reference: XmlElement): XmlElement[] {
    const uri = uriOf(reference);
    return uri.startsWith("#") ? (this.byId.get(uri.slice(1)) ?? []) : [];
  }

  private spend(size: number): Outcome | undefined {
    if (size > this.budget.left) return notChecked("The file's signatures cover more XML than is canonicalised.");
    this.budget.left -= size;
    return undefined;
  }

  /** The bytes to digest. */
  private content(reference: XmlElement): ByteSource | Outcome {
    const uri = uriOf(reference);
    const transforms = childElements(child(reference, "Transforms"), "Transform", XMLDSIG);
    const isWithin = uri.startsWith("#");
    const selection =
      !isWithin && algorithmOf(transforms[0]) === RELATIONSHIP_TRANSFORM ? transforms.shift() : undefined;
    const unknown = transforms.find((transform, index) => index > 0 || !canonicalizationOf(transform));
    if (unknown) return notChecked(`The transform ${algorithmOf(unknown)} is not supported there.`);
    if (uri === "" || uri.startsWith("#xpointer(")) return notChecked("This form of URI is not supported.");
    const method = canonicalizationOf(transforms[0]);
    const bytes = (text: string): ByteSource => memorySource(encodeUtf8(text));
    if (isWithin) {
      const [target, other] = this.targets(reference);
      if (!target || other) return invalid(`${other ? "More than one" : "No"} element has this Id.`);
      const refusal = this.spend(target.range[1]);
      if (refusal) return refusal;
      // A reference by Id leaves comments out, whatever its transform says.
      const text = canonicalElement(target, { ...method, comments: false });
      // Inherited namespaces and attributes can be far longer than the element itself.
      this.budget.left -= Math.max(0, text.length - target.range[1]);
      return bytes(text);
    }
    const source = this.resolve(uri);
    if ("verdict" in source || (!selection && !method)) return source;
    const refusal = this.spend(source.length);
    if (refusal) return refusal;
    const document = parseXml(readAll(source));
    const { root } = document;
    return (
      whyUnreadable(document) ??
      bytes(selection && root ? canonicalRelationships(root, selection) : canonicalDocument(document, method ?? {}))
    );
  }

  private async digest(name: HashName, source: ByteSource): Promise<Uint8Array> {
    const known = digests.get(name) ?? new WeakMap<ByteSource, Uint8Array>();
    const earlier = known.get(source);
    if (earlier) return earlier;
    const engine = this.engines.get(name) ?? (await HASHES[name].create());
    this.engines.set(name, engine);
    engine.init();
    await hashSource(engine, source, this.job, "Verifying a signature");
    const digest = engine.digest("binary");
    digests.set(name, known.set(source, digest));
    return digest;
  }

  /** Compares with the DigestMethod and the DigestValue inside `element`. */
  async compare(element: XmlElement, source: ByteSource): Promise<Outcome> {
    const algorithm = algorithmOf(child(element, "DigestMethod"));
    const name = DIGEST_METHODS.get(algorithm);
    if (!name) return notChecked(`The digest method ${algorithm} is not supported.`);
    const stored = base64Of(child(element, "DigestValue"));
    if (!stored) return invalid("DigestValue is missing, or is not base64.");
    const computed = await this.digest(name, source);
    if (equalBytes(stored, computed)) return VALID;
    return invalid(`The ${name} digest is ${toBase64(computed)}, but ${toBase64(stored.subarray(0, 64))} is stored.`);
  }

  async check(reference: XmlElement): Promise<Outcome> {
    const content = this.content(reference);
    return "verdict" in content ? content : this.compare(reference, content);
  }
}
