// What the readers of each notation share.

/** A stretch of text that a reader knows. Without readings it holds no bytes, and is passed over. */
export interface Match {
  readonly end: number;
  readonly readings: readonly Uint8Array[];
  readonly isCut?: boolean;
}

/** Reads what starts at `at`. To keep a scan linear, one that has looked far must not leave the same text to itself. */
export type Reader = (text: string, at: number) => Match | undefined;

export const passOver = (end: number): Match => ({ end, readings: [] });

/** `pattern` is sticky. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? undefined;
}

/** Where a sticky pattern ends, or `at` if it does not match there. */
export const after = (pattern: RegExp, text: string, at: number): number =>
  at + (matchAt(pattern, text, at)?.[0].length ?? 0);

/** How printers say that they left bytes out. */
export const ELLIPSIS =
  /[ ,]{0,2}(?:(?:\.{2,3}|…)(?: ?\(?\d{1,12} more(?: bytes?| items?)?\)?)?|[[(<]truncated[\])>])/y;

export const present = (...readings: (Uint8Array | undefined)[]): Uint8Array[] =>
  readings.filter((bytes) => bytes !== undefined);
