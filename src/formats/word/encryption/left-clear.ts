import { u16At, type ByteSource } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import type { Stream } from "../../contracts";
import { WordDocument, type WordStreams } from "../document";
import { CB_RG_FC_LCB_OFFSET, firstImplausible } from "./plausibility";
import { FLAGS_OFFSET } from "../fib/fib";
import { rules } from "../rules";

/** [MS-DOC] 2.5.1: the values of cbRgFcLcb, from Word 97 to Word 2007. */
const PAIR_COUNTS = [0x5d, 0x6c, 0x88, 0xa4, 0xb7];

const asStored = (stream: Stream): ByteSource => stream.stored;

/** Whether the FIB, the piece table and the formatting are plain as stored. Encryption covers them all. */
function isStoredPlain(streams: WordStreams): boolean {
  const { main, old } = streams;
  if (old || !PAIR_COUNTS.includes(u16At(main.stored.read(CB_RG_FC_LCB_OFFSET, 2), 0))) return false;
  const pieces = new WordDocument(streams, asStored).pieces();
  const liesInStream = pieces.every(({ offset, count, width }) => count >= 0 && offset + count * width <= main.size);
  return pieces[0]?.cp === 0 && liesInStream && !firstImplausible(streams, asStored);
}

export const isEncrypted = (streams: WordStreams): boolean =>
  streams.base.flags.fEncrypted === 1 && !isStoredPlain(streams);

export function unusedFlagProblem({ base, main }: WordStreams): Problem | undefined {
  if (!base.flags.fEncrypted || main.lock) return undefined;
  const message =
    "The FIB's fEncrypted is set, but the rest of the FIB, the piece table and the formatting are in the clear, and are shown as stored. Other readers ask for a password. Either a decryptor did not clear the flag, or the writer did not encrypt the streams.";
  return { rule: rules.unusedFlag, message, path: main.path, ranges: [[FLAGS_OFFSET, 2]] };
}
