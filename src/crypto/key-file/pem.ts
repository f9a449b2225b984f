import { fromBase64, startsWith } from "../../core/bytes";
import { LATIN1, UTF16, decodeText } from "../../core/text";

export interface PemBlock {
  readonly label: string;
  /** The cipher and the IV of OpenSSL's older encryption. */
  readonly dekInfo?: string;
  /** Absent where the block has no end, or is not Base64. */
  readonly bytes?: Uint8Array;
}

const UTF16_BE = 1201;

/** A key file as text. Windows PowerShell writes UTF-16. */
export function textOf(file: Uint8Array): string {
  if (startsWith(file, [0xff, 0xfe])) return decodeText(file.subarray(2), UTF16);
  if (startsWith(file, [0xfe, 0xff])) return decodeText(file.subarray(2), UTF16_BE);
  return decodeText(file.subarray(startsWith(file, [0xef, 0xbb, 0xbf]) ? 3 : 0), LATIN1);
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
