// What a log calls a value.

const MAX_LABEL = 80;
/** How much of the text before a value is looked at. */
const WINDOW = 4 * MAX_LABEL;

const QUOTED_KEY = /["']([^"']+)["'] ?(?::|=>|=)$/;
const BARE_KEY = /(?:^|[{,"']|map\[) ?:?([^{,"'[]+?) ?(?::|=>|=)$/;

/** The label in the text from `from` up to a value at `to`. */
export function labelIn(text: string, from: number, to: number, isInMap: boolean): string {
  const before = text
    .slice(Math.max(from, to - WINDOW), to)
    .replace(/["'`]$/, "")
    .replace(/\s+/g, " ")
    .trim();
  const key = QUOTED_KEY.exec(before) ?? (isInMap ? BARE_KEY.exec(before) : undefined);
  // Without what closes the value before.
  const label = key?.[1] ?? before.replace(/^(?:["'`](?![\w])|[)\]}>,;| ])+/, "");
  return label.slice(-MAX_LABEL).trim();
}
