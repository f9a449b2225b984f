import { hex } from "../../../core/bytes";
import { inHex, oneOf, pointsTo, structuresOf, type Cursor } from "../../../core/decode";
import { UTF16, WINDOWS_1252, counted } from "../../../core/text";
import { rc4EncryptionHeader } from "../../../crypto/schemes/binary/header";
import { structure, type PresentationHost } from "./definition";
import { RT } from "./types";
import { persistIdRef } from "./values";

export const PLAIN_TOKEN = 0xe391c05f;
export const ENCRYPTED_TOKEN = 0xf3d1c4df;
/** In the Current User stream. */
export const TOKEN_OFFSET = 12;
export const CURRENT_EDIT_OFFSET = 16;
/** A UserEditAtom's body without encryptSessionPersistIdRef. */
export const PLAIN_EDIT_SIZE = 28;

/** It is alone in its stream, and its decoder takes the path of the main one. */
export const currentUserAtom = structuresOf<string>("[MS-PPT]")(
  { id: RT.CurrentUserAtom, name: "CurrentUserAtom", spec: "2.3.2" },
  (r, documentPath) => {
    r.u32("size");
    r.u32("headerToken", oneOf({ [PLAIN_TOKEN]: "not encrypted", [ENCRYPTED_TOKEN]: "encrypted" }));
    r.u32("offsetToCurrentEdit", pointsTo("UserEditAtom", documentPath));
    const length = r.u16("lenUserName");
    r.scalars({ docFileVersion: ["u16", inHex(4)], majorVersion: "u8", minorVersion: "u8", unused: "u16" });
    r.summary(r.text("ansiUserName", Math.min(length, r.remaining), WINDOWS_1252));
    if (r.remaining >= 4) r.u32("relVersion");
    if (length && r.remaining >= 2 * length) r.text("unicodeUserName", 2 * length, UTF16);
  },
);

export interface UserEdit {
  readonly offsetLastEdit: number;
  readonly offsetPersistDirectory: number;
  readonly docPersistIdRef: number;
  readonly encryptSessionPersistIdRef?: number;
}

export function userEdit(r: Cursor, host?: PresentationHost): UserEdit {
  r.scalars({ lastSlideIdRef: "u32", version: "u16", minorVersion: "u8", majorVersion: "u8" });
  const offsetLastEdit = r.u32("offsetLastEdit", (offset) => (offset ? pointsTo("UserEditAtom")(offset) : "none"));
  const offsetPersistDirectory = r.u32("offsetPersistDirectory", pointsTo("PersistDirectoryAtom"));
  const docPersistIdRef = persistIdRef(r, host, "docPersistIdRef");
  r.u32("persistIdSeed", "More than any persist identifier in use.");
  r.scalars({ lastView: "u16", unused: "u16" });
  const encryptSessionPersistIdRef = r.remaining >= 4 ? persistIdRef(r, host, "encryptSessionPersistIdRef") : undefined;
  return { offsetLastEdit, offsetPersistDirectory, docPersistIdRef, encryptSessionPersistIdRef };
}

/** One entry of a persist directory. `at` is where the offset is stored. */
export interface PersistObject {
  readonly id: number;
  readonly offset: number;
  readonly at: number;
}

/** `each` is given every object, so that a directory that is cut short still gives what it has. */
export function persistDirectory(r: Cursor, each?: (object: PersistObject) => void): void {
  let total = 0;
  r.table("rgPersistDirEntry", "rest", (entry) =>
    entry.struct("PersistDirectoryEntry", () => {
      const { persistId, cPersist } = entry.bits32("run", { persistId: 20, cPersist: 12 });
      entry.summary(() => `${counted(cPersist, "object")} from ${persistId}`);
      entry.list("rgPersistOffset", cPersist, (_, index) => {
        const [id, at] = [persistId + index, entry.offset];
        const offset = entry.u32(`persist object ${id}`, (value) => ({ meaning: hex(value), link: { offset: value } }));
        each?.({ id, offset, at });
      });
      total += cPersist;
    }),
  );
  r.summary(() => counted(total, "object"));
}

export const editRecords = [
  structure(
    { id: RT.UserEditAtom, name: "UserEditAtom", spec: "2.3.3" },
    "Ends one save, and leads to what that save wrote.",
    (r, { host }) => userEdit(r, host),
  ),
  structure(
    { id: RT.PersistDirectoryAtom, name: "PersistDirectoryAtom", spec: "2.3.4" },
    "Where the objects that one save wrote are.",
    (r) => persistDirectory(r),
  ),
  structure({ id: RT.CryptSession10Container, name: "CryptSession10Container", spec: "2.3.7" }, rc4EncryptionHeader),
];
