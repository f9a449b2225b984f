import { LATIN1, UTF16, decodeText } from "../../core/text";
import { CONTAINER_VERSION, bodyOf, endOf, headerAt } from "../officeart";
import type { Presentation } from "./presentation";
import { RT } from "./records/types";

/** The text of each live object under its title, in the order of the stream. */
export function plainText(presentation: Presentation): string {
  const { source, edits } = presentation;
  const lines: string[] = [];
  for (const object of edits.starts.flatMap((offset) => edits.byOffset.get(offset) ?? [])) {
    const top = edits.isLive(object) ? headerAt(source, object.offset) : undefined;
    if (!top) continue;
    const end = Math.min(endOf(top), edits.nextAfter(top.offset));
    const texts: string[] = [];
    for (let header = headerAt(source, top.offset); header && endOf(header) <= end;) {
      const codePage = header.recType === RT.TextCharsAtom ? UTF16 : header.recType === RT.TextBytesAtom && LATIN1;
      if (codePage) texts.push(decodeText(source.read(bodyOf(header), header.recLen), codePage));
      header = headerAt(source, header.recVer === CONTAINER_VERSION ? bodyOf(header) : endOf(header));
    }
    const title =
      presentation.titles().get(object.id) ?? (top.recType === RT.Document ? "outline" : `persist object ${object.id}`);
    if (texts.length) lines.push(`[${title}]`, texts.join("\n").replace(/[\r\v]/g, "\n"), "");
  }
  return lines.join("\n");
}
