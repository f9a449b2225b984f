import type { Rule } from "../../../../core/decode";

export const objectRules = {
  layout: {
    id: "biff.obj-layout",
    severity: "warning",
    spec: "[MS-XLS] 2.4.181",
    explanation:
      "In BIFF8 an Obj record is a list of sub-records. Some writers keep the layout of BIFF5, and readers that expect sub-records fail on it.",
  },
} as const satisfies Record<string, Rule>;
