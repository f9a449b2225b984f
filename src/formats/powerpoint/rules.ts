import type { Rule } from "../../core/decode";

export const rules = {
  currentUser: {
    id: "ppt.current-user",
    severity: "error",
    spec: "[MS-PPT] 2.3.2",
    explanation:
      "The Current User stream must exist and give the offset of the last UserEditAtom. Readers start there, so without it they cannot find the presentation.",
  },
  headerToken: {
    id: "ppt.header-token",
    severity: "note",
    spec: "[MS-PPT] 2.3.2",
    explanation:
      "CurrentUserAtom.headerToken must say whether the file is encrypted. WPS Office writes the value for a plain file in encrypted ones, so readers should trust the UserEditAtom.",
  },
  editChain: {
    id: "ppt.edit-chain",
    severity: "error",
    spec: "[MS-PPT] 2.3.3",
    explanation:
      "Each UserEditAtom must lead to its PersistDirectoryAtom and to the edit before it, and the chain must end. Usually an offset was not updated after a record before it changed size.",
  },
  persistOffset: {
    id: "ppt.persist-offset",
    severity: "error",
    spec: "[MS-PPT] 2.3.4",
    explanation:
      "The persist directory must give the offset of the start of each top-level record, the DocumentContainer among them. Usually the offsets were not updated after a record changed size.",
  },
  storage: {
    id: "ppt.storage",
    severity: "error",
    spec: "[MS-PPT] 2.10.36",
    explanation:
      "A compressed embedded storage must be a zlib stream that inflates to the size before it. Otherwise the embedded object or the macros are lost.",
  },
  encryptedBytes: {
    id: "ppt.encrypted-bytes",
    severity: "error",
    spec: "[MS-PPT] 2.3.7",
    explanation:
      "Each persist object is encrypted on its own with its persist identifier as the block number, and Pictures field by field with block 0. Anything else decrypts to noise.",
  },
  unusedSession: {
    id: "ppt.unused-crypt-session",
    severity: "error",
    spec: "[MS-PPT] 2.3.3",
    explanation:
      "encryptSessionPersistIdRef leads to no usable encryption header, and the persist objects are in the clear. A decryptor has to remove the field. The inspector reads the objects as stored.",
  },
} as const satisfies Record<string, Rule>;
