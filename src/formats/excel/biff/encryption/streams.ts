import { u16At } from "../../../../core/bytes";
import type { Storage, Stream } from "../../../contracts";
import { Id } from "../ids";
import { HEADER_SIZE, indexRecords } from "../workbook/record-index";

/** Its UsrChk record holds a BIFF version, which shows whether the stream is encrypted. */
function hasClearUsers(users: Stream): boolean {
  const index = indexRecords(users.stored);
  const offset = index.offsets[index.find(Id.UsrChk)];
  return offset === undefined || u16At(users.stored.read(offset + HEADER_SIZE, 2), 0) === 0x0600;
}

/** [MS-XLS] 2.2.10: the other streams of records that are encrypted like the workbook's, each from block 0. */
export function companionStreams(storage: Storage, isBiff8: boolean): Stream[] {
  const caches = storage.storage(isBiff8 ? "_SX_DB_CUR" : "_SX_DB")?.children ?? [];
  const [log, users] = [storage.stream("Revision Log"), storage.stream("User Names")];
  return [
    ...caches.filter((node) => node.type === "stream"),
    ...(log ? [log] : []),
    ...(users && !hasClearUsers(users) ? [users] : []),
  ];
}
