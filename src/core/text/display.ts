/** Controls, unpaired surrogates, line separators, and other invisible characters, which can reorder or hide text. */
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

/** A joiner or a variation selector that shapes a script or an emoji, and is kept. A run of them could hide data. */
const SHAPING = /(?<=[^\0-\x7f\p{C}\p{Z}\p{Default_Ignorable_Code_Point}])(?:\ufe0f\u200d|[\u200c\u200d\p{VS}])/u;
const INVISIBLE_OR_SHAPING = new RegExp(`(${SHAPING.source})|${INVISIBLE.source}`, "gu");

const digitsOf = (unit: string, count: number): string =>
  unit.charCodeAt(0).toString(16).toUpperCase().padStart(count, "0");

/** \uXXXX for each UTF-16 unit. */
const units = (character: string): string => character.replace(/[^]/g, (unit) => `\\u${digitsOf(unit, 4)}`);

const escaped = (character: string): string =>
  character < "\u0100" ? `\\x${digitsOf(character, 2)}` : units(character);

/** JSON that is safe on a terminal, and parses to the same value. Takes what JSON.stringify gives. */
export function escapeJson(json: string): string {
  return /[^\n -~]/.test(json) ? json.replace(INVISIBLE, (found) => (found === "\n" ? found : units(found))) : json;
}

/** For a terminal or a report: what cannot be seen is written as a user would type it, \x05. */
export function escapeText(text: string): string {
  return /[^ -~]/.test(text)
    ? text.replace(INVISIBLE_OR_SHAPING, (found, shaping?: string) => shaping ?? escaped(found))
    : text;
}

/** For the editor: a control character becomes its picture, ␅. */
export function visibleText(text: string): string {
  return text.replace(
    INVISIBLE_OR_SHAPING,
    (found, shaping?: string) =>
      shaping ?? (found < " " ? String.fromCharCode(0x2400 + found.charCodeAt(0)) : escaped(found)),
  );
}

export function shorten(text: string, maxLength: number): string {
  return text.length <= maxLength ? text : `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** 12,345, without the start-up cost of Intl. */
export function grouped(value: number): string {
  return value < 1000 && value >= 0 && Number.isInteger(value)
    ? String(value)
    : String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 byte", "12,345 bytes". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "512 B", "48 KB", "1.5 MB", in steps of 1024. */
export function sizeText(bytes: number): string {
  const step = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const scaled = bytes / 1024 ** step;
  return `${step > 0 && scaled < 10 ? scaled.toFixed(1) : Math.round(scaled)} ${["B", "KB", "MB", "GB", "TB"][step]}`;
}
