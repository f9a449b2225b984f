import type { Cursor } from "./cursor";

/** Reads a structure in the specification's order. `context` is what its format knows of its surroundings. */
export type Decoder<Context, T = unknown> = (r: Cursor, context: Context) => T;

/** What identifies a structure. Each format adds the options that its framing needs. */
export interface Heading {
  /** The record type. Absent where a structure is found by its place, as Word's are. */
  readonly id?: number;
  /** The specification's name. */
  readonly name: string;
  /** Its section, "2.4.28". One in another document than its format's is given whole: "[MS-OGRAPH] 2.4.1". */
  readonly spec?: string;
}

export interface Structure<Context = never, T = unknown> extends Heading {
  /** The document, and the section where that is known: "[MS-XLS] 2.4.28". */
  readonly spec?: string;
  /** What the structure is for. */
  readonly description?: string;
  /** Absent while its layout is not decoded. */
  readonly decode?: Decoder<Context, T>;
}

export type Decodable<Context, T = unknown> = Structure<Context, T> & { readonly decode: Decoder<Context, T> };

/** As with a field: what it is, what it is for, and how it is read. The last two may each be left out. */
export interface Define<Context, Options> {
  <T>(heading: Heading & Options, description: string, decode: Decoder<Context, T>): Decodable<Context, T> & Options;
  <T>(heading: Heading & Options, decode: Decoder<Context, T>): Decodable<Context, T> & Options;
  (heading: Heading & Options, description?: string): Structure<Context> & Options;
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/**
 * Makes a format's `structure` function. `document` is its specification, "[MS-XLS]". A structure without a section
 * cites the document alone, unless `sectionless` is "uncited": the format also has records that the document lacks.
 */
export function structuresOf<Context, Options = unknown>(
  document: string,
  sectionless: "cited" | "uncited" = "cited",
): Define<Context, Options> {
  const cite = (section: string | undefined): string | undefined => {
    if (section === undefined) return sectionless === "cited" ? document : undefined;
    return section.startsWith("[") ? section : `${document} ${section}`;
  };
  // It completes the heading in place, since a thousand copies would add to every start.
  const define = (
    heading: Writable<Structure<Context>>,
    second?: string | Decoder<Context>,
    third?: Decoder<Context>,
  ): Structure<Context> => {
    heading.spec = cite(heading.spec);
    heading.description = typeof second === "string" ? second : undefined;
    heading.decode = typeof second === "function" ? second : third;
    return heading;
  };
  return define as unknown as Define<Context, Options>;
}

export const byId = <Each extends Heading>(structures: readonly Each[]): ReadonlyMap<number | undefined, Each> =>
  new Map(structures.map((each) => [each.id, each]));
