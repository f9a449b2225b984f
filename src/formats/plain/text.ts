import type { ByteSource } from "../../core/bytes";
import { UTF8, decodeText, describeCodePage, knowsCodePage, sizeText, xmlSourceText } from "../../core/text";
import type { Preview } from "../contracts";
import { MAX_PREVIEW_SIZE } from "./image";

function inCodePage(bytes: Uint8Array, codePage: number): string {
  const warning = knowsCodePage(codePage)
    ? ""
    : `[Code page ${codePage} is not known. The text is shown as Latin-1.]\n`;
  return warning + decodeText(bytes, codePage);
}

function inDetectedEncoding(bytes: Uint8Array): string {
  const { text, codePage, declared } = xmlSourceText(bytes);
  if (!declared || declared.codePage) return text;
  return `[The encoding ${declared.label} is not known. The text is shown as ${describeCodePage(codePage)}.]\n${text}`;
}

/** Without a code page, the encoding is detected from the bytes. */
export function textPreview(source: ByteSource, language: string, codePage?: number): Preview {
  const text = (): string => {
    const bytes = source.read(0, MAX_PREVIEW_SIZE);
    const start = codePage === undefined ? inDetectedEncoding(bytes) : inCodePage(bytes, codePage);
    if (source.length <= MAX_PREVIEW_SIZE) return start;
    return `${start}\n[Only the first ${sizeText(MAX_PREVIEW_SIZE)} of ${sizeText(source.length)} are shown.]\n`;
  };
  return { kind: "text", language, text };
}

/** The sample as text, or nothing if it looks binary. NULs may pad its end. */
export function asText(sample: Uint8Array): string | undefined {
  const { text, codePage, skipped, declared } = xmlSourceText(sample);
  // eslint-disable-next-line no-control-regex -- these characters tell binary from text
  const control = text.search(/[\x00-\x08\x0e-\x19\x1c-\x1f\x7f]/);
  if (control >= 0 && /[^\0]/.test(text.slice(control))) return undefined;
  const body = control < 0 ? text : text.slice(0, control);
  // Without a byte order mark, a declaration or valid UTF-8, only mostly ASCII is evidence enough.
  const sure =
    skipped > 0 || declared || codePage === UTF8 || 4 * body.replace(/[\t\n\r -~]/g, "").length < body.length;
  return sure && body.length >= 4 ? body : undefined;
}
