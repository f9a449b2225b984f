import { available, concat, patchedSource, readCopy, type ByteSource } from "../../../core/bytes";
import { UserError } from "../../../core/util";
import { uint32 } from "../../../crypto/bytes";
import type { PlainOf } from "../../encryption/binary";
import { bodyOf, endOf, type Header } from "../../officeart";
import type { PresentationStreams } from "../presentation";
import { PLAIN_EDIT_SIZE, PLAIN_TOKEN, TOKEN_OFFSET } from "../records/edits";
import { RT } from "../records/types";

/** Where offsetLastEdit is in a UserEditAtom's body. offsetPersistDirectory follows. */
const LAST_EDIT_OFFSET = 8;

const numbers = (values: readonly number[]): Uint8Array => concat(values.map((value) => uint32(value)));

const record = (recType: number, body: Uint8Array): Uint8Array => concat([numbers([recType << 16, body.length]), body]);

function withTail(source: ByteSource, cut: number, tail: Uint8Array): ByteSource {
  const length = cut + tail.length;
  return {
    length,
    read(offset, wanted) {
      const end = offset + available(length, offset, wanted);
      const head = source.read(offset, Math.min(end, cut) - offset);
      return end <= cut ? head : concat([head, tail.subarray(Math.max(0, offset - cut), end - cut)]);
    },
  };
}

/**
 * Every object stays at its offset. The encryption header is wiped, and the chain of edits is replaced by one edit
 * that does not refer to it.
 */
export function* plainCopy(streams: PresentationStreams, plain: PlainOf): Generator<readonly [string, ByteSource]> {
  const { main, user } = streams;
  const edits = streams.edits();
  const [newest] = edits.chain;
  if (!newest) return;
  if (edits.cutShort) throw new UserError("The chain of edits is too long to read, so a copy would lack objects.");
  const source = plain(main);
  const last = edits.encryptedObjects.at(-1);
  const cut = last ? edits.nextAfter(last.offset) : 0;
  const wiped = [edits.session, ...edits.chain.flatMap(({ header, directory }) => [header, directory])]
    .filter((header): header is Header => header !== undefined && header.offset < cut)
    .map((header) => {
      const size = Math.min(endOf(header), edits.nextAfter(header.offset)) - header.offset;
      return [header.offset, new Uint8Array(size)] as const;
    });

  const objects = [...edits.live.values()].filter(({ id }) => id !== newest.encryptSessionPersistIdRef);
  const entries = objects.sort((a, b) => a.id - b.id).flatMap(({ id, offset }) => [id | (1 << 20), offset]);
  const directory = record(RT.PersistDirectoryAtom, numbers(entries));
  const edit = readCopy(source, bodyOf(newest.header), PLAIN_EDIT_SIZE);
  edit.set(numbers([0, cut]), LAST_EDIT_OFFSET);
  yield [main.path, withTail(patchedSource(source, wiped), cut, concat([directory, record(RT.UserEditAtom, edit)]))];
  if (user)
    yield [user.path, patchedSource(user.stored, [[TOKEN_OFFSET, numbers([PLAIN_TOKEN, cut + directory.length])]])];
}
