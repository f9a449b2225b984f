import type { Rule } from "../../core/decode";

export const rules = {
  value: {
    id: "message.value",
    severity: "warning",
    spec: "[MS-OXMSG] 2.4.2.2",
    explanation:
      "A property's value stream is missing, or is not of the size that its entry gives. For a string, the entry counts a terminator that the stream does not hold; a size that is off by that much is a note.",
  },
  count: {
    id: "message.count",
    severity: "warning",
    spec: "[MS-OXMSG] 2.4.1",
    explanation: "A message's header counts other recipients or attachments than there are storages for.",
  },
  rtf: {
    id: "message.rtf",
    severity: "error",
    spec: "[MS-OXRTFCP]",
    explanation:
      "The compressed RTF body has an unknown type, a wrong CRC, or other sizes than its header gives. A wrong size alone is a warning.",
  },
} as const satisfies Record<string, Rule>;
