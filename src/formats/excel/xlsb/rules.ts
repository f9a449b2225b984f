import type { Rule } from "../../../core/decode";

export const rules = {
  framing: {
    id: "xlsb.framing",
    severity: "error",
    spec: "[MS-XLSB] 2.1.4",
    explanation:
      "A binary part is records from end to end. Each has a type of up to 2 bytes and a size of up to 4, in groups of 7 bits. Usually a size was written as a plain integer, or the part is cut short.",
  },
  nesting: {
    id: "xlsb.nesting",
    severity: "warning",
    spec: "[MS-XLSB] 2.1.5",
    explanation:
      "A record that begins a collection needs the record that ends it, before the collection around it ends.",
  },
  stringIndex: {
    id: "xlsb.string-index",
    severity: "error",
    spec: "[MS-XLSB]",
    explanation: "A BrtCellIsst record must point at a BrtSSTItem of the shared strings part, counting from 0.",
  },
} as const satisfies Record<string, Rule>;
