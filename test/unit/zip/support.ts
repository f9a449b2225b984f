import { unzipSync, zipSync } from "fflate";
import { encodeUtf8 } from "../../../src/core/text";

export type Parts = Record<string, string | Uint8Array>;

export const zipOf = (parts: Parts, level: 0 | 6 = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? encodeUtf8(part) : part]),
    ),
    { level, mtime: new Date(2026, 2, 1, 9, 30, 10) },
  );

export const relationships = (...targets: [kind: string, target: string][]) =>
  `<Relationships>${targets.map(([kind, target], index) => `<Relationship Id="r${index}" Type="urn:x/${kind}" Target="${target}"/>`).join("")}</Relationships>`;

export const packageOf = (main: string, parts: Parts) =>
  zipOf({
    "[Content_Types].xml":
      '<Types><Default Extension="xml" ContentType="a/xml"/><Default Extension="rels" ContentType="a/rels"/></Types>',
    "_rels/.rels": relationships(["officeDocument", main]),
    ...parts,
  });

/** A package with one part changed, or removed if `change` gives nothing. */
export function changed(file: Uint8Array, name: string, change: (text: string) => string | undefined) {
  const { [name]: part, ...rest } = unzipSync(file);
  const text = change(Buffer.from(part!).toString());
  return zipOf(text === undefined ? rest : { ...rest, [name]: text });
}

export function patched(file: Uint8Array, offset: number, bytes: ArrayLike<number>) {
  const copy = file.slice();
  copy.set(bytes, offset);
  return copy;
}

export function offsetOf(file: Uint8Array, text: string | Uint8Array) {
  const offset = Buffer.from(file).indexOf(text, 0, "latin1");
  if (offset < 0) throw new Error(`${text} is not in the file`);
  return offset;
}
