import { NO_BYTES, gaps, joinedSource, memorySource, type ByteSource } from "../../core/bytes";
import type { Storage, Stream } from "../contracts";
import { Id, globalsOf, workbookStreams } from "../excel/biff";

/** What a signature covers of a binary document's stream: not the name of whoever last opened it. */
export function signedBytes(root: Storage, stream: Stream): ByteSource {
  const { source, name, parent } = stream;
  if (parent !== root) return source;
  if (name === "Current User" && root.stream("PowerPoint Document")) return memorySource(NO_BYTES);
  if (name !== "Workbook" || !workbookStreams(root).includes(stream)) return source;
  // [MS-XLS] 2.1.7.21 skips the record's data, and so keeps its header.
  const writeAccess = globalsOf(stream).globals.find(Id.WriteAccess);
  return writeAccess ? joinedSource(source, gaps([writeAccess.data], 0, source.length)) : source;
}

/** The specification does not say whether an encrypted document is signed before or after it is encrypted. */
export const ENCRYPTED = "The document is encrypted, and which of its forms is signed is not specified.";
