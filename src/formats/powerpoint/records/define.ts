import type { ByteSource } from "../../../core/bytes";
import { flagNames, yesNo, type Annotation, type Cursor, type Link } from "../../../core/decode";
import type { Place, RecordType } from "../../officeart";

/** What a record's decoder needs from the rest of the presentation. */
export interface Context {
  readonly source: ByteSource;
  /** Where a persist object is now. */
  persistLink(id: number): Link | undefined;
  /** A slide, a master or a notes page, by its identifier. */
  slide(id: number, notes?: boolean): Annotation | undefined;
  /** An embedded object, a control or a hyperlink, by its identifier. */
  objectLink(id: number): Link | undefined;
  pictureLink(number: number): Link | undefined;
  /** The name of the storage record at an offset, which depends on what refers to it. */
  storageName(offset: number): string;
}

/** A type, or a function of the record's place for one whose name or layout depends on that. */
export type Definition = RecordType | ((place: Place, context: Context) => RecordType);

export type Definitions = Readonly<Record<number, Definition>>;

export const container = (name: string, description?: string): RecordType => ({ name, description, container: true });

/** Without a body, its bytes are unknown. */
export const atom = (name: string, body?: RecordType["body"], description?: string): RecordType => ({
  name,
  body,
  description,
  container: false,
});

type Scalar = "u8" | "u16" | "i16" | "u32" | "i32" | "f32";

/** Plain fields in a row, as "name" for an unsigned 32-bit number, or "name:type". A type that is a number counts bytes. */
export function scalars(r: Cursor, fields: string): void {
  for (const field of fields.split(" ")) {
    const [name = "", type = "u32"] = field.split(":");
    if (type === "bool") r.u8(name, yesNo);
    else if (Number(type)) r.bytes(name, Number(type));
    else r[type as Scalar](name);
  }
}

export const plain = (name: string, fields: string): RecordType => atom(name, (r) => scalars(r, fields));

/** Flags from the lowest bit up, in `size` bytes. The bits that are left are reserved. */
export function flags(
  r: Cursor,
  size: 1 | 2 | 4,
  names: string,
  name: string = "flags",
): Readonly<Record<string, number>> {
  const used = Object.values(flagNames(names)).reduce<number>((sum, width) => sum + Number(width), 0);
  const layout = flagNames(used < 8 * size ? `${names} reserved:${8 * size - used}` : names);
  return size === 1 ? r.bits8(name, layout) : size === 2 ? r.bits16(name, layout) : r.bits32(name, layout);
}

export function persistIdRef(r: Cursor, context: Context, name: string = "persistIdRef"): number {
  return r.u32(name, (id) => ({ link: context.persistLink(id) }));
}
