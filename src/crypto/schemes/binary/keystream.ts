import { NO_BYTES } from "../../../core/bytes";
import { Rc4 } from "../../algorithms/rc4";
import type { Rc4Key } from "./rc4-key";

/** RC4 cannot seek, so its state is kept at this interval in a long block. That costs 1 KB each time. */
const CHECKPOINT = 1 << 18;

/** The keystreams of all blocks, at any position. It is quickest when used in order. */
export class Keystream {
  private readonly rc4 = new Rc4();
  private block: number | undefined;
  private position = 0;
  /** By block, the states at 1, 2, 3… intervals. */
  private readonly checkpoints = new Map<number, Rc4[]>();

  constructor(private readonly key: Rc4Key) {}

  /** Decrypts a range of `bytes` in place, whose first byte lies at `position` in the keystream of `block`. */
  apply(block: number, position: number, bytes: Uint8Array, start: number, end: number): void {
    const ahead = position - this.position;
    if (block !== this.block || ahead < 0 || ahead > CHECKPOINT) this.seek(block, position);
    this.rc4.apply(bytes, start, end, position - this.position);
    this.position = position + end - start;
  }

  /** Goes to the last checkpoint at or before a position. */
  private seek(block: number, position: number): void {
    const wanted = Math.floor(position / CHECKPOINT);
    const states = wanted > 0 ? (this.checkpoints.get(block) ?? []) : undefined;
    const nearest = states?.[Math.min(wanted, states.length) - 1];
    if (nearest) this.rc4.copyState(nearest);
    else this.rc4.rekey(this.key.blockKey(block));
    while (states && states.length < wanted) {
      this.rc4.apply(NO_BYTES, 0, 0, CHECKPOINT);
      states.push(new Rc4().copyState(this.rc4));
      this.checkpoints.set(block, states);
    }
    this.block = block;
    this.position = wanted * CHECKPOINT;
  }
}
