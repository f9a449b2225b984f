import { readValue } from "../../core/decode";
import { decodeText } from "../../core/text";
import { plainText, vbaHash } from "../../crypto/protection/methods";
import { passwordHashOf } from "../../crypto/protection/vba";
import type { Protection } from "../contracts";
import { revealHex, takeLine, type Project } from "../vba";
import { protectionOf } from "./common";

export function vbaProtections(project: Project): Protection[] {
  const stream = project.root.stream("PROJECT");
  if (!stream || stream.locked) return [];
  const { codePage, name } = project.dir();
  const line = readValue(stream.source, [[0, stream.source.length]], (r) => {
    while (r.remaining > 0) {
      const { offset } = r;
      const { key, value, at } = takeLine(r, codePage);
      if (key === "DPB") return { value, offset: offset + at };
    }
    return undefined;
  });
  const data = line && revealHex(line.value)?.data;
  if (!line || !data || data.length <= 1) return [];
  const link = { path: stream.path, offset: line.offset, length: line.value.length };
  const hashed = passwordHashOf(data);
  const method = hashed
    ? vbaHash(hashed, codePage, link)
    : plainText(decodeText(data.subarray(0, -1), codePage), "[MS-OVBA] 2.3.1");
  return [protectionOf("vba", link, method, name)];
}
