import { gaps, u16At, type Range } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import type { Archive } from "../archive";
import { SIGNATURES, STORED } from "../headers";
import { isXmlName } from "../package";
import type { Part, Placement } from "../part";
import type { Span } from "../span";
import { BLOCK_SIZE, deflateDamage, nonTextRuns } from "./text-damage";

/** One sign of damage. Offsets are the stream's own. */
export type Damage =
  /** Every byte from the first to the last is noise. */
  | { readonly kind: "run"; readonly range: Range }
  /** It starts in the range, and probably near its end. */
  | { readonly kind: "before"; readonly range: Range }
  /** It is somewhere in one of the ranges. */
  | { readonly kind: "among"; readonly range: Range; readonly other?: Range };

export interface Evidence {
  readonly damage: readonly Damage[];
  /** Bytes that are known to be right. */
  readonly sound: readonly Range[];
}

/** Whether each part that was verified has its size and its CRC. */
export type Verdicts = ReadonlyMap<Part, boolean>;

/** Bounds on the work for one archive. Past them, a damaged part is evidence only as a whole. */
const MAX_SEARCHED_PARTS = 64;
const MAX_SEARCHED_SIZE = 4 << 20;
const MAX_PART_SIZE = 1 << 20;
const MAX_RUNS = 256;

export const LOCAL_SIZE = 30;
/** Where a local header holds the lengths of its name and its extra field. APPNOTE 4.3.7 */
export const LOCAL_LENGTHS = 26;
const CENTRAL_SIZE = 46;
const END_SIZE = 22;
/** Where a central header holds its three lengths, and the offset of its local header. APPNOTE 4.3.12 */
const [CENTRAL_LENGTHS, CENTRAL_OFFSET] = [28, 42];
/** The id of the extra field with which Office pads a local header with zeros, and the bytes before the zeros. */
const [GROWTH_HINT, HINT_SIZE] = [0xa220, 8];

const among = (range: Range, other?: Range): Damage => ({ kind: "among", range, other });
const between = (start: number, end: number): Range => [start, Math.max(1, end - start)];

/** The first byte in which a local header and its central header differ. Either may be the damaged one. */
function headerDamage(
  span: Span,
  { offset, header }: Part,
  [central]: Range,
  { local }: Placement,
): Damage | undefined {
  const [own, listed] = [span.source.read(offset, local.length), span.source.read(central, header.length)];
  const compared: Range[] = [
    [8, 2],
    [LOCAL_LENGTHS, 2],
    [LOCAL_SIZE, u16At(own, LOCAL_LENGTHS)],
  ];
  // The CRC and the sizes, unless a descriptor or ZIP64 holds them.
  if (!local.hasDescriptor && !local.zip64 && !header.zip64) compared.splice(1, 0, [14, 12]);
  for (const [start, length] of compared) {
    const shift = start < LOCAL_SIZE ? 2 : CENTRAL_SIZE - LOCAL_SIZE;
    for (let at = start; at < start + length; at++)
      if (own[at] !== listed[at + shift]) return among([offset + at, 1], [central + at + shift, 1]);
  }
  return undefined;
}

class Survey implements Evidence {
  readonly damage: Damage[] = [];
  readonly sound: Range[] = [];
  private searches = MAX_SEARCHED_PARTS;
  private room = MAX_SEARCHED_SIZE;

  constructor(private readonly span: Span) {}

  part(part: Part, isSound: boolean | undefined): void {
    const { offset, central, header } = part;
    const placement = part.placement();
    if (!placement) {
      // With its signature, a header is unreadable only if its lengths lead out of the archive.
      const isThere = this.span.signatureAt(offset) === SIGNATURES.local;
      const pointer: Range | undefined = central && [central[0] + CENTRAL_OFFSET, 4];
      return void this.damage.push(isThere ? among([offset + LOCAL_LENGTHS, 4]) : among([offset, 4], pointer));
    }
    const { data, descriptor, local } = placement;
    const differing = central && headerDamage(this.span, part, central, placement);
    if (differing) this.damage.push(differing);
    else if (central)
      this.sound.push([offset, LOCAL_SIZE + u16At(this.span.source.read(offset + LOCAL_LENGTHS, 2), 0)]);
    // With a damaged header, the data was measured against wrong values.
    if (differing) return;
    if (isSound) this.sound.push(data);
    this.padding(offset, local.length);
    if (central && descriptor && (descriptor.crc !== header.crc || descriptor.size !== header.size))
      this.damage.push(among(descriptor.range, [central[0] + 16, 12]));
    else if (isSound === false) this.data(part, placement);
  }

