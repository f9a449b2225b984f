import { hex, lastAtOrBefore, u32At, type ByteSource, type Range } from "../../core/bytes";
import { coreRules, readValue, type Problem } from "../../core/decode";
import { grouped } from "../../core/text";
import type { Stream } from "../contracts";
import { HEADER_SIZE, bodyOf, endOf, headerAt, headersIn, type Header } from "../officeart";
import { CURRENT_EDIT_OFFSET, persistDirectory, userEdit, type PersistObject, type UserEdit } from "./records/edits";
import { RT } from "./records/types";
import { rules } from "./rules";

/** A full save leaves one edit, and each fast save adds one. */
export const MAX_EDITS = 20_000;
/** One for each slide, notes page, master and embedded object, in each save that changed it. */
export const MAX_OBJECTS = 100_000;

export interface Edit extends UserEdit {
  readonly header: Header;
  readonly directory?: Header;
}

function recordOfType(source: ByteSource, offset: number, recType: number): Header | undefined {
  const header = headerAt(source, offset);
  return header?.recType === recType ? header : undefined;
}

export const rangeOf = (header: Header): Range => [header.offset, HEADER_SIZE + header.recLen];

/** The saves that a presentation is made of ([MS-PPT] 2.1.2). None of this is ever encrypted. */
export class Edits {
  /** Newest first. */
  readonly chain: Edit[] = [];
  /** By identifier: the object as the newest save that wrote it left it. */
  readonly live = new Map<number, PersistObject>();
  /** By offset: the superseded objects too. */
  readonly byOffset = new Map<number, PersistObject>();
  readonly problems: Problem[] = [];
  /** The offsets of all that the chain leads to, ascending. */
  readonly starts: number[];
  /** Whether a limit kept some of the chain from being read. */
  cutShort = false;
  private readonly source: ByteSource;

  constructor(
    private readonly main: Stream,
    user: Stream | undefined,
  ) {
    this.source = main.stored;
    this.follow(this.newest(user));
    const own = this.chain.flatMap(({ header, directory }) => (directory ? [header, directory] : [header]));
    const starts = new Set([...this.byOffset.keys(), ...own.map(({ offset }) => offset)]);
    this.starts = [...starts].filter((offset) => offset < main.size).sort((a, b) => a - b);
  }

  private newest(user: Stream | undefined): Header | undefined {
    const stored = user?.stored.read(CURRENT_EDIT_OFFSET, 4);
    const offset = stored?.length === 4 ? u32At(stored, 0) : undefined;
    const header = offset === undefined ? undefined : recordOfType(this.source, offset, RT.UserEditAtom);
    if (header) return header;
    let last: Header | undefined;
    for (const each of headersIn(this.source, 0, this.source.length)) if (each.recType === RT.UserEditAtom) last = each;
    const what =
      offset === undefined
        ? `The Current User stream is ${user ? "cut short" : "missing"}`
        : `offsetToCurrentEdit is ${hex(offset)}, but no UserEditAtom starts there`;
    this.problems.push({
      rule: rules.currentUser,
      message: `${what}. ${last ? `The last UserEditAtom, at ${hex(last.offset)}, is used instead.` : "No UserEditAtom was found."}`,
      path: (user ?? this.main).path,
      ranges: offset === undefined ? [] : [[CURRENT_EDIT_OFFSET, 4]],
      found: offset,
      expected: last?.offset,
    });
    return last;
  }

  private broken(edit: Header, message: string): void {
    this.problems.push({ rule: rules.editChain, message, path: this.main.path, ranges: [rangeOf(edit)] });
  }

  private stop(edit: Header, most: string): void {
    this.cutShort = true;
    const message = `The chain of edits reaches ${most} here, so the rest of it is not read.`;
    this.problems.push({ rule: coreRules.limit, message, path: this.main.path, ranges: [rangeOf(edit)] });
  }

  private follow(first: Header | undefined): void {
    const { source } = this;
    const seen = new Set<number>();
    // Directories do not overlap in a sound file, so reading them all takes no more than the stream has.
    let room = source.length;
    for (let header = first; header;) {
      const edit = readValue(source, [[bodyOf(header), header.recLen]], userEdit);
      if (!edit) return;
      seen.add(header.offset);
      const { offsetPersistDirectory, offsetLastEdit } = edit;
      const directory = recordOfType(source, offsetPersistDirectory, RT.PersistDirectoryAtom);
      this.chain.push({ ...edit, header, directory });
      if (!directory) {
        this.broken(
          header,
          `offsetPersistDirectory is ${hex(offsetPersistDirectory)}, but no PersistDirectoryAtom starts there.`,
        );
      } else if (room >= 0) {
        room -= Math.min(endOf(directory), source.length) - directory.offset;
        readValue(source, [[bodyOf(directory), directory.recLen]], (r) =>
          persistDirectory(r, (object) => this.add(object)),
        );
      }
      if (this.full) return this.stop(header, `${grouped(MAX_OBJECTS)} persist objects`);
      if (offsetLastEdit === 0) return;
      if (seen.has(offsetLastEdit)) {
        return this.broken(
          header,
          `offsetLastEdit is ${hex(offsetLastEdit)}, which leads back into the chain of edits, so that it never ends. The first edit must have 0.`,
        );
      }
      if (this.chain.length >= MAX_EDITS) return this.stop(header, `${grouped(MAX_EDITS)} saves`);
      const earlier = recordOfType(source, offsetLastEdit, RT.UserEditAtom);
      if (!earlier) this.broken(header, `offsetLastEdit is ${hex(offsetLastEdit)}, but no UserEditAtom starts there.`);
      header = earlier;
    }
  }

  private get full(): boolean {
    return Math.max(this.live.size, this.byOffset.size) >= MAX_OBJECTS;
  }

  private add(object: PersistObject): void {
    if (this.full) return;
    if (!this.live.has(object.id)) this.live.set(object.id, object);
    if (!this.byOffset.has(object.offset)) this.byOffset.set(object.offset, object);
  }

  isLive({ id, offset }: PersistObject): boolean {
    return this.live.get(id)?.offset === offset;
  }

  /** The next offset that the chain leads to, or the end of the stream. */
  nextAfter(offset: number): number {
    return this.starts[lastAtOrBefore(this.starts, offset) + 1] ?? this.source.length;
  }

  get encrypted(): boolean {
    return Boolean(this.chain[0]?.encryptSessionPersistIdRef);
  }

  /** The record with the encryption header. */
  get session(): Header | undefined {
    const offset = this.live.get(this.chain[0]?.encryptSessionPersistIdRef ?? -1)?.offset;
    return offset === undefined ? undefined : recordOfType(this.source, offset, RT.CryptSession10Container);
  }

  /** In an encrypted file, the objects that are. */
  get encryptedObjects(): PersistObject[] {
    const sessions = new Set(this.chain.map((edit) => edit.encryptSessionPersistIdRef));
    return this.starts.flatMap((offset) => this.byOffset.get(offset) ?? []).filter(({ id }) => !sessions.has(id));
  }
}
