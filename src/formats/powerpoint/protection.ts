import type { Link } from "../../core/decode";
import { UTF16, decodeText } from "../../core/text";
import type { Storage } from "../contracts";
import { bodyOf, childrenOf, descend } from "../officeart";
import { Presentation, presentationStreams } from "./presentation";
import { RT } from "./records/types";

const MODIFY_PASSWORD_INSTANCE = 3;
/** In bytes: 255 UTF-16 characters. */
const MAX_PASSWORD_LENGTH = 510;

/**
 * [MS-OFFCRYPTO] 2.4.2.3: the password that is needed to change a presentation, which is stored as plain text. Gives nothing
 * for a storage that has none, is not a presentation, or is locked.
 */
export function modifyPassword(storage: Storage): { password: string; link: Link } | undefined {
  const streams = presentationStreams(storage);
  if (!streams) return undefined;
  const { source, document } = new Presentation(streams);
  const tags = descend(source, document, RT.List, RT.ProgTags);
  for (const tag of childrenOf(source, tags, RT.ProgBinaryTag)) {
    const name = descend(source, tag, RT.CString);
    const data = descend(source, tag, RT.BinaryTagDataBlob);
    if (!name || decodeText(source.read(bodyOf(name), 16), UTF16) !== "___PPT10") continue;
    for (const string of childrenOf(source, data, RT.CString)) {
      if (string.recInstance !== MODIFY_PASSWORD_INSTANCE) continue;
      const [offset, length] = [bodyOf(string), Math.min(string.recLen, MAX_PASSWORD_LENGTH)];
      const link = { path: streams.main.path, offset, length };
      return { password: decodeText(source.read(offset, length), UTF16), link };
    }
  }
  return undefined;
}
