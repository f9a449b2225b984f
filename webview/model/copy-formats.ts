import { toBase64, toHex } from "../../src/core/bytes/bytes";
import type { Range } from "../../src/core/bytes/range";
import { decodeLatin1, decodeUtf16 } from "../../src/core/text/text";
import { asciiText, gutterText, spacedHex, type OffsetBase } from "./text";

const PER_LINE = 16;

function lines(bytes: Uint8Array, write: (line: Uint8Array, at: number) => string): string[] {
  return Array.from({ length: Math.ceil(bytes.length / PER_LINE) }, (_, line) =>
    write(bytes.subarray(line * PER_LINE, (line + 1) * PER_LINE), line * PER_LINE),
  );
}

function arrayBody(bytes: Uint8Array): string {
  return lines(bytes, (line) => `  ${toHex(line).replace(/../g, "0x$&, ").trimEnd()}\n`).join("");
}

/** Each range starts a line, under its own offset. */
function hexDump(bytes: Uint8Array, ranges: readonly Range[], base: OffsetBase): string {
  let start = 0;
  const dumped = ranges.flatMap(([offset, length]) =>
    lines(bytes.subarray(start, (start += length)), (line, at) => {
      return `${gutterText(offset + at, base, 8)}  ${spacedHex(line).padEnd(3 * PER_LINE)} ${asciiText(line, ".")}\n`;
    }),
  );
  return dumped.join("");
}

/** UTF-16 when most second bytes are zero or the same small number, else UTF-8 if it is valid, else Latin-1. */
function guessedText(bytes: Uint8Array): string {
  const highBytes = bytes.filter((byte, at) => at % 2 === 1 && byte < 0x09).length;
  if (bytes.length % 2 === 0 && highBytes > bytes.length / 4) return decodeUtf16(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}

export interface CopyFormat {
  readonly name: string;
  write(bytes: Uint8Array, ranges: readonly Range[], base: OffsetBase): string;
}

export const COPY_FORMATS = {
  copyHex: { name: "hex", write: spacedHex },
  copyBase64: { name: "base64", write: toBase64 },
  copyCArray: { name: "a C array", write: (bytes) => `unsigned char data[${bytes.length}] = {\n${arrayBody(bytes)}};` },
  copyJavaScriptArray: { name: "a JavaScript array", write: (bytes) => `new Uint8Array([\n${arrayBody(bytes)}])` },
  // A clipboard's text ends at the first NUL.
  copyText: { name: "text", write: (bytes) => guessedText(bytes).replaceAll("\0", "␀") },
  copyHexDump: { name: "a hex dump", write: hexDump },
} satisfies Record<string, CopyFormat>;
