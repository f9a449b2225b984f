import { SaxesParser } from "saxes";
import { coreRules, type Report } from "../../core/decode";
import {
  LATIN1,
  MAX_XML_DEPTH,
  UTF16,
  UTF16_BE,
  XmlError,
  characterStarts,
  encodeUtf8,
  grouped,
  pieceDecoder,
  writeXml,
  xmlSourceText,
} from "../../core/text";
import type { Job } from "../../core/util";
import type { Stream } from "../contracts";
import { rules } from "./rules";

const STEP = 1 << 16;
/** Between two tags: saxes keeps a comment or an attribute's value whole. Real files stay under 128 KB. */
const MAX_MARKUP_LENGTH = 32 << 20;
/** On one element: saxes keeps them all until its tag ends. Word's root, with its namespaces, has about 40. */
const MAX_ATTRIBUTES = 10_000;

/** Parses a part of any size without keeping it. Says whether it was read to its end. */
export async function checkWellFormed({ source, name }: Stream, report: Report, job: Job): Promise<boolean> {
  const { codePage, skipped, declared } = xmlSourceText(source.read(0, 128));
  const label = codePage === UTF16 ? "utf-16le" : codePage === UTF16_BE ? "utf-16be" : "utf-8";
  const unicode = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  const legacyPage = declared && (declared.codePage ?? LATIN1);
  const legacy = legacyPage ? pieceDecoder(legacyPage) : undefined;
  const parser = new SaxesParser({ xmlns: true });
  let [offset, depth, lastTag, charactersBefore, attributes] = [skipped, 0, skipped, 0, 0];
  parser.on("attribute", () => {
    if (++attributes > MAX_ATTRIBUTES)
      throw new XmlError(`over ${grouped(MAX_ATTRIBUTES)} attributes on one element`, true);
  });
  parser.on("opentag", () => {
    lastTag = offset;
    attributes = 0;
    if (++depth > MAX_XML_DEPTH) throw new XmlError(`elements nested more than ${MAX_XML_DEPTH} deep`, true);
  });
  parser.on("closetag", () => depth--);

  /** `end` is the offset that the parser has reached. */
  const fail = (error: XmlError, end: number): false => {
    if (error.isLimit) {
      report({
        rule: coreRules.limit,
        message: `The XML has ${error.message}, and is not checked further.`,
        ranges: [],
      });
    } else {
      const message = `The XML is not well-formed at line ${grouped(parser.line)}, column ${grouped(parser.column)}: ${error.message}.`;
      const at = Math.max(0, Math.min(source.length, end) - 1);
      report({ rule: rules.xml, message, ranges: [[at, Math.min(1, source.length)]] });
    }
    return false;
  };
  const byteLength = (text: string, bytes: Uint8Array): number => {
    if (legacyPage) return characterStarts(bytes, legacyPage)[text.length] ?? 0;
    return label === "utf-8" ? encodeUtf8(text).length : 2 * text.length;
  };

  for (; offset < source.length; offset += STEP) {
    if (offset - lastTag > MAX_MARKUP_LENGTH)
      return fail(new XmlError(`${grouped(MAX_MARKUP_LENGTH)} bytes with no tag`, true), offset);
    const bytes = source.read(offset, STEP);
    let text: string;
    try {
      text = legacy ? legacy.write(bytes) : unicode.decode(bytes, { stream: true });
    } catch {
      const message = `The XML is not valid ${label.toUpperCase()}. Text in a code page was probably written unconverted.`;
      report({ rule: rules.xml, message, ranges: [[offset, Math.min(STEP, source.length - offset)]] });
      return false;
    }
    const error = writeXml(parser, text);
    if (error)
      return fail(error, offset + byteLength(text.slice(0, Math.max(0, parser.position - charactersBefore)), bytes));
    charactersBefore += text.length;
    if (job.due) await job.pause(`Checking ${name}`, offset / source.length);
  }
  const error = writeXml(parser, null);
  return error ? fail(error, source.length) : true;
}
