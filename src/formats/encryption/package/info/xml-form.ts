import { isZero, startsWith } from "../../../../core/bytes";
import { UTF16, UTF16_BE, counted, xmlSourceText, type XmlDocument, type XmlElement } from "../../../../core/text";
import type { Faults } from "./faults";

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const DECLARATION_SIZE = 128;

function checkEncoding({ codePage }: XmlDocument, bytes: Uint8Array, start: number, faults: Faults): void {
  const { text } = xmlSourceText(bytes.subarray(0, DECLARATION_SIZE));
  const say = (severity: "error" | "warning" | "note", length: number, message: string): void =>
    faults.add(severity, [start, length], "encoding", message);
  if (codePage === UTF16 || codePage === UTF16_BE)
    say("warning", 2, "The XML is in UTF-16. Office writes UTF-8, and many readers take nothing else.");
  else if (/^<\?xml[^>]*encoding\s*=\s*["']utf-?(16|32)/i.test(text))
    say(
      "error",
      text.indexOf(">") + 1,
      "The XML declaration names UTF-16 or UTF-32 as its encoding, but the bytes are UTF-8. Strict parsers refuse that.",
    );
  else if (startsWith(bytes, BYTE_ORDER_MARK))
    say(
      "note",
      BYTE_ORDER_MARK.length,
      "The XML starts with a byte order mark. XML allows one, but Office writes none, and a reader that parses the bytes as a string fails on it.",
    );
}

/** Checks the descriptor as XML, and gives its root if that is whole. `bytes` lie at `start` in the stream. */
export function checkXmlForm(
  xml: XmlDocument,
  bytes: Uint8Array,
  start: number,
  faults: Faults,
): XmlElement | undefined {
  const { root, error } = xml;
  const end = root ? root.range[0] + root.range[1] : Infinity;
  if (error && error.offset <= end) {
    const message = `The XML of EncryptionInfo is not well-formed: ${error.message}.`;
    return faults.stop([Math.max(start, error.offset - 1), 1], "XML", message);
  }
  if (error) {
    const rest = bytes.subarray(end - start);
    const what = isZero(rest) ? " They are zeros, as a terminator, padding or the unused end of a buffer leaves." : "";
    const message = `The root element is followed by ${counted(rest.length, "trailing byte")}, so the XML of EncryptionInfo is not well-formed.${what}`;
    faults.add("error", [end, rest.length], "XML", message);
  }
  if (!root) return undefined;
  checkEncoding(xml, bytes, start, faults);
  if (xml.hasDoctype) {
    const message = "The XML has a DOCTYPE. Office writes none, and parsers that guard against entities refuse it.";
    faults.add("warning", [start, root.range[0] - start], "DOCTYPE", message);
  }
  return root;
}
