import { fromBase64, type Range } from "../../../../core/bytes";
import { all, oneOf, units, type Cursor, type Severity } from "../../../../core/decode";
import { UTF16, decodeText, escapeText, shorten, type XmlElement } from "../../../../core/text";
import { version } from "../../../../crypto/schemes/header";
import { matchingLengths, swapped32 } from "../../../../crypto/schemes/header/wrong-length";
import { labelledXml } from "../labelled-xml";
import { rules } from "../rules";
import { xrmlLicense } from "./licence";
import { lengthPrefixed, unicodeLpP4, utf8LpP4 } from "./strings";

export const TRANSFORMS = {
  encryption: { id: "{FF9A3F03-56EF-4613-BDD5-5A41C1D07246}", name: "Microsoft.Container.EncryptionTransform" },
  rights: { id: "{C73DFACD-061F-43B0-8B64-0C620D2A8B50}", name: "Microsoft.Metadata.DRMTransform" },
  compression: { id: "{86DE7F2B-DDCE-486D-B016-405BBE82B8BC}", name: "Microsoft.Metadata.CompressionTransform" },
} as const;

export type TransformKind = keyof typeof TRANSFORMS;

type Value = string | number;

/** Reports a field that does not hold the value that it has to. `field` is its position and its length. */
function checkValue(r: Cursor, field: Range, name: string, found: Value, expected: Value, severity?: Severity): void {
  if (found === expected) return;
  const shown = escapeText(shorten(String(found), 80));
  const more = { ranges: r.rangesOf(...field), found: shown, expected, subject: name, severity };
  const which =
    typeof found === "number" && typeof expected === "number"
      ? matchingLengths(found, [
          [swapped32(expected), "the right number, stored big-endian"],
          [name.endsWith("Length") ? expected - 4 : NaN, "the length without this field"],
          [name.endsWith("Length") ? r.position + r.remaining : NaN, "the length of the whole stream"],
        ])
      : "";
  const message = `${name} is ${shown}${which && `, which is ${which}`}; it has to be ${expected}.`;
  r.problem(rules.dataSpacesInvalid, field[0], message, more);
}

/** Reads a field that has only one right value. */
function fixed<T extends Value>(
  r: Cursor,
  name: string,
  expected: T,
  read: (name: string) => T,
  severity?: Severity,
): void {
  const start = r.position;
  const found = read(name);
  checkValue(r, [start, r.position - start], name, found, expected, severity);
}

/** Reads a length field and the fields after it, and checks that the length covers them and itself. */
function withLength<T>(r: Cursor, name: string, read: () => T, severity?: Severity): T {
  const start = r.position;
  const found = r.u32(name, units("byte"));
  const value = read();
  checkValue(r, [start, 4], name, found, r.position - start, severity);
  return value;
}

function versions(r: Cursor): void {
  for (const role of ["ReaderVersion", "UpdaterVersion", "WriterVersion"]) {
    fixed(r, role, "1.0", (name) => Object.values(version(r, name)).join("."));
  }
}

/** 2.1.5 */
export function dataSpaceVersionInfo(r: Cursor): void {
  fixed(r, "FeatureIdentifier", "Microsoft.Container.DataSpaces", (name) => unicodeLpP4(r, name));
  versions(r);
  r.end("note");
}

interface MapEntry {
  /** The names that lead to the content. */
  readonly components: readonly string[];
  /** Whether the last of them is said to be a stream. */
  readonly isStream: boolean;
  readonly dataSpace: string;
}

/** 2.1.6.2 */
function referenceComponent(r: Cursor): { type: number; name: string } {
  const type = r.u32("ReferenceComponentType", oneOf(["stream", "storage"]));
  const name = unicodeLpP4(r, "ReferenceComponent");
  r.summary(name);
  return { type, name };
}

/** 2.1.6.1 */
function mapEntry(r: Cursor): MapEntry {
  return withLength(r, "Length", () => {
    const count = r.u32("ReferenceComponentCount");
    const references = r.list("ReferenceComponents", count, () =>
      r.struct("DataSpaceReferenceComponent", referenceComponent),
    );
    const components = references.map(({ name }) => name);
    const dataSpace = unicodeLpP4(r, "DataSpaceName", "The stream in DataSpaceInfo that lists the transforms");
    r.summary(`${components.join("/")} → ${dataSpace}`);
    return { components, isStream: references.at(-1)?.type === 0, dataSpace };
  });
}

