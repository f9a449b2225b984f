import type { ComponentChildren, VNode } from "preact";
import { shorten } from "../../../src/core/text/display";
import type { FieldRow, Range } from "../../../src/protocol";
import { bitPattern, hexText, meaningText, valueText } from "../../model/field-text";
import { fileText } from "../../model/text";
import { BugNote } from "./bug-note";

/** A list's row has room for no more. */
const MAX_ROW_TEXT_LENGTH = 400;

function withSpan(text: string, [start, length]: Range): ComponentChildren {
  const end = start + length;
  return [fileText(text.slice(0, start)), <mark>{fileText(text.slice(start, end))}</mark>, fileText(text.slice(end))];
}

interface ValueProps {
  readonly field: FieldRow;
  /** The part of its text to highlight. */
  readonly span?: Range;
  readonly whole?: boolean;
}

export function FieldValue({ field, span, whole }: ValueProps): VNode {
  const { type, value, colour, bug } = field;
  const meaning = meaningText(field);
  const fit = (text: string): string => (whole ? text : shorten(text, MAX_ROW_TEXT_LENGTH));
  const text = fit(valueText(field));
  const pattern = bitPattern(field);
  const inHex = hexText(field);
  const kind = type === "text" ? "text" : type === "unknown" ? "unknown" : typeof value;
  return (
    <>
      {pattern && <span class="bits">{pattern} = </span>}
      {colour && /^#[0-9a-f]{6}$/i.test(colour) && (
        <span class="swatch" role="img" aria-label={colour} title={colour} style={{ backgroundColor: colour }} />
      )}
      {value !== undefined && <span class={`value value-${kind}`}>{span ? withSpan(text, span) : fileText(text)}</span>}
      {inHex && <span class="in-hex"> {inHex}</span>}
      {meaning && value !== undefined && " "}
      {meaning && <span class="meaning">{fileText(fit(meaning))}</span>}
      {type === "encrypted" && !meaning && <span class="in-hex">locked</span>}
      {type === "unknown" && value === undefined && <span class="in-hex">not decoded</span>}
      {bug && <BugNote message={bug} />}
    </>
  );
}
