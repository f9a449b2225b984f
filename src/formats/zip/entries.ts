import {
  NO_BYTES,
  SMALL_CONTENT,
  hex,
  inflatedLength,
  inflatedSource,
  memorySource,
  u32At,
  type ByteSource,
} from "../../core/bytes";
import type { Field } from "../../core/decode";
import type { Content, Entry, Packed, StreamEntry } from "../contracts";
import { computedField } from "../shared/computed-field";
import type { Archive } from "./archive";
import { DEFLATED, SIGNATURES, methodName } from "./headers";
import { isFolder, isReadable, type Part } from "./part";
import type { Span } from "./span";
import { costOf } from "./verify";

/** Folders deeper than this stay in the part's own name. Real packages have a few levels. */
const MAX_FOLDER_DEPTH = 64;

/** Office takes a backslash for a slash. */
export function segmentsOf(name: string): string[] {
  const segments = name.split(/[/\\]/).filter(Boolean);
  return [...segments.slice(0, MAX_FOLDER_DEPTH), segments.slice(MAX_FOLDER_DEPTH).join("/")].filter(Boolean);
}

/** The signatures of a compound file and of an archive. */
const CONTAINERS = [0xe011cfd0, SIGNATURES.local];

const withheld = new WeakSet<ByteSource>();

/** Whether a part's bytes are not its content: still compressed or encrypted. */
export const isWithheld = (source: ByteSource): boolean => withheld.has(source);

/** A class rather than closures, because an archive can have 50,000. */
class PartEntry implements StreamEntry, Packed {
  readonly type = "stream";

  constructor(
    private readonly span: Span,
    readonly key: Part,
    readonly name: string,
  ) {}

  get packed(): Packed {
    return this;
  }

  get cost(): number {
    return costOf(this.key);
  }

  get isCompressed(): boolean {
    return isReadable(this.key) && this.key.header.method === DEFLATED;
  }

  get size(): number {
    const stored = this.key.placement()?.data[1] ?? 0;
    return this.isCompressed ? inflatedLength(stored, this.key.header.size) : stored;
  }

  peek(): ByteSource & { cutToContent?(): ByteSource } {
    const data = this.key.placement()?.data;
    if (!data) return memorySource(NO_BYTES);
    const stored = this.span.slice(data);
    return this.isCompressed ? inflatedSource(stored, this.size, "raw") : stored;
  }

  /** A small part is inflated whole anyway, and so is a container, whose reader starts from its length. */
  opensWhole(source: ByteSource = this.peek()): boolean {
    return this.isCompressed && (source.length <= SMALL_CONTENT || CONTAINERS.includes(u32At(source.read(0, 4), 0)));
  }

  open(): ByteSource {
    const source = this.peek();
    if (!isReadable(this.key)) withheld.add(source);
    return source.cutToContent && this.opensWhole(source) ? source.cutToContent() : source;
  }

  content(): Content | undefined {
    if (isReadable(this.key)) return undefined;
    const { encrypted, method } = this.key.header;
    return { kind: encrypted ? "encrypted by ZIP" : `compressed: ${methodName(method)}` };
  }

  details(): Field[] {
    const { header, offset, central, unmeasured } = this.key;
    const measured = [computedField("uncompressed size", header.size), computedField("crc-32", hex(header.crc, 8))];
    return [
      computedField("compression method", header.method, { meaning: methodName(header.method) }),
      computedField("compressed size", header.compressedSize),
      ...(unmeasured ? [] : measured),
      computedField("local header", hex(offset), { link: { offset } }),
      ...(central ? [computedField("central header", hex(central[0]), { link: { offset: central[0] } })] : []),
    ];
  }
}

interface Folder {
  readonly entries: Entry[];
  readonly folders: Map<string, Folder>;
}

/** The parts as streams, under a storage for each folder in their names. */
export function archiveEntries({ span, parts }: Archive): Entry[] {
  const root: Folder = { entries: [], folders: new Map() };
  // Once the folders far outnumber the parts, a part keeps its whole name.
  let folders = 0;
  const enter = (parent: Folder, name: string): Folder => {
    const known = parent.folders.get(name);
    if (known) return known;
    const folder: Folder = { entries: [], folders: new Map() };
    folders++;
    parent.folders.set(name, folder);
    parent.entries.push({ type: "storage", name, children: () => folder.entries });
    return folder;
  };
  for (const part of parts) {
    const segments = segmentsOf(part.header.name);
    const name = isFolder(part) ? undefined : (segments.pop() ?? "");
    const [above, rest] = folders < 2 * parts.length + MAX_FOLDER_DEPTH ? [segments, []] : [[], segments];
    const folder = above.reduce(enter, root);
    if (name !== undefined) folder.entries.push(new PartEntry(span, part, [...rest, name].join("/")));
  }
  return root.entries;
}
