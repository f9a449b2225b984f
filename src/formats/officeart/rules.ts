import type { Rule } from "../../core/decode";

export const rules = {
  containerVersion: {
    id: "officeart.container-version",
    severity: "warning",
    spec: "[MS-ODRAW] 2.2.1",
    explanation:
      "A record that holds other records must have a recVer of 15. Readers that go by the record's type do not mind, but those that go by recVer miss all that it holds.",
  },
  compressed: {
    id: "officeart.compressed",
    severity: "warning",
    spec: "[MS-ODRAW] 2.2.31",
    explanation:
      "A compressed metafile must be a zlib stream that inflates to the size in its header. Usually the zlib header is missing, or cbSize holds the compressed size.",
  },
} as const satisfies Record<string, Rule>;
