import { formatXml, visibleText } from "../../core/text";
import { UserError } from "../../core/util";
import type { StreamNode } from "../../inspection/nodes";
import type { Text } from "./calls";

/** VS Code shows an extension no document of over 50 million characters. A longer stream can be saved. */
const MAX_TEXT_LENGTH = 48_000_000;

export function textOf(stream: StreamNode, formatted: boolean): Text {
  const name = visibleText(stream.name);
  const preview = stream.content?.preview;
  if (preview?.kind !== "text") throw new UserError(`${name} is ${stream.locked ? "locked" : "not text"}.`);
  const { language } = preview;
  const plain = preview.text();
  const text = formatted && language === "xml" && plain.length <= MAX_TEXT_LENGTH ? formatXml(plain) : plain;
  if (text.length > MAX_TEXT_LENGTH) throw new UserError(`${name} is too long for a tab. Save the stream instead.`);
  return { text, language };
}