  private padding(offset: number, length: number): void {
    const bytes = this.span.source.read(offset, length);
    const extra = LOCAL_SIZE + u16At(bytes, LOCAL_LENGTHS);
    if (u16At(bytes, extra) !== GROWTH_HINT || extra + 4 + u16At(bytes, extra + 2) !== length) return;
    const first = bytes.findIndex((byte, at) => at >= extra + HINT_SIZE && byte !== 0);
    if (first >= 0)
      this.damage.push({ kind: "run", range: between(offset + first, offset + bytes.findLastIndex(Boolean) + 1) });
  }

  private data({ offset, header, central }: Part, { data, end }: Placement): void {
    const size = Math.min(MAX_PART_SIZE, this.room);
    const [bytes, isXml] = [this.span.slice(data), isXmlName(header.name)];
    // Without a central header to confirm it, the local header may be what is damaged.
    const start = central ? data[0] : offset;
    if (this.searches-- > 0 && size > 0 && header.method !== STORED) {
      const { within, inflated } = deflateDamage(bytes, size, isXml);
      this.room -= inflated;
      if (within !== undefined)
        return void this.damage.push({ kind: "before", range: between(start, data[0] + within) });
    } else if (this.searches >= 0 && isXml) {
      const text = bytes.read(0, size);
      this.room -= text.length;
      const runs = nonTextRuns(text, MAX_RUNS).map(([at, length]): Range => [data[0] + at, length]);
      const last = runs.at(-1);
      const searched = last && runs.length === MAX_RUNS ? last[0] - data[0] : text.length;
      this.damage.push(...runs.map((range): Damage => ({ kind: "run", range })));
      // Noise may start and end with a few bytes that pass for text.
      const noise = runs.map(([at, length]): Range => [at - BLOCK_SIZE, length + 2 * BLOCK_SIZE]);
      this.sound.push(...gaps(noise, data[0], searched));
      if (last) return;
    }
    this.damage.push(among(between(start, end)));
  }

  directory({ parts, ending }: Archive): void {
    const { span } = this;
    if (!ending) {
      // Noise over the end record, or over the next header if nothing sound follows.
      const reached = parts.reduce((most, part) => Math.max(most, part.placement()?.end ?? 0), span.start);
      const tail = between(span.end - END_SIZE - BLOCK_SIZE, span.end);
      return void this.damage.push(among(tail, [reached, 4]));
    }
    const listed = parts.filter(({ central }) => central);
    if (listed.length === ending.values.count) return;
    const last = listed.at(-1)?.central;
    const next = last ? last[0] + last[1] : span.start + ending.values.directoryOffset;
    if (span.signatureAt(next) === SIGNATURES.central) this.damage.push(among([next + CENTRAL_LENGTHS, 6]));
    // The lengths in the last header that was read may lead anywhere.
    else this.damage.push(among(between(last ? last[0] + CENTRAL_LENGTHS : next, next + 4), ending.record));
  }
}

/** Where an archive is damaged and where it is sound, as closely as its CRCs, its doubled headers and its XML show. */
export async function gatherEvidence(archive: Archive, verdicts: Verdicts, job: Job): Promise<Evidence> {
  const { span, parts } = archive;
  const survey = new Survey(span);
  for (const part of [...parts].sort((a, b) => a.offset - b.offset)) {
    survey.part(part, verdicts.get(part));
    if (job.due) await job.pause("Locating the damage", (part.offset - span.start) / (span.end - span.start));
  }
  survey.directory(archive);
  return survey;
}
