import { SaxesParser } from "saxes";
import { coreRules, type Report } from "../../core/decode";
import {
  LATIN1,
  MAX_XML_DEPTH,
  UTF16,
  UTF16_BE,
  characterStarts,
  encodeUtf8,
  grouped,
  pieceDecoder,
  xmlFault,
  xmlSourceText,
} from "../../core/text";
import type { Job } from "../../core/util";
import type { Stream } from "../contracts";
import { rules } from "./rules";

const STEP = 1 << 16;
/** saxes keeps a comment or an attribute's value whole. */
export const MAX_MARKUP_LENGTH = 32 << 20;
/** On one element: saxes keeps them all until its tag ends. Word's root, with its namespaces, has about 40. */
export const MAX_ATTRIBUTES = 10_000;

/** Parses a part of any size without keeping it. Says whether it was read to its end. */
export async function checkWellFormed({ source, name }: Stream, report: Report, job: Job): Promise<boolean> {
  const { codePage, skipped, declared } = xmlSourceText(source.read(0, 128));
  const label = codePage === UTF16 ? "utf-16le" : codePage === UTF16_BE ? "utf-16be" : "utf-8";
  const unicode = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  const legacyPage = declared && (declared.codePage ?? LATIN1);
  const legacy = legacyPage ? pieceDecoder(legacyPage) : undefined;
  const parser = new SaxesParser({ xmlns: true });
  let [offset, depth, lastTag, passed, attributes] = [skipped, 0, skipped, 0, 0];
  let text = "";
  let limit: string | undefined;
  parser.on("attribute", () => {
    if (++attributes > MAX_ATTRIBUTES)
      throw new Error((limit = `over ${grouped(MAX_ATTRIBUTES)} attributes on one element`));
  });
  parser.on("opentag", () => {
    lastTag = offset;
    attributes = 0;
    if (++depth > MAX_XML_DEPTH) throw new Error((limit = `elements nested more than ${MAX_XML_DEPTH} deep`));
  });
  parser.on("closetag", () => depth--);
  // Only these two, and the limits, are the file's doing. Anything else that is thrown is a bug.
  let fault: Error | undefined;
  let isDecoding = false;
  parser.on("error", (error) => {
    throw (fault = error);
  });
  try {
    for (; offset < source.length; offset += STEP) {
      if (offset - lastTag > MAX_MARKUP_LENGTH)
        throw new Error((limit = `${grouped(MAX_MARKUP_LENGTH)} bytes with no tag`));
      const bytes = source.read(offset, STEP);
      isDecoding = true;
      text = legacy ? legacy.write(bytes) : unicode.decode(bytes, { stream: true });
      isDecoding = false;
      parser.write(text);
      passed += text.length;
      if (job.due) await job.pause(`Checking ${name}`, offset / source.length);
    }
    [offset, text] = [source.length, ""];
    parser.close();
    return true;
  } catch (thrown) {
    if (limit) {
      report({ rule: coreRules.limit, message: `The XML has ${limit}, and is not checked further.`, ranges: [] });
    } else if (isDecoding) {
      const message = `The XML is not valid ${label.toUpperCase()}. Text in a code page was probably written unconverted.`;
      report({ rule: rules.xml, message, ranges: [[offset, Math.min(STEP, source.length - offset)]] });
    } else {
      if (!fault || thrown !== fault) throw thrown;
      const before = text.slice(0, Math.max(0, parser.position - passed));
      const unicodeLength = label === "utf-8" ? encodeUtf8(before).length : 2 * before.length;
      const length = legacyPage
        ? (characterStarts(source.read(offset, STEP), legacyPage)[before.length] ?? 0)
        : unicodeLength;
      const message = `The XML is not well-formed at line ${grouped(parser.line)}, column ${grouped(parser.column)}: ${xmlFault(fault)}.`;
      const at = Math.max(0, Math.min(source.length, offset + length) - 1);
      report({ rule: rules.xml, message, ranges: [[at, Math.min(1, source.length)]] });
    }
    return false;
  }
}
