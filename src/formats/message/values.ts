import { isZero } from "../../core/bytes";
import { wholeStream, type Cursor } from "../../core/decode";
import { UTF16, shorten } from "../../core/text";
import type { Content, Preview, Stream } from "../contracts";
import { MAX_PREVIEW_SIZE, textPreview } from "../plain";
import type { MessageObject } from "./message-object";
import { rtfContent } from "./rtf";
import { BINARY, MULTIPLE, STRING, STRING8, TYPES, parseValueName } from "./types";

const RTF_COMPRESSED = 0x1009;
const HTML = 0x1013;
const INTERNET_CODE_PAGE = 0x3fde;
/** An attachment and its icon are files, which the other formats recognise. */
const FILES = [0x3701, 0x3709];

function text(r: Cursor, codePage: number): void {
  if (!r.recording) return;
  const width = codePage === UTF16 ? 2 : 1;
  const size = Math.min(r.remaining, MAX_PREVIEW_SIZE);
  const terminator = size >= width && isZero(r.peek(size).subarray(-width)) ? width : 0;
  r.summary(shorten(r.text("Value", size - terminator, codePage), 120));
  r.blob("Terminator", terminator);
}

/** [MS-OXMSG] 2.1.4.2.1 */
function lengths(r: Cursor, { parent, name }: Stream, isBinary: boolean): void {
  const item = (r: Cursor, index: number): void => {
    const path = parent?.stream(`${name}-${index.toString(16).padStart(8, "0")}`)?.path;
    r.u32("Length", path === undefined ? undefined : { link: { path, offset: 0 } });
    if (isBinary) r.u32("Reserved");
  };
  r.table("Lengths", "rest", item, isBinary ? 8 : 4);
}

/** The stream that holds a property's value, one of its values, or the lengths of them all. */
export function valueContent(stream: Stream, object: MessageObject): Content | undefined {
  const tag = parseValueName(stream.name);
  if (!tag || FILES.includes(tag.id)) return undefined;
  const { id, type, index } = tag;
  if (id === RTF_COMPRESSED && type === BINARY && stream.size > 0) return rtfContent(stream);
  const base = type & ~MULTIPLE;
  if (!TYPES[base]) return undefined;
  const name = object.names.nameOf(id) + (index === undefined ? "" : `[${index}]`);
  const content = (decode: (r: Cursor) => unknown, preview?: Preview): Content => ({
    kind: name,
    outline: () => wholeStream(stream.source, name, "[MS-OXMSG] 2.1", decode),
    preview,
  });
  const [size, read] = TYPES[base]?.fixed ?? [];
  if (read && type & MULTIPLE) return content((r) => r.table("Values", "rest", (r) => read(r, id), size));
  if (read) return content((r) => r.summary(read(r, id)));
  if (type & MULTIPLE && index === undefined) return content((r) => lengths(r, stream, base === BINARY));
  if (base !== STRING && base !== STRING8 && id !== HTML) return content((r) => r.blob("Value"));
  const codePage = base === STRING ? UTF16 : (id === HTML && object.integer(INTERNET_CODE_PAGE)) || object.codePage();
  return content((r) => text(r, codePage), textPreview(stream.source, id === HTML ? "html" : "plaintext", codePage));
}
