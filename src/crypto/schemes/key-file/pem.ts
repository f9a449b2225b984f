import { fromBase64 } from "../../../core/bytes";

export interface PemBlock {
  readonly label: string;
  /** The cipher and the IV of OpenSSL's older encryption. */
  readonly dekInfo?: string;
  /** Absent where the block has no end, or is not Base64. */
  readonly bytes?: Uint8Array;
}

/** RFC 7468, with any line ends and indentation, and any text between the blocks. */
export function pemBlocks(text: string): PemBlock[] {
  return text
    .split("-----BEGIN ")
    .slice(1)
    .map((block) => {
      const [label = "", body = "", end = ""] = block.split("-----", 3);
      const dekInfo = /DEK-Info:[ \t]*([\w-]*, ?\w*)/i.exec(body)?.[1];
      const base64 = body.replace(/(Proc-Type|DEK-Info|Comment):.*|\s/gi, "");
      return { label, dekInfo, bytes: end.startsWith("END ") ? fromBase64(base64) : undefined };
    });
}
