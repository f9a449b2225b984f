import type { Rule } from "../../../../core/decode";

export const SPEC = "[MS-XLS] 2.2.10";

export const rules = {
  clearFieldEncrypted: {
    id: "biff.clear-field-encrypted",
    severity: "error",
    spec: SPEC,
    explanation:
      "Something that has to stay in the clear was encrypted: a record's type and size, BOF, InterfaceHdr, or BoundSheet8.lbPlyPos. Readers take the stored bytes as they are. Or the reverse: data that has to be encrypted was passed over.",
  },
  fieldLeftClear: {
    id: "biff.field-left-clear",
    severity: "warning",
    spec: SPEC,
    explanation:
      "A record that has to be encrypted is stored in the clear, as WPS Office stores WriteAccess. A reader that follows the specification turns it into noise, and some then fail. The inspector reads it as stored.",
  },
  unusedFilePass: {
    id: "biff.unused-file-pass",
    severity: "error",
    spec: SPEC,
    explanation:
      "FilePass says that the records after it are encrypted, but they are in the clear. A decryptor has to remove FilePass or change its type. The inspector reads the records as stored.",
  },
} as const satisfies Record<string, Rule>;
