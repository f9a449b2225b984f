import { gaps } from "../../../core/bytes";
import { readValue, type Rule } from "../../../core/decode";
import { cryptoRules } from "../../../crypto/rules";
import {
  CUT_SHORT,
  rc4EncryptionHeader,
  unusableHeader,
  type BinaryHeader,
} from "../../../crypto/schemes/binary/header";
import { blocksAfter, type Layout } from "../../../crypto/schemes/binary/layout";
import type { Lock } from "../../contracts";
import { binaryLock, type LayoutMistake, type LayoutOf } from "../../encryption/binary";
import { bodyOf } from "../../officeart";
import type { Edits } from "../edits";
import type { PresentationStreams } from "../presentation";
import { rules } from "../rules";
import { objectsInBlocks, objectsLayout, type ObjectMistake } from "./objects";
import { picturesLayout } from "./pictures";
import { plainCopy } from "./plain-copy";
import { firstImplausible } from "./plausibility";

/** [MS-OFFCRYPTO] 2.4.2.3: what PowerPoint encrypts with when a presentation is only protected against changes. */
const DEFAULT_PASSWORD = "/01Hannes Ruescher/01";

function headerOf({ main }: PresentationStreams, { session }: Edits): BinaryHeader {
  if (!session) return unusableHeader("encryptSessionPersistIdRef leads to no CryptSession10Container");
  return readValue(main.stored, [[bodyOf(session), session.recLen]], rc4EncryptionHeader) ?? CUT_SHORT;
}

type Row = readonly [rule: Rule, did: string, ofObjects: Layout | undefined, ofPictures: Layout | undefined];

function layoutWith({ main, pictures }: PresentationStreams, ofObjects?: Layout, ofPictures?: Layout): LayoutOf {
  return (stream) => (stream === main ? ofObjects : stream === pictures ? ofPictures : undefined);
}

/** Mistakes that garble only one of the two streams, and those that copy Word's or Excel's scheme. */
function layoutMistakes(streams: PresentationStreams): LayoutMistake[] {
  const size = streams.pictures?.size ?? 0;
  const [objects, pictures] = [objectsLayout(streams), picturesLayout(size)];
  const { keystream, blockNumber, blockSize } = cryptoRules;
  const { encryptedBytes } = rules;
  const against = (needs: string, rows: readonly Row[]): LayoutMistake[] =>
    rows.map(([rule, did, ...layouts]) => ({
      rule,
      did,
      didReading: did.replace("in the clear", "encrypted"),
      needs,
      variation: { layoutOf: layoutWith(streams, ...layouts) },
    }));
  const objectsWith = (mistake: ObjectMistake): Layout => objectsLayout(streams, mistake);
  return [
    ...against("each field of each picture encrypted on its own, with block 0", [
      [encryptedBytes, "left the Pictures stream in the clear", objects, undefined],
      [keystream, "used one keystream for each whole picture", objects, picturesLayout(size, "record")],
      [keystream, "used one keystream for the whole Pictures stream", objects, picturesLayout(size, "stream")],
      [keystream, "restarted RC4 only after each picture's header", objects, picturesLayout(size, "header and body")],
    ]),
    ...against("each object encrypted whole, with its persist identifier as the block number", [
      [encryptedBytes, "left the persist objects in the clear", undefined, pictures],
      [encryptedBytes, "left both the persist objects and Pictures in the clear", undefined, undefined],
      [encryptedBytes, "left each object's header in the clear", objectsWith({ header: "clear" }), pictures],
      [keystream, "restarted RC4 after each object's header", objectsWith({ header: "apart" }), pictures],
      [blockNumber, "numbered the objects' blocks one too high", objectsWith({ block: ({ id }) => id + 1 }), pictures],
      [blockNumber, "numbered the objects' blocks one too low", objectsWith({ block: ({ id }) => id - 1 }), pictures],
      [
        blockNumber,
        "took each object's offset for its block number",
        objectsWith({ block: ({ offset }) => offset }),
        pictures,
      ],
      ...[512, 1024].map((interval): Row => [
        blockSize,
        `re-keyed RC4 every ${interval} bytes of each stream`,
        objectsInBlocks(objects, interval),
        blocksAfter(0, size, interval),
      ]),
    ]),
  ];
}

export function presentationLock(streams: PresentationStreams): Lock {
  const { main, pictures } = streams;
  return binaryLock({
    header: headerOf(streams, streams.edits()),
    path: main.path,
    spec: "[MS-PPT] 2.3.7",
    defaultPasswords: [DEFAULT_PASSWORD],
    streams: pictures ? [main, pictures] : [main],
    layoutOf: layoutWith(streams, objectsLayout(streams), pictures && picturesLayout(pictures.size)),
    summary: main.parent?.stream("EncryptedSummary"),
    garbled: (plain) => firstImplausible(streams, plain),
    plainCopy: (plain) => plainCopy(streams, plain),
    clearRule: rules.encryptedBytes,
    // A decryptor rewrites the edits and the persist directories, which lie between the objects.
    alignOutput: (stream) => ({ ignored: stream === main ? gaps(objectsLayout(streams).ranges, 0, main.size) : [] }),
    mistakes: () => layoutMistakes(streams),
  });
}
