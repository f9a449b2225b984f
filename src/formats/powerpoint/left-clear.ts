import type { ByteSource } from "../../core/bytes";
import { readValue } from "../../core/decode";
import { rc4EncryptionHeader } from "../../crypto/schemes/binary/header";
import { bodyOf, headerAt } from "../officeart";
import type { Edits } from "./edits";
import { PERSIST_TYPES, RT } from "./records/types";

/** Whether there is no usable encryption header, and every other persist object is plain as stored. */
export function isLeftClear(stored: ByteSource, { chain: [newest], live, session }: Edits): boolean {
  const header = session && readValue(stored, [[bodyOf(session), session.recLen]], rc4EncryptionHeader);
  if (!newest || (header && header.scheme !== "unusable")) return false;
  const offset = live.get(newest.docPersistIdRef)?.offset;
  const document = offset === undefined ? undefined : headerAt(stored, offset);
  // Some writers leave each object's own header in the clear, so the record inside has to be plain too.
  if (document?.recType !== RT.Document || headerAt(stored, bodyOf(document))?.recType !== RT.DocumentAtom)
    return false;
  return [...live.values()].every(
    (object) =>
      object.id === newest.encryptSessionPersistIdRef ||
      PERSIST_TYPES.includes(headerAt(stored, object.offset)?.recType ?? 0),
  );
}
