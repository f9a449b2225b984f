/** Buffers a message into whole blocks, for the hashes that hash-wasm lacks. */
export abstract class BlockHash {
  protected readonly block: Uint8Array;
  protected filled = 0;
  protected length = 0;

  constructor(blockSize: number) {
    this.block = new Uint8Array(blockSize);
  }

  protected abstract compress(): void;

  init(): void {
    this.filled = this.length = 0;
  }

  update(bytes: Uint8Array): void {
    const { block } = this;
    this.length += bytes.length;
    for (let at = 0; at < bytes.length; at++) {
      block[this.filled++] = bytes[at] as number;
      if (this.filled < block.length) continue;
      this.compress();
      this.filled = 0;
    }
  }
}
