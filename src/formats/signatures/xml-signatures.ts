import type { ByteSource } from "../../core/bytes";
import { shorten } from "../../core/text";
import type { Job } from "../../core/util";
import { invalid, notChecked, unreadSignature, type Outcome, type Verified } from "../../crypto/signatures/outcome";
import type { Resolver } from "../../crypto/signatures/references";
import { verifyXmlSignature } from "../../crypto/signatures/xml-signature";
import type { Storage, Stream } from "../contracts";
import { CANONICALISATION, INFLATION, type Ledger } from "../shared/budget";
import { CONTENT_TYPES, Package, isWithheld, readXml, streamsUnder, unescapeUri } from "../zip";
import { ENCRYPTED, signedBytes } from "./signed-bytes";

const STORAGE = "_xmlsignatures";
const MAX_UNSIGNED_NAMED = 12;
/** Signature origin parts. A valid package has only one. */
const MAX_ORIGINS = 10;

/** The signatures of a package or of a binary document. */
export function xmlSignatureStreams(root: Storage): Stream[] {
  const found = Package.at(root);
  const stored = (root.storage(STORAGE)?.children ?? []).filter((node) => node.type === "stream");
  if (!found) return stored;
  const related = found
    .related(undefined, "origin")
    .slice(0, MAX_ORIGINS)
    .flatMap((origin) => found.related(origin, "signature"));
  return [...new Set([...related, ...stored.filter(({ name }) => /\.xml$/i.test(name))])];
}

function splitUri(uri: string): [name: string, contentType: string | undefined] {
  const at = uri.indexOf("?ContentType=");
  return at < 0 ? [uri, undefined] : [uri.slice(0, at), unescapeUri(uri.slice(at + "?ContentType=".length))];
}

function packageResolver(found: Package, seen: Set<Stream>): Resolver {
  return (uri) => {
    const [name, signedType] = splitUri(uri);
    if (!name.startsWith("/")) return notChecked("The URI leads outside the package.");
    const part = found.part(name);
    if (!part) return invalid("The part is not in the package.");
    seen.add(part);
    if (found.isAmbiguous(part)) return invalid("The package holds more than one part of this name.");
    const type = found.contentType(part);
    if (signedType !== undefined && signedType.toLowerCase() !== type?.toLowerCase()) {
      return invalid(`The part was signed as ${signedType}, but its content type is ${type ?? "not given"}.`);
    }
    return part.overBudget === INFLATION || isWithheld(part.stored)
      ? notChecked("The part is past a limit, or is stored in a way that is not read.")
      : part.source;
  };
}

function binaryResolver(root: Storage, seen: Set<Stream>): Resolver {
  const sources = new Map<Stream, ByteSource>();
  return (uri): ByteSource | Outcome => {
    const names = splitUri(uri)[0].split("/").filter(Boolean);
    const stream = root.stream(...names.map(unescapeUri));
    // The form of these URIs is not specified, so this need not mean that a stream was removed.
    if (!stream) return notChecked("No stream has this name.");
    seen.add(stream);
    if (stream.lock) return notChecked(ENCRYPTED);
    const source = sources.get(stream) ?? signedBytes(root, stream);
    sources.set(stream, source);
    return source;
  };
}

export async function verifyXmlStream(root: Storage, stream: Stream, job: Job, ledger: Ledger): Promise<Verified> {
  const found = Package.at(root);
  const seen = new Set<Stream>();
  const resolver = found ? packageResolver(found, seen) : binaryResolver(root, seen);
  if (!ledger.take(CANONICALISATION, stream.size))
    return unreadSignature(notChecked("The file's signatures hold more XML than is read."));
  const allowed = ledger.left(CANONICALISATION);
  const budget = { left: allowed };
  const document = readXml(stream, () => false);
  const verified = await verifyXmlSignature(document, resolver, job, budget);
  ledger.spend(CANONICALISATION, allowed - budget.left);
  const start = root.host.parent ? root.path.length + 1 : 0;
  const unsigned = streamsUnder(root)
    .filter((other) => !seen.has(other))
    .map(({ path }) => path.slice(start))
    .filter((name) => name !== CONTENT_TYPES && !name.startsWith(`${STORAGE}/`));
  if (seen.size === 0 || unsigned.length === 0) return verified;
  const names = unsigned.slice(0, MAX_UNSIGNED_NAMED).map((name) => shorten(name, 100));
  const more = unsigned.length > names.length ? ` and ${unsigned.length - names.length} more` : "";
  return { ...verified, parameters: [...verified.parameters, { name: "Not signed", value: names.join(", ") + more }] };
}
