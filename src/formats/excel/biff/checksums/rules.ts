import type { Rule } from "../../../../core/decode";

export const checksumRules = {
  xfCrc: {
    id: "biff.xf-crc",
    severity: "note",
    spec: "[MS-XLS] 2.4.354",
    explanation:
      "XFCRC holds the number of XF records and the MsoCrc32Compute of their data. When they do not fit, a reader cannot trust the XFExt records, which hold theme and exact colours. Usually a program that knows neither record changed the XF records and copied the rest.",
  },
  layout: {
    id: "biff.layout-checksum",
    severity: "note",
    spec: "[MS-XLS] 2.4.66",
    explanation:
      "The checksum of CrtLayout12 or CrtLayout12A repeats values from the older chart records. When it does not fit, Excel ignores the layout. Usually an element was moved by a program that copied the newer record unchanged.",
  },
} as const satisfies Record<string, Rule>;
