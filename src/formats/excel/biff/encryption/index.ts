import { sliceSource } from "../../../../core/bytes";
import { readValue } from "../../../../core/decode";
import { CUT_SHORT } from "../../../../crypto/schemes/binary/header";
import type { Format, Lock, Node, Stream } from "../../../contracts";
import { binaryLock } from "../../../encryption/binary";
import { Id } from "../ids";
import { workbookStreams } from "../open";
import { openingOf } from "../version";
import { indexRecords } from "../workbook/record-index";
import { encryptedWorkbook, type EncryptedBook } from "./document";
import { filePass } from "./file-pass";
import { EncryptedRecords, dataRange } from "./layout";
import { isLeftClear } from "./left-clear";
import { rules } from "./rules";
import { companionStreams } from "./streams";

/** FilePass follows BOF, with at most a few small records in between. */
const HEAD = 1 << 14;

function encryptedBook(stream: Stream): EncryptedBook | undefined {
  const { stored } = stream;
  const index = indexRecords(sliceSource(stored, 0, HEAD), "globals");
  const at = index.find(Id.FilePass);
  if (at < 0 || isLeftClear(stored)) return undefined;
  const version = openingOf(stored)?.version ?? 8;
  const data = dataRange(index, at);
  const header = readValue(stored, [data], (r) => filePass(r, version)) ?? CUT_SHORT;
  return { stream, version, header, filePass: data, records: new EncryptedRecords(stored, at + 1) };
}

/** A stream of records with a FilePass of its own has a lock of its own, unless it is the first of its storage. */
function lock(node: Node): Lock | undefined {
  const siblings =
    node.type === "stream" && node.parent && /^book$/i.test(node.name) ? workbookStreams(node.parent) : [];
  const isSecond = node.type === "stream" && siblings.indexOf(node) > 0;
  const [stream] = isSecond ? [node] : workbookStreams(node);
  const book = stream && encryptedBook(stream);
  if (!book) return undefined;
  if (node.type === "stream") return binaryLock(encryptedWorkbook(book, []));
  const summary = book.header.scheme === "rc4-cryptoapi" ? node.stream("encryption") : undefined;
  return binaryLock({ ...encryptedWorkbook(book, companionStreams(node, book.version === 8)), summary });
}

export const biffEncryption: Format = { name: "biff-encryption", rules: Object.values(rules), lock };