/** 2.1.6 */
export function dataSpaceMap(r: Cursor): MapEntry[] {
  fixed(r, "HeaderLength", 8, (name) => r.u32(name, units("byte")));
  const entries = r.list("MapEntries", r.u32("EntryCount"), () => r.struct("DataSpaceMapEntry", mapEntry));
  r.summary(entries.map(({ components }) => components.join("/")).join(", "));
  r.end("note");
  return entries;
}

/** 2.1.7 */
export function dataSpaceDefinition(r: Cursor): string[] {
  fixed(r, "HeaderLength", 8, (name) => r.u32(name, units("byte")));
  const count = r.u32("TransformReferenceCount");
  const names = r.list("TransformReferences", count, () =>
    unicodeLpP4(r, "TransformReference", "A storage in TransformInfo. They are listed in the order of undoing"),
  );
  r.summary(names.join(", "));
  r.end("note");
  return names;
}

/** 2.1.8. Gives nothing for a transform that the specification does not define. */
export function transformInfoHeader(r: Cursor): TransformKind | undefined {
  const identity = (): string => {
    fixed(r, "TransformType", 1, (name) => r.u32(name));
    return unicodeLpP4(r, "TransformID").toUpperCase();
  };
  // Only a note: files that work have 108 here.
  const id = withLength(r, "TransformLength", identity, "note");
  const kind = (Object.keys(TRANSFORMS) as TransformKind[]).find((known) => TRANSFORMS[known].id === id);
  const start = r.position;
  const name = unicodeLpP4(r, "TransformName");
  if (kind) checkValue(r, [start, r.position - start], "TransformName", name, TRANSFORMS[kind].name);
  versions(r);
  r.summary(name);
  return kind;
}

/** 2.1.9. Readers use EncryptionInfo instead. */
function encryptionTransformInfo(r: Cursor): void {
  r.summary(utf8LpP4(r, "EncryptionName", "Empty in Agile encryption"));
  r.u32("EncryptionBlockSize", units("byte"));
  r.u32("CipherMode");
  fixed(r, "Reserved", 4, (name) => r.u32(name), "note");
}

/** Text that is base64 of UTF-16, as licences are. */
const decodeBase64Text = (text: string): string | undefined => {
  const bytes = fromBase64(text);
  return bytes && decodeText(bytes, UTF16);
};

/** The \x06Primary stream of a transform: 2.1.8, and then 2.1.9 or 2.2.6. Gives the issuance licence, if it has one. */
export function primary(r: Cursor): XmlElement | undefined {
  const kind = r.struct("TransformInfoHeader", transformInfoHeader);
  let licence: XmlElement | undefined;
  if (kind) r.summary(`${kind} transform`);
  if (kind === "encryption") r.struct("EncryptionTransformInfo", encryptionTransformInfo);
  else if (kind === "rights") {
    r.struct("ExtensibilityHeader", () => fixed(r, "Length", 4, (name) => r.u32(name, units("byte"))));
    const description = "Who may do what, and the content key, encrypted to the rights server";
    licence = r.struct("XrMLLicense", xrmlLicense, description);
  } else r.unknown();
  r.end("note");
  return licence;
}

/** 2.2.9. Gives the LicenseID. */
export function endUserLicenseHeader(r: Cursor): string | undefined {
  const label = all("The LicenseID: the user, as base64 of UTF-16", decodeBase64Text);
  const user = decodeBase64Text(withLength(r, "Length", () => utf8LpP4(r, "ID_String", label), "note"));
  r.summary(() => user);
  return user;
}

/** 2.2.7 */
export function endUserLicense(r: Cursor): void {
  const user = r.struct("EndUserLicenseHeader", endUserLicenseHeader);
  r.summary(() => user);
  const certificate = all<string>("An XrML certificate or licence, as base64 of UTF-16", decodeBase64Text);
  const labels = { certificate, CERTIFICATE: certificate };
  r.struct("CertificateChain", () => lengthPrefixed(r, (length) => labelledXml(r, "Data", length, labels)));
  r.end("note");
}
