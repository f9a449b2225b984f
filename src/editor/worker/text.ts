import { visibleText } from "../../core/text/display";
import { UserError } from "../../core/util/errors";
import { formatXml } from "../../core/text/xml-format";
import type { StreamNode } from "../../inspection/nodes";
import type { Text } from "./calls";

/** VS Code shows an extension no document of over 50 million characters. */
const LONGEST_TEXT = 48_000_000;

export function textOf(stream: StreamNode, formatted: boolean): Text {
  const name = visibleText(stream.name);
  const preview = stream.content?.preview;
  if (preview?.kind !== "text") throw new UserError(`${name} is ${stream.locked ? "locked" : "not text"}.`);
  const { language } = preview;
  const plain = preview.text();
  const text = formatted && language === "xml" && plain.length <= LONGEST_TEXT ? formatXml(plain) : plain;
  if (text.length > LONGEST_TEXT) throw new UserError(`${name} is too long for a tab. Save the stream instead.`);
  return { text, language };
}
