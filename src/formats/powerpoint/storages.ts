import { hex, inflatedLength, sliceSource, u32At } from "../../core/bytes";
import type { Report } from "../../core/decode";
import type { Job } from "../../core/util";
import type { StreamEntry } from "../contracts";
import { bodyOf, checkPacked, endOf, headerAt, packedOf, unpacked, type MaybePacked } from "../officeart";
import type { Ledger } from "../shared/budget";
import type { Presentation } from "./presentation";
import { isCompressed } from "./records/objects";
import { RT } from "./records/types";
import { rules } from "./rules";

/** A compound file inside a record: an embedded object, a control's data, or the macros. */
export interface EmbeddedStorage extends MaybePacked {
  readonly name: string;
  readonly offset: number;
  readonly live: boolean;
}

export function storagesOf(presentation: Presentation): EmbeddedStorage[] {
  const { source, edits } = presentation;
  return edits.starts.flatMap((offset) => {
    const object = edits.byOffset.get(offset);
    const header = headerAt(source, offset);
    if (!object || header?.recType !== RT.ExternalOleObjectStg) return [];
    const live = edits.isLive(object);
    const name = `${presentation.storageName(offset)} ${object.id}${live ? "" : ` (superseded, at ${hex(offset)})`}`;
    const body = bodyOf(header);
    const start = body + (isCompressed(header) ? 4 : 0);
    const data = sliceSource(source, start, Math.min(endOf(header), edits.nextAfter(offset)) - start);
    return [{ name, offset, live, data, inflated: isCompressed(header) ? u32At(source.read(body, 4), 0) : undefined }];
  });
}

export function storageEntries(storages: readonly EmbeddedStorage[]): StreamEntry[] {
  return storages.map(({ name, offset, data, inflated }) => ({
    type: "stream",
    name,
    size: inflated === undefined ? data.length : inflatedLength(data.length, inflated),
    open: () => (inflated === undefined ? data : unpacked(data, inflated)),
    packed: packedOf({ data, inflated }, true),
    details: () => [{ name: "Record", type: "computed", ranges: [], value: hex(offset), link: { offset } }],
  }));
}

/** `path` is that of the stream that holds them. */
export async function checkStorages(
  path: string,
  storages: readonly EmbeddedStorage[],
  report: Report,
  job: Job,
  ledger: Ledger,
): Promise<void> {
  for (const storage of storages) {
    const { name: what, offset, live } = storage;
    const spoiling: Report = (problem) =>
      report({ ...problem, severity: live ? undefined : "note", invalidates: [`${path}/${what}`] });
    await checkPacked(storage, { what, ranges: [[offset, 12]], rule: rules.storage }, spoiling, job, ledger);
  }
}
