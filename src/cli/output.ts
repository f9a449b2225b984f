import { escapeJson, escapeText } from "../core/text";
import type { TextSink } from "../inspection/output/write-fields";
import { clearProgress } from "./progress";

const BATCH = 1 << 16;
/** Up to this length, a loop copies text faster than a call into Node does. */
const SHORT = 64;
const [SPACE, TILDE, LAST_ASCII] = [0x20, 0x7e, 0x7f];
const HEX_DIGITS = Buffer.from("0123456789ABCDEF");

/**
 * Standard output with backpressure, so that a long dump is never held in memory. It gathers bytes rather than
 * strings: joining and encoding millions of short ones takes longer than decoding the file.
 */
export class Output implements TextSink {
  private buffer = Buffer.allocUnsafe(2 * BATCH);
  private length = 0;

  /** Whether it is time to `await flush()`. */
  get full(): boolean {
    return this.length >= BATCH;
  }

  private reserve(size: number): Buffer {
    if (this.length + size > this.buffer.length) {
      this.buffer = Buffer.concat([this.buffer.subarray(0, this.length)], 2 * this.length + size);
    }
    return this.buffer;
  }

  /** Adds a short text if each of its characters is in the range, and says whether it did. */
  private ascii(text: string, lowest: number, highest: number): boolean {
    const size = text.length;
    if (size > SHORT) return false;
    const buffer = this.reserve(size);
    const start = this.length;
    for (let index = 0; index < size; index++) {
      const code = text.charCodeAt(index);
      if (code < lowest || code > highest) return false;
      buffer[start + index] = code;
    }
    this.length = start + size;
    return true;
  }

  text(text: string): void {
    if (this.ascii(text, 0, LAST_ASCII)) return;
    const maxSize = text.length < BATCH ? 3 * text.length : Buffer.byteLength(text);
    this.length += this.reserve(maxSize).write(text, this.length);
  }

  /** Text that may come from the file. */
  escaped(text: string): void {
    if (!this.ascii(text, SPACE, TILDE)) this.text(escapeText(text));
  }

  spaces(count: number): void {
    const buffer = this.reserve(count);
    const end = this.length + count;
    for (let at = this.length; at < end; at++) buffer[at] = SPACE;
    this.length = end;
  }

  /** In hex, with at least 8 digits. */
  offset(offset: number): void {
    if (offset >>> 0 !== offset) return this.text(offset.toString(16).toUpperCase());
    const buffer = this.reserve(8);
    const start = this.length;
    for (let digit = 0; digit < 8; digit++)
      buffer[start + digit] = HEX_DIGITS[(offset >>> (28 - 4 * digit)) & 15] as number;
    this.length = start + 8;
  }

  line(text: string = ""): void {
    this.text(text);
    this.text("\n");
  }

  json(value: unknown): void {
    this.line(escapeJson(JSON.stringify(value, undefined, 2)));
  }

  /** Ends once `chunk` may be changed. A failure goes to the stream's error handler, which ends the process. */
  bytes(chunk: Uint8Array): Promise<void> {
    clearProgress();
    return new Promise((resolve) => process.stdout.write(chunk, (error) => error ?? resolve()));
  }

  async flush(): Promise<void> {
    if (this.length > 0) await this.bytes(this.buffer.subarray(0, this.length));
    this.length = 0;
  }
}
