import { NO_BYTES, memorySource, totalLength, type ByteSource } from "../../core/bytes";
import type { Annotation, Field, Value } from "../../core/decode";
import { NULL_GUID, counted } from "../../core/text";
import type { Entry, StreamEntry } from "../contracts";
import { clsidName } from "../shared/clsids";
import { computedField } from "../shared/computed-field";
import type { Chain } from "./chain";
import type { CompoundFile } from "./compound-file";
import { UNREACHABLE } from "./directory";
import { ObjectType } from "./directory-entry";
import { isInstaller, msiName } from "./msi-names";
import { RECOVERED, recoveredStreams } from "./recovery";

function runsText({ runs }: Chain): string {
  const shown = runs.slice(0, 8).map(([first, count]) => (count > 1 ? `${first}–${first + count - 1}` : first));
  return (
    shown.join(", ") + (runs.length > shown.length ? `, and ${counted(runs.length - shown.length, "more run")}` : "")
  );
}

function details(file: CompoundFile, id: number, readable: number): Field[] {
  const entry = file.directory.entries.read(id);
  if (!entry) return [];
  const optional = (name: string, value: Value | undefined, annotation?: Annotation): Field[] =>
    value === undefined ? [] : [computedField(name, value, annotation)];
  const chain = file.streamChains[id];
  const cut = entry.type === ObjectType.stream && readable < entry.size;
  return [
    ...optional("Declared size", cut ? entry.size : undefined, { meaning: "the rest cannot be reached" }),
    ...optional("Directory entry", id, { link: { offset: file.directory.rangesOf(id)[0]?.[0] ?? 0 } }),
    ...(chain ? optional("Stored in", counted(chain.count, chain.space.unit), { meaning: runsText(chain) }) : []),
    ...optional("CLSID", entry.clsid === NULL_GUID ? undefined : entry.clsid, { meaning: clsidName(entry.clsid) }),
    ...optional("Created", entry.created),
    ...optional("Modified", entry.modified),
  ];
}

const labelOf = (file: CompoundFile, name: string): string | undefined =>
  isInstaller(file.directory.root?.clsid) ? msiName(name) : undefined;

/** A class rather than closures, because a file can have 100,000 of them. */
class MemberStream implements StreamEntry {
  readonly size: number;

  constructor(
    private readonly file: CompoundFile,
    private readonly id: number,
  ) {
    const chain = file.streamChains[id];
    this.size = chain ? totalLength(chain.space.bytesOf(chain)) : 0;
  }

  get type(): "stream" {
    return "stream";
  }

  get name(): string {
    return this.file.directory.entries.name(this.id);
  }

  get label(): string | undefined {
    return labelOf(this.file, this.name);
  }

  open(): ByteSource {
    const chain = this.file.streamChains[this.id];
    return chain?.space.sourceOf(chain) ?? memorySource(NO_BYTES);
  }

  details(): Field[] {
    return details(this.file, this.id, this.size);
  }
}

function entryOf(file: CompoundFile, id: number): Entry {
  const { directory } = file;
  if (directory.entries.type(id) === ObjectType.stream) return new MemberStream(file, id);
  const name = directory.entries.name(id);
  return {
    type: "storage",
    name,
    label: labelOf(file, name),
    clsid: directory.entries.read(id)?.clsid,
    children: () => sorted(file, directory.childrenOf(id)),
    details: () => details(file, id, 0),
  };
}

/** The document's own streams first, then those whose names start with a control character. */
function sorted(file: CompoundFile, ids: readonly number[]): Entry[] {
  const keys = ids.map((id) => file.directory.entries.name(id).toUpperCase());
  const order = (a: string, b: string): number => Number(a < " ") - Number(b < " ") || (a < b ? -1 : Number(a > b));
  return [...ids.keys()]
    .sort((a, b) => order(keys[a] as string, keys[b] as string))
    .map((index) => entryOf(file, ids[index] as number));
}

export function rootEntries(file: CompoundFile): Entry[] {
  const extra = (name: string, entries: readonly Entry[]): Entry[] =>
    entries.length ? [{ type: "storage", name, synthetic: true, children: () => entries }] : [];
  return [
    ...sorted(file, file.directory.childrenOf(0)),
    ...extra(UNREACHABLE, sorted(file, file.directory.unreachable)),
    ...extra(RECOVERED, recoveredStreams(file)),
  ];
}
