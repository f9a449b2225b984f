import type { Rule } from "./finding";

/** The rules that hold for structures of every format. */
export const coreRules = {
  overrun: {
    id: "record.overrun",
    severity: "error",
    explanation:
      "A structure ends before its fields do. Usually a count or a length promises more than was written. The fields that were read are kept.",
  },
  leftover: {
    id: "record.leftover",
    severity: "warning",
    explanation:
      "Bytes remain in a structure after its last field. Usually a count or a length is too small, as when a string is measured in code points rather than UTF-16 units.",
  },
  limit: {
    id: "inspector.limit",
    severity: "warning",
    explanation:
      "The content goes past one of the inspector's limits on nesting or size, so it was not opened further. Real documents stay well below them.",
  },
  bug: {
    id: "inspector.bug",
    severity: "warning",
    explanation:
      "A decoder failed. The fault is in OLE Inspector and says nothing about the file. Unless it was only a label that failed, the bytes after the failure were not checked.",
  },
} as const satisfies Record<string, Rule>;
