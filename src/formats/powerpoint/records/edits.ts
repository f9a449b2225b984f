import { hex } from "../../../core/bytes";
import { inHex, oneOf, pointsTo, type Cursor } from "../../../core/decode";
import { UTF16, WINDOWS_1252, counted } from "../../../core/text";
import { rc4EncryptionHeader } from "../../../crypto/schemes/binary/header";
import { atom, persistIdRef, type Context, type Definitions } from "./define";
import { RT } from "./types";

export const PLAIN_TOKEN = 0xe391c05f;
export const ENCRYPTED_TOKEN = 0xf3d1c4df;
/** In the Current User stream. */
export const TOKEN_OFFSET = 12;
export const CURRENT_EDIT_OFFSET = 16;
/** A UserEditAtom's body without encryptSessionPersistIdRef. */
export const PLAIN_EDIT_SIZE = 28;

/** [MS-PPT] 2.3.2, after its header. Writers disagree on whether recLen counts the last name, so it is not relied on. */
export function currentUser(r: Cursor, documentPath: string): void {
  r.u32("size");
  r.u32("headerToken", oneOf({ [PLAIN_TOKEN]: "not encrypted", [ENCRYPTED_TOKEN]: "encrypted" }));
  r.u32("offsetToCurrentEdit", pointsTo("UserEditAtom", documentPath));
  const length = r.u16("lenUserName");
  r.u16("docFileVersion", inHex(4));
  r.u8("majorVersion");
  r.u8("minorVersion");
  r.u16("unused");
  r.summary(r.text("ansiUserName", Math.min(length, r.remaining), WINDOWS_1252));
  if (r.remaining >= 4) r.u32("relVersion");
  if (length && r.remaining >= 2 * length) r.text("unicodeUserName", 2 * length, UTF16);
}

export interface UserEdit {
  readonly offsetLastEdit: number;
  readonly offsetPersistDirectory: number;
  readonly docPersistIdRef: number;
  readonly encryptSessionPersistIdRef?: number;
}

/** [MS-PPT] 2.3.3 */
export function userEdit(r: Cursor, context?: Context): UserEdit {
  const reference = (name: string): number => (context ? persistIdRef(r, context, name) : r.u32(name));
  r.u32("lastSlideIdRef");
  r.u16("version");
  r.u8("minorVersion");
  r.u8("majorVersion");
  const offsetLastEdit = r.u32("offsetLastEdit", (offset) => (offset ? pointsTo("UserEditAtom")(offset) : "none"));
  const offsetPersistDirectory = r.u32("offsetPersistDirectory", pointsTo("PersistDirectoryAtom"));
  const docPersistIdRef = reference("docPersistIdRef");
  r.u32("persistIdSeed", "More than any persist identifier in use.");
  r.u16("lastView");
  r.u16("unused");
  const encryptSessionPersistIdRef = r.remaining >= 4 ? reference("encryptSessionPersistIdRef") : undefined;
  return { offsetLastEdit, offsetPersistDirectory, docPersistIdRef, encryptSessionPersistIdRef };
}

/** One line of a persist directory. `at` is where the offset is stored. */
export interface PersistObject {
  readonly id: number;
  readonly offset: number;
  readonly at: number;
}

/** [MS-PPT] 2.3.4. `each` is given every object, so that a directory that is cut short still gives what it has. */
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

export const editRecords: Definitions = {
  [RT.UserEditAtom]: (_, context) => ({
    ...atom("UserEditAtom", (r) => userEdit(r, context), "Ends one save, and leads to what that save wrote."),
    spec: "[MS-PPT] 2.3.3",
  }),
  [RT.PersistDirectoryAtom]: {
    ...atom("PersistDirectoryAtom", (r) => persistDirectory(r), "Where the objects that one save wrote are."),
    spec: "[MS-PPT] 2.3.4",
  },
  [RT.CryptSession10Container]: { ...atom("CryptSession10Container", rc4EncryptionHeader), spec: "[MS-PPT] 2.3.7" },
};
