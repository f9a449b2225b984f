import { equalBytes } from "../../../core/bytes";
import { loneValue } from "./lone";
import { plainText, scan } from "./scan";

export interface PrintedValue {
  /** Where it starts, from 1. */
  readonly line: number;
  /**
   * The text before it on its line since the previous value, or its key in a map. For a value that starts its line,
   * the line before if that holds none. At most the last 80 characters.
   */
  readonly label: string;
  /** Likeliest first, and distinct. Text that is both hex and base64 has both. */
  readonly readings: readonly Uint8Array[];
  /** The printer left bytes out. The readings are the bytes before the gap. */
  readonly isCut: boolean;
}

const distinct = (readings: readonly Uint8Array[]): Uint8Array[] =>
  readings.filter((bytes, index) => readings.findIndex((other) => equalBytes(bytes, other)) === index);

/** Finds bytes, as programs print them, in a log or in one pasted value. Takes time in proportion to the text. */
export function printedValues(pasted: string): PrintedValue[] {
  const text = plainText(pasted);
  const lone = loneValue(text.trim());
  const found = lone?.readings[0]?.length
    ? [{ ...lone, line: text.slice(0, text.search(/\S/)).split("\n").length, label: "" }]
    : scan(text);
  return found.map(({ line, label, readings, isCut = false }) => ({
    line,
    label,
    readings: distinct(readings),
    isCut,
  }));
}
