const IDENTITY = Int32Array.from({ length: 256 }, (_, index) => index);

/** RC4, which OpenSSL 3 refuses. It can be re-keyed without allocating, as Office needs every 512 or 1024 bytes. */
export class Rc4 {
  private readonly state = new Int32Array(256);
  private i = 0;
  private j = 0;

  rekey(key: Uint8Array): this {
    const { state } = this;
    state.set(IDENTITY);
    for (let i = 0, j = 0, k = 0; i < 256; i++) {
      const a = state[i] as number;
      j = (j + a + (key[k] as number)) & 0xff;
      state[i] = state[j] as number;
      state[j] = a;
      if (++k === key.length) k = 0;
    }
    this.i = this.j = 0;
    return this;
  }

  /** Continues from the keystream position of `other`. */
  copyState(other: Rc4): this {
    this.state.set(other.state);
    this.i = other.i;
    this.j = other.j;
    return this;
  }

  /** Discards `skip` bytes of keystream, then encrypts or decrypts a range of `bytes` in place. */
  apply(bytes: Uint8Array, start: number = 0, end: number = bytes.length, skip: number = 0): Uint8Array {
    const { state } = this;
    let { i, j } = this;
    for (let at = start - skip; at < end; at++) {
      i = (i + 1) & 0xff;
      const a = state[i] as number;
      j = (j + a) & 0xff;
      const b = state[j] as number;
      state[i] = b;
      state[j] = a;
      if (at >= start) bytes[at] = (bytes[at] as number) ^ (state[(a + b) & 0xff] as number);
    }
    this.i = i;
    this.j = j;
    return bytes;
  }
}
